"""Critical values, powers and errors on shared draws. Each comes as replicates; see `estimates`."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .. import checks, estimates
from ..arrays import Array
from ..families.distributions import Distribution
from ..families.entropy import h_bar
from ..sample.scheme import Scheme
from .engine import Score, Seed, Workers, generator, simulate
from .procedure import Battery, Procedure
from .samplers import Lifetimes, standard_null

_NULL_VALUES_AT_ONCE = 2**20


@dataclass(frozen=True)
class Run:
    """How much to simulate, and with what."""

    n_resamples: int = 100_000
    rng: Seed = None
    workers: Workers = 1

    def seeded(self) -> "Run":
        """The same run on one generator, so that its successive simulations are independent."""
        return Run(self.n_resamples, generator(self.rng), self.workers)

    @property
    def options(self) -> dict[str, Any]:
        """As keyword arguments of the public functions."""
        return {"n_resamples": self.n_resamples, "rng": self.rng, "workers": self.workers}

    def null(self, procedures: Sequence[Procedure], score: Score) -> Array:
        sampler = standard_null(procedures[0].family, Battery(procedures).scheme)
        return simulate(sampler, score, self.n_resamples, self.rng, self.workers)

    def under(self, law: Any, scheme: Scheme, score: Score) -> Array:
        sampler = Lifetimes(scheme, Distribution.of_lifetimes(law))
        return simulate(sampler, score, self.n_resamples, self.rng, self.workers)

    def check_level(self, alpha: float) -> None:
        tail = min(checks.probability("alpha", alpha), 1 - alpha)
        if checks.whole_number("n_resamples", self.n_resamples) * tail < 1:
            raise ValueError(
                f"n_resamples = {self.n_resamples} is too few for a tail probability of {tail:g}; "
                f"use at least {round(100 / tail):,}."
            )


def null_statistics(procedures: Sequence[Procedure], run: Run) -> Array:
    """The statistics themselves under the null: (procedure, sample)."""
    return run.null(procedures, Battery(procedures).statistics)


def critical_values(procedures: Sequence[Procedure], alphas: Sequence[float], run: Run) -> Array:
    """Critical values: (procedure, alpha, replicate)."""
    for alpha in alphas:
        run.check_level(alpha)
    points = []
    for each, values in zip(procedures, null_statistics(procedures, run), strict=True):
        tail, share = each.tails(values)[0], len(each.signs)
        points.append([each.signs[0] * estimates.upper_quantile(tail, a / share) for a in alphas])
    return np.array(points)


def powers(procedures: Sequence[Procedure], laws: Sequence[Any], alpha: float, run: Run) -> Array:
    """Rejection rates: (distribution, procedure, replicate), with the critical values' noise."""
    run.check_level(alpha)
    battery, run = Battery(procedures), run.seeded()
    # An invalid distribution is reported before any time is spent.
    for law in laws:
        Distribution.of_lifetimes(law)

    # Each tail gets its share of the level, and a level on either side of that.
    first_tails: list[int] = []
    levels: list[Array] = []
    for procedure in procedures:
        first_tails.append(len(levels))
        for _ in procedure.signs:
            levels.append(estimates.nearby_levels(alpha / len(procedure.signs), run.n_resamples))
    lower_level, _, higher_level = np.transpose(levels)
    points, size_error = _calibrate(battery, levels, run)

    results = []
    for law in laws:
        passed = run.under(law, battery.scheme, _PointsPassed(battery, points))
        if passed.min() < 0:
            raise _too_extreme(law)
        rates = np.array([estimates.mean(row >= 2) for row in passed])
        # The slope of power in the level turns an error in size into an error in power.
        between_outer_points = np.array([np.mean((row == 1) | (row == 2)) for row in passed])
        slope = between_outer_points / (higher_level - lower_level)
        by_tail = rates - slope[:, None] * size_error
        results.append(np.add.reduceat(by_tail, first_tails))
    return np.array(results)


def _too_extreme(law: Any) -> ValueError:
    return ValueError(
        f"Samples from {Distribution(law)} have ties, zeros or infinities in double precision, so "
        "the statistic is undefined. Use a less extreme distribution."
    )


def _calibrate(battery: Battery, levels: Sequence[Array], run: Run) -> tuple[Array, Array]:
    """Each tail's critical points at its three levels, and replicates of its error in size.

    To bound memory, a few procedures are scored at a time, on the same draws made again.
    """
    procedures = battery.procedures
    at_once = max(1, _NULL_VALUES_AT_ONCE // int(run.n_resamples))
    generator_at_start = copy.deepcopy(run.rng)
    levels_of_each_tail = iter(levels)
    points, size_errors = [], []
    for first in range(0, len(procedures), at_once):
        # Only the first pass moves the caller's generator on.
        this_pass = run if first == 0 else replace(run, rng=copy.deepcopy(generator_at_start))
        few = Battery(procedures[first : first + at_once])
        for null in this_pass.null(procedures, few.tails):
            three_points = estimates.sorted_quantiles(np.sort(null), 1 - next(levels_of_each_tail))
            sizes = estimates.mean(null > three_points[1])
            points.append(three_points)
            size_errors.append(estimates.deviations(sizes))
    return np.array(points), np.array(size_errors)


@dataclass(frozen=True)
class _PointsPassed:
    """How many of a tail's three critical points a sample passes, or -1 for NaN: one byte."""

    battery: Battery
    points: Array

    def __call__(self, x: Array) -> Array:
        tails = self.battery.tails(x)
        passed: Array = (tails > self.points.T[:, :, None]).sum(axis=0, dtype=np.int8)
        passed[np.isnan(tails)] = -1
        return passed


@dataclass(frozen=True)
class _FirstFailures:
    estimators: Sequence[tuple[int, Score]]

    def __call__(self, x: Array) -> Array:
        return np.stack([estimate(x[:r]) for r, estimate in self.estimators])


def estimation_errors(
    estimators: Sequence[tuple[int, Score]], law: Any, n: int, run: Run, exact: bool = True
) -> Array:
    """Estimate minus true H-bar for each (r, estimator): (estimator, sample)."""
    stops = [r for r, _ in estimators]
    truth = {r: h_bar(Distribution(law), Scheme.type_two(n, r), exact) for r in set(stops)}
    errors = run.under(law, Scheme.type_two(n, max(stops)), _FirstFailures(estimators))
    if not np.isfinite(errors).all():
        raise _too_extreme(law)
    errors -= np.array([truth[r] for r in stops])[:, None]
    return errors


def bias_and_rmse(errors: Array) -> Array:
    """Replicates of both: (2, estimator, replicate)."""
    return np.stack([estimates.mean(errors), estimates.root_mean_square(errors)])

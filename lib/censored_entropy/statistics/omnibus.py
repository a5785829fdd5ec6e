"""The omnibus test: an average of likelihood ratios, for smooth trends and for any run of spacings.

The weights were chosen on the tuning panel and the paper's distributions.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..arrays import Array, accumulate_in_pairs, log_sum_exp, sum_of_logs, take_rows
from ..sample.scheme import Scheme
from .combined import beta_ratio

#: One number for a whole group of runs, or a column with one for each run.
Column = Array | float

#: Weights of the beta densities, by sqrt(r) ln a and sqrt(r) ln b.
TRENDS = {(3, 0): 0.15, (-3, 0): 0.1, (0, 2.5): 0.05, (0, -2.5): 0.05}
LATE_START, RUNS = 0.3, 0.35
#: In standard errors: how far a run's mean spacing departs from that of the rest.
_STRENGTH = 2
# The runs of a very large sample are scored in groups that stay in the processor's cache.
_RUNS_AT_ONCE = 2**16
# Runs of this length and more are few, so one group holds them all.
_LONG_RUN = 40


def run_lengths(r: int) -> Iterator[int]:
    """2, 3, 5, 8, 12, ..., up to two thirds of r."""
    length = 2
    while length <= 2 * r / 3:
        yield length
        length = math.ceil(1.5 * length)


def run_starts(r: int, length: int) -> Array:
    """From the first spacing to the last possible, about a third of a length apart."""
    step = math.ceil(length / 3)
    count = math.ceil((r - length) / step) + 1
    return np.linspace(0, r - length, count).round().astype(np.intp)


@dataclass(frozen=True)
class _Ratio:
    """A weighted likelihood ratio for a run, as ``(intercept + slope * share)**-r``."""

    r: int
    intercept: Column
    slope: Column

    @classmethod
    def of(cls, r: int, length: Column, factor: Column, weight: Column) -> "_Ratio":
        """For a run whose mean spacing is `factor` times that of the rest.

        The ratio is ``weight * factor**-length * (1 + share * (1 / factor - 1))**-r``. Taking the
        first two terms inside the bracket saves passes over the shares.
        """
        intercept = np.exp((length * np.log(factor) - np.log(weight)) / r)
        return cls(r, intercept, intercept * (1 / factor - 1))

    def log(self, share: Array) -> Array:
        """Its logarithm, for a run that holds this share of the time on test."""
        logs: Array = share * self.slope
        logs += self.intercept
        np.log(logs, out=logs)
        logs *= -self.r
        return logs


@dataclass(frozen=True)
class _Runs:
    """A group of runs that are scored together."""

    starts: Array
    ends: Array
    #: Whether they have one length, and each starts one spacing after the one before.
    are_consecutive: bool
    #: For a longer mean spacing than the rest have, and for a shorter.
    ratios: tuple[_Ratio, _Ratio]

    @classmethod
    def of(cls, r: int, starts: Array, length: Column, weight: Column) -> "_Runs":
        ends = starts + np.ravel(length)
        are_consecutive = bool(np.all(np.diff(starts) == 1) and np.all(np.diff(ends) == 1))
        factor = np.exp(_STRENGTH * np.sqrt(r / (length * (r - length))))
        longer = _Ratio.of(r, length, factor, weight)
        shorter = _Ratio.of(r, length, 1 / factor, weight)
        return cls(starts, ends, are_consecutive, (longer, shorter))

    def shares(self, u: Array) -> Array:
        """The share of the time on test that each run holds, given u from 0 to 1."""
        starts, ends = self.starts, self.ends
        if self.are_consecutive:
            return u[ends[0] : ends[-1] + 1] - u[starts[0] : starts[-1] + 1]
        shares = take_rows(u, ends)
        shares -= take_rows(u, starts)
        return shares


@lru_cache(maxsize=8)
def _groups_of_runs(r: int) -> tuple[_Runs, ...]:
    """Every run, weighted so that each length and direction has an equal part of `RUNS`."""
    starts = {length: run_starts(r, length) for length in run_lengths(r)}
    weights = {length: RUNS / (2 * len(starts) * len(starts[length])) for length in starts}
    short_lengths = [length for length in starts if length < _LONG_RUN]
    long_lengths = [length for length in starts if length >= _LONG_RUN]

    groups = []
    for length in short_lengths:
        for first in range(0, len(starts[length]), _RUNS_AT_ONCE):
            some_starts = starts[length][first : first + _RUNS_AT_ONCE]
            groups.append(_Runs.of(r, some_starts, length, weights[length]))
    if long_lengths:
        counts = [len(starts[length]) for length in long_lengths]
        all_starts = np.concatenate([starts[length] for length in long_lengths])
        length_of_each = np.repeat(long_lengths, counts)
        weight_of_each = np.repeat([weights[length] for length in long_lengths], counts)
        groups.append(_Runs.of(r, all_starts, length_of_each[:, None], weight_of_each[:, None]))
    return tuple(groups)


def _log_ratios_of_runs(u: Array) -> Iterator[Array]:
    """The weighted log ratios, for one group and direction at a time."""
    for runs in _groups_of_runs(len(u) - 1):
        shares = runs.shares(u)
        for ratio in runs.ratios:
            yield ratio.log(shares)


def _log_sum_over_runs(u: Array) -> Array:
    # Under the null each likelihood ratio has mean 1, so they can be added as they are.
    total = np.zeros(u.shape[1])
    with np.errstate(over="ignore", under="ignore"):
        for logs in _log_ratios_of_runs(u):
            total += np.exp(logs, out=logs).sum(axis=0)
    log_total: Array = np.log(total)

    # Overwhelming evidence needs the slower sum, which stays among the logarithms.
    overflowed = np.isinf(total)
    if overflowed.any():
        terms = [log_sum_exp(logs) for logs in _log_ratios_of_runs(u[:, overflowed])]
        log_total[overflowed] = log_sum_exp(np.stack(terms))
    return log_total


def _sum_of_log_shares(parts: Array, total: Array) -> Array:
    """Sum ``ln(parts / total)`` down each column, even where a share is too small for a float."""
    try:
        with np.errstate(under="raise"):
            return sum_of_logs(parts / total)
    except FloatingPointError:
        sums: Array = (np.log(parts) - np.log(total)).sum(axis=0)
        return sums


def omnibus(x: Array, scheme: Scheme) -> Array:
    r"""Our omnibus test: the log of an average likelihood ratio over trends and runs.

    Parameters
    ----------
    x : ndarray, shape (r, samples)
        The sorted failures, one sample in each column.
    scheme : Scheme
        The censoring scheme.

    Returns
    -------
    ndarray, shape (samples,)
        The statistic of each sample. Large values reject.

    Notes
    -----
    Let :math:`u_i` be the share of the total time on test that was spent by failure i, with
    :math:`u_0 = 0`. If the l spacings after failure j have f times the mean of the rest, the
    likelihood ratio is

    .. math::

        R(j, l, f) = f^{-l} \left(1 + (u_{j+l} - u_j)(1/f - 1)\right)^{-r}.

    The statistic is

    .. math::

        \ln\left(\sum_{d=1}^4 w_d \prod_{i=1}^{r-1} \beta(u_i; a_d, b_d)
        + 0.3 R(0, 1, 3) + 0.35 \bar R\right),

    where :math:`\beta` is the beta density, with the shapes and weights in `TRENDS`.
    :math:`\bar R` averages R over the `run_starts` of each length, then over the `run_lengths`
    and over :math:`\ln f = \pm 2 \sqrt{r / (l (r - l))}`. The test is not in [1]_, whose problem
    it addresses.

    References
    ----------
    .. [1] Kohansal, A. and Rezakhah, S. (2012). Two new entropy estimators for testing
       exponentiality with Type-II censored data. arXiv:1207.3238.
    """
    r = scheme.r
    spacings = scheme.spacings(x)
    spent = np.empty_like(spacings, shape=(r + 1, x.shape[1]))
    spent[0], spent[1:] = 0, spacings
    accumulate_in_pairs(spent[1:])
    total = spent[-1].copy()
    # Summed from the far end, so that 1 - u keeps its digits when u is close to 1.
    remaining = spacings[1:]
    accumulate_in_pairs(remaining[::-1])

    early = _sum_of_log_shares(spent[1:-1], total)
    late = _sum_of_log_shares(remaining, total)
    trends = [
        beta_ratio(early, late, r, tilts) + math.log(weight) for tilts, weight in TRENDS.items()
    ]

    u = np.divide(spent, total, out=spent)
    late_start = _Ratio.of(r, length=1, factor=3, weight=LATE_START).log(u[1])
    return log_sum_exp(np.stack([*trends, late_start, _log_sum_over_runs(u)]))

"""Checks of what the paper says about its estimators."""

import math
from functools import partial

import numpy as np

from ... import estimates
from ...arrays import Array, window_means
from ...estimates import magnitudes, summarise
from ...joint_entropy import entropy
from ...sample.life_test import LifeTest
from ...sample.scheme import Scheme
from ...statistics.methods import ESTIMATOR_LABELS
from .. import consistency, experiments
from ..alternatives import DISTINCT, EXPONENTIAL_LAW
from ..examples import WORKED
from ..settings import Settings
from . import proofs
from .verdicts import Check, exactly, z_of


def _scale(method: str, _: Settings) -> tuple[Array, str]:
    errors = [
        entropy(LifeTest(factor * WORKED.failures, WORKED.n), method)
        - entropy(WORKED, method)
        - WORKED.r / WORKED.n * math.log(factor)
        for factor in (1e-200, 1e-3, 60, 1e200)
    ]
    evidence = f"For factors from 1e-200 to 1e200 it is exact to {max(map(abs, errors)):.0e}."
    return exactly(abs(error) < 1e-10 for error in errors), evidence


def _smaller_error(winner: str, rivals: list[str], settings: Settings) -> tuple[Array, str]:
    grid = experiments.exponential_errors(settings)
    margins = magnitudes(grid[:, :, rivals]) - magnitudes(grid[:, :, [winner]])
    figures = (
        f"{ESTIMATOR_LABELS[each]} {grid.estimate('rmse', 20, each):.4f}"
        for each in (winner, *rivals)
    )
    return z_of(margins), f"RMSE at n = 30, r = 20: {', '.join(figures)}."


def _beyond_exponential(settings: Settings) -> tuple[Array, str]:
    grid = experiments.alternative_errors(settings, True)
    margins = grid[:, "rmse", :, ["harmonic", "park"]] - grid[:, "rmse", :, ["smoothed"]]
    worst = list(DISTINCT)[int(margins.mean(axis=-1)[:, -1, 1].argmin())]
    ours, parks = (grid.estimate(worst, "rmse", 27, each) for each in ("smoothed", "park"))
    return z_of(margins), (
        f"On {DISTINCT[worst].name} at r = 27 its RMSE is {ours:.3f}, against Park's {parks:.3f}."
    )


def _figure_5(settings: Settings) -> tuple[Array, str]:
    distances = estimates.root_mean_square(experiments.figure_5_statistics(settings))
    first, second, park = distances.swapaxes(0, 1)
    return z_of(np.array([first - park, park - second])), (
        f"Root mean square at n = 40, r = 25: T⁽²⁾ {summarise(second[0]):.4f}, "
        f"Park's T {summarise(park[0]):.4f}, T⁽¹⁾ {summarise(first[0]):.4f}."
    )


def _roughness(x: Array) -> Array:
    return np.array([(np.diff(window_means(x, k), 2, axis=0) ** 2).sum(axis=0) for k in (1, 3, 5)])


def _smoother_path(settings: Settings) -> tuple[Array, str]:
    run = settings.run("roughness")
    rough = estimates.mean(run.under(EXPONENTIAL_LAW, Scheme.type_two(30, 25), _roughness))
    figures = ", ".join(f"{summarise(each):.4f}" for each in rough)
    return z_of(-np.diff(rough, axis=0)), (
        f"Mean sum of squared second differences at orders 1, 3 and 5: {figures}."
    )


def _proofs(_: Settings) -> tuple[Array, str]:
    steps = proofs.steps()
    failing = sum(not step.holds for step in steps)
    return exactly(step.holds for step in steps), f"{failing} steps have counter-examples."


def _converges(settings: Settings) -> tuple[Array, str]:
    grid = consistency.growth(settings)
    sizes = magnitudes(grid[:, :, ["harmonic", "smoothed"]])
    first, second = (grid.estimate(30_000, "bias", each) for each in ("harmonic", "smoothed"))
    return z_of(sizes[:-2] / 2 - sizes[2:]), (
        "On exponential data with m near √r, a hundredfold n must at least halve the bias and "
        f"the RMSE. Bias at n = 30,000: "
        f"{first:.4f} and {second:.4f}."
    )


def _converges_with_table_3(settings: Settings) -> tuple[Array, str]:
    bias = consistency.growth(settings)[:, "bias", "table-3"]
    return z_of(magnitudes(bias[:-2]) / 2 - magnitudes(bias[2:])), (
        f"At r/n = 2/3 the bias is {summarise(bias[-1]):+.4f} at n = 30,000, and its limit is "
        f"{consistency.limiting_bias(consistency.FRACTION):+.4f}."
    )


CHECKS = (
    Check(
        "h1-scale",
        "harmonic",
        "Property 2.1",
        "A change of time unit shifts H⁽¹⁾ by (r/n) ln λ and leaves its error alone.",
        partial(_scale, "harmonic"),
    ),
    Check(
        "h1-improves-on-park",
        "harmonic",
        "Section 2.1, as an expectation",
        "H⁽¹⁾ estimates the entropy better than Park's estimator.",
        partial(_smaller_error, "harmonic", ["park"]),
    ),
    Check(
        "h2-scale",
        "smoothed",
        "Property 2.2",
        "A change of time unit shifts H⁽²⁾ by (r/n) ln λ and leaves its error alone.",
        partial(_scale, "smoothed"),
    ),
    Check(
        "smoother-path",
        "smoothed",
        "Example 2.1",
        "Order 3 smooths the path of the failures, and order 5 smooths it more.",
        _smoother_path,
    ),
    Check(
        "consistency-proved",
        "consistency",
        "Abstract; Lemmas and Theorems 2.1, 2.2",
        "The printed proofs establish that both estimators are consistent.",
        _proofs,
    ),
    Check(
        "consistent",
        "consistency",
        "Theorems 2.1, 2.2",
        "Both estimators converge when m grows and m/n vanishes.",
        _converges,
    ),
    Check(
        "consistent-with-table-3",
        "consistency",
        "Theorem 2.2 with Table 3 (implied)",
        "H⁽²⁾ converges with the window that the paper recommends.",
        _converges_with_table_3,
    ),
    Check(
        "h2-least-error",
        "error",
        "Section 4.4",
        "On exponential data H⁽²⁾ has the least bias and RMSE of the three.",
        partial(_smaller_error, "smoothed", ["park", "harmonic"]),
    ),
    Check(
        "park-below-h1",
        "error",
        "Section 4.4",
        "On exponential data Park's estimator has less bias and RMSE than H⁽¹⁾.",
        partial(_smaller_error, "park", ["harmonic"]),
    ),
    Check(
        "figure-5",
        "error",
        "Section 4.4, Figure 5",
        "The null densities of the three statistics show the same ranking at larger n.",
        _figure_5,
    ),
    Check(
        "h2-least-error-in-general",
        "error",
        "Abstract; conclusion",
        "H⁽²⁾ has less error than its rivals, with no distribution named.",
        _beyond_exponential,
    ),
)

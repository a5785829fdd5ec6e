"""Checks of what the paper says about its tests."""

import math
from functools import partial

import numpy as np

from ...arrays import Array
from ...estimates import magnitudes, standard_errors, summarise
from ...families.distributions import Distribution
from ...statistics.methods import METHODS
from .. import experiments
from ..alternatives import ALTERNATIVES, group
from ..experiments import PAPER_METHODS, POWER_ALPHA
from ..settings import Settings
from ..tables import PAPER_SAMPLES
from .verdicts import Check, exactly, z_of

_BRAIN_SHAPIRO = ["brain-shapiro-linear", "brain-shapiro-quadratic"]
_ALL = slice(None)


def window_excess(method: str, settings: Settings) -> dict[tuple[int, int], tuple[Array, float]]:
    """The recommended window's critical value less the lowest, and the paper's own noise."""
    excess = {}
    for design, search in experiments.window_search(method, settings).items():
        recommended = search[experiments.procedure(method, *design).options["window"],]
        noise = standard_errors(recommended) * math.sqrt(settings.n_resamples / PAPER_SAMPLES)
        excess[design] = recommended - search[experiments.best_window(search),], float(noise)
    return excess


def _windows(method: str, settings: Settings) -> tuple[Array, str]:
    excess = window_excess(method, settings)
    margins = np.array([2 * noise - gap for gap, noise in excess.values()])
    n, r = max(excess, key=lambda design: excess[design][0].mean() / excess[design][1])
    best = experiments.best_window(experiments.window_search(method, settings)[n, r])
    return z_of(margins), (
        "A window passes within two of the paper's standard errors of the lowest 5% point. The "
        f"worst case is n = {n}, r = {r}: m = {best} is lower by {summarise(excess[n, r][0]):.4f}, "
        f"where that standard error is {excess[n, r][1]:.4f}."
    )


def _beats(winner: str, rivals: list[str], letter: str, settings: Settings) -> tuple[Array, str]:
    grid, keys = experiments.power(settings), group(letter)
    figures = (
        f"{METHODS[each].label} {grid.estimate(keys, _ALL, each):.3f}" for each in (winner, *rivals)
    )
    margins = grid[keys, :, [winner]] - grid[keys, :, rivals]
    return z_of(margins), f"Mean power: {', '.join(figures)}."


def _beats_one_sided(letter: str, settings: Settings) -> tuple[Array, str]:
    grid, keys = experiments.one_sided_power(letter, settings), group(letter)
    margins = grid.replicates[:, :, 0] - grid.replicates[:, :, 1]
    row, column = divmod(int(margins.mean(axis=-1).argmin()), margins.shape[1])
    return z_of(margins), (
        f"Its lead in power averages {summarise(margins):+.3f}, and is "
        f"{summarise(margins[row, column]):+.3f} against {ALTERNATIVES[keys[row]].name} at "
        f"r = {grid.labels[1][column]}."
    )


def _no_winner(settings: Settings) -> tuple[Array, str]:
    grid = experiments.power(settings)
    rates = grid.replicates
    worst_losses = np.array([z_of(rates - grid[:, :, [each]]).max() for each in PAPER_METHODS])
    means = rates.mean(axis=-1)
    loss = (means.max(axis=2, keepdims=True) - means).max(axis=(0, 1)).min()
    return worst_losses, f"Each trails another by at least {loss:.2f} in power somewhere."


def _above_level(method: str, keys: list[str], settings: Settings) -> tuple[Array, str]:
    rates = experiments.power(settings)[keys, :, method]
    cells = rates.reshape(-1, rates.shape[-1])
    order = cells.mean(axis=-1).argsort()
    return z_of(rates - POWER_ALPHA), (
        f"At level {POWER_ALPHA} its power runs from {summarise(cells[order[0]]):.4f} to "
        f"{summarise(cells[order[-1]]):.4f}."
    )


def _orders_agree(settings: Settings) -> tuple[Array, str]:
    grid = experiments.variant_power(settings)
    third, fifth = grid[:, :, "smoothed"], grid[:, :, "smoothed-order-5"]
    has_room = np.abs(third.mean(axis=-1) - 0.5) < 0.45
    gaps = magnitudes((third - fifth)[has_room])
    largest = summarise(gaps[gaps.mean(axis=-1).argmax()])
    return z_of(0.01 - gaps), (
        f"Where the power lies between 0.05 and 0.95, they differ by up to {largest:.3f}."
    )


def _hazard_groups(_: Settings) -> tuple[Array, str]:
    facts = []
    for key, each in ALTERNATIVES.items():
        law = Distribution(each.law)
        changes = np.diff(law.hazard(law.time_at(np.geomspace(1e-4, 9, 400))))
        facts.append(key[0] == ("A" if changes.max() < 0 else "B" if changes.min() > 0 else "C"))
    return exactly(facts), f"{sum(facts)} of {len(facts)} hazards have the shape of their group."


CHECKS = (
    Check(
        "table-1-windows",
        "windows",
        "Section 4.2, Table 1",
        "The windows of Table 1 give T⁽¹⁾ its lowest critical values.",
        partial(_windows, "harmonic"),
    ),
    Check(
        "table-3-windows",
        "windows",
        "Section 4.2, Table 3",
        "The windows of Table 3 give T⁽²⁾ its lowest critical values.",
        partial(_windows, "smoothed"),
    ),
    Check(
        "t1-detects-departures",
        "tests",
        "Section 4.1",
        "T⁽¹⁾ tests against any departure, so its power is not below its level.",
        partial(_above_level, "harmonic", list(ALTERNATIVES)),
    ),
    Check(
        "t2-detects-decreasing",
        "tests",
        "Section 4.1 (implied)",
        "T⁽²⁾ tests against any departure, so it detects decreasing hazards too.",
        partial(_above_level, "smoothed", group("A")),
    ),
    Check(
        "hazard-groups",
        "power",
        "Section 4.3",
        "The alternatives have decreasing (A), increasing (B) and non-monotone (C) hazards.",
        _hazard_groups,
    ),
    Check(
        "t1-best-decreasing",
        "power",
        "Abstract; Section 4.3; conclusion",
        "T⁽¹⁾ beats Park's T, two-sided z and Z against decreasing hazards.",
        partial(_beats, "harmonic", ["park", *_BRAIN_SHAPIRO], "A"),
    ),
    Check(
        "t2-best-increasing",
        "power",
        "Abstract; Section 4.3; conclusion",
        "T⁽²⁾ beats Park's T, two-sided z and Z against increasing hazards.",
        partial(_beats, "smoothed", ["park", *_BRAIN_SHAPIRO], "B"),
    ),
    Check(
        "t1-beats-one-sided-z",
        "power",
        "Section 4.3, with z one-sided",
        "T⁽¹⁾ still wins when z, too, is told that the hazard decreases.",
        partial(_beats_one_sided, "A"),
    ),
    Check(
        "t2-beats-one-sided-z",
        "power",
        "Section 4.3, with z one-sided",
        "T⁽²⁾ still wins when z, too, is told that the hazard increases.",
        partial(_beats_one_sided, "B"),
    ),
    Check(
        "park-beats-brain-shapiro",
        "power",
        "Section 4.3, citing Park",
        "Park's T beats two-sided z and Z against increasing hazards.",
        partial(_beats, "park", _BRAIN_SHAPIRO, "B"),
    ),
    Check(
        "no-test-wins-everywhere",
        "power",
        "Section 4.3",
        "None of the five tests is best against every alternative.",
        _no_winner,
    ),
    Check(
        "orders-3-and-5-agree",
        "smoothed",
        "Example 2.1",
        "Moving averages of order 3 and 5 give T⁽²⁾ the same power to two decimals.",
        _orders_agree,
    ),
)

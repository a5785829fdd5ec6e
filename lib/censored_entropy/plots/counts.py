"""Plots of inspection data against their fitted null."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes

from ..arrays import Array
from ..families.nulls import FAMILIES
from ..recording.inspected import Inspected
from ..results import GoodnessOfFitResult
from ..simulation.engine import Seed, simulate_rows
from .style import BLUE, GREY, INK

_BAND_SAMPLES = 999
_MOST_POINTS, _MOST_POOLS = 300, 15


def share_failed_plot(result: GoodnessOfFitResult, ax: Axes, rng: Seed) -> Axes:
    """The share that had failed by each age, beside the fitted distribution function."""
    recording = Inspected(result.sample, FAMILIES[result.dist])
    trials = recording.trials
    if trials.is_shared:
        shown = _shown(recording)
        ages = trials.end[shown]

        def share(batch: Array) -> Array:
            at_risk, failed = batch
            working: Array = np.cumprod(1 - failed / np.maximum(at_risk, 1), axis=0)
            return 1 - working[shown]
    else:
        # Units that were inspected at neighbouring ages share a point.
        pools = np.unique(np.arange(_MOST_POOLS) * len(trials.end) // _MOST_POOLS)
        units = np.add.reduceat(trials.at_risk[:, 0], pools)
        ages = np.add.reduceat(trials.at_risk[:, 0] * trials.end, pools) / units

        def share(batch: Array) -> Array:
            return np.add.reduceat(batch[1], pools, axis=0) / units[:, None]

    _draw_with_band(recording, ages, share, ax, rng)
    family, first = recording.family, trials.start[(trials.at_risk > 0).argmax()]
    grid = np.linspace(first, ages[-1], _MOST_POINTS)
    with np.errstate(divide="ignore"):
        hazard = family.cumulative_hazard(grid, *recording.parameters)
    ax.plot(grid, -np.expm1(hazard[0] - hazard), color=INK, label=f"Fitted {family.label}")
    ax.set(title="Share failed at each inspection", xlabel="Age", ylabel="Share failed")
    ax.legend(fontsize="small")
    return ax


def excess_plot(result: GoodnessOfFitResult, ax: Axes, rng: Seed) -> Axes:
    """The running sum of observed less expected failures, which the statistic measures."""
    recording = Inspected(result.sample, FAMILIES[result.dist])
    shown = _shown(recording)

    def excess(batch: Array) -> Array:
        at_risk, failed, chance = recording.refitted(batch)
        so_far: Array = np.cumsum(failed - at_risk * chance, axis=0)[shown]
        return so_far

    _draw_with_band(recording, recording.trials.end[shown], excess, ax, rng)
    ax.axhline(0, color=GREY, linewidth=1)
    ax.set(title="Observed less expected", xlabel="Age", ylabel="Failures so far")
    ax.legend(fontsize="small")
    return ax


def _shown(recording: Inspected) -> Array:
    """The trials that had units in them, or an even selection of them."""
    used = np.flatnonzero(recording.trials.at_risk)
    places = np.linspace(0, len(used) - 1, _MOST_POINTS).round().astype(int)
    chosen: Array = used[np.unique(places)]
    return chosen


def _draw_with_band(
    recording: Inspected, ages: Array, curve: Callable[[Array], Array], ax: Axes, rng: Seed
) -> None:
    simulated = simulate_rows(recording, len(recording.chance), curve, _BAND_SAMPLES, rng, 1)
    low, high = np.quantile(simulated, [0.025, 0.975], axis=1)
    label = f"95% band, {recording.family.label}"
    ax.fill_between(ages, low, high, color=GREY, alpha=0.25, linewidth=0, label=label)
    ax.plot(ages, curve(recording.counts)[:, 0], "o", markersize=4, color=BLUE, label="Data")

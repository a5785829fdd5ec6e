"""Spread rounded times over their step.

Times here are counted in steps, and come in batches. A recorded count k stands for the *cell* from
k - shift to k + 1 - shift, cut off at zero.
"""

import numpy as np

from ..arrays import Array
from ..families.nulls import EXPONENTIAL, Family
from ..sample.scheme import Scheme

# In steps: the stretch over which the fitted hazard is measured.
_INSTANT = 0.01
# A sample with no more failures than this in any cell is spread evenly.
_FEW_TIES = 3
# Rounds of fitting the null and spreading the failures under it.
_ROUNDS = 2
# A cell less likely than this is too narrow to divide by its hazard in double precision.
_LEAST_CHANCE = 1e-9


def round_to_cells(times: Array, shift: Array | float) -> Array:
    cells: Array = np.floor(times + shift)
    return cells


def first_and_last_of_ties(cells: Array) -> tuple[Array, Array]:
    """For each failure, the first and the last rank that share its cell."""
    ranks = np.arange(len(cells))[:, None]
    opens_a_cell = np.ones(cells.shape, dtype=bool)
    opens_a_cell[1:] = cells[1:] != cells[:-1]
    closes_a_cell = np.ones(cells.shape, dtype=bool)
    closes_a_cell[:-1] = opens_a_cell[1:]
    # Carry each opening rank forwards, and each closing rank backwards.
    first = np.maximum.accumulate(np.where(opens_a_cell, ranks, 0), axis=0)
    closing_ranks = np.where(closes_a_cell, ranks, len(cells))
    last = np.minimum.accumulate(closing_ranks[::-1], axis=0)[::-1]
    return first, last


def places_in_cells(first: Array, last: Array) -> Array:
    """The midpoints of k equal parts, for the k failures of a cell, as shares of the cell."""
    shares: Array = (np.arange(len(first))[:, None] - first + 0.5) / (last - first + 1)
    return shares


def spread(cells: Array, shift: Array | float, scheme: Scheme) -> Array:
    """Place the k failures of a cell at the midpoints of k equal parts of it."""
    first, last = first_and_last_of_ties(cells)
    start = np.maximum(cells - shift, 0)
    width = np.where(cells == 0, 1 - shift, 1)
    offset = places_in_cells(first, last) * width

    # The test stopped part-way through the last cell. Spreading its few failures over the whole
    # of it would look like a sudden drop in the hazard.
    hazard = scheme.r / scheme.time_on_test(start + offset)
    expected_in_a_whole_cell = scheme.at_risk[first[-1]] * hazard
    failures_in_last_cell = last[-1] - first[-1] + 1
    share_used = np.minimum(1, (failures_in_last_cell + 1) / (expected_in_a_whole_cell + 1))
    is_in_last_cell = first == first[-1]
    times: Array = start + offset * np.where(is_in_last_cell, share_used, 1)
    return times


def _spread_evenly(family: Family, cells: Array, shift: Array, scheme: Scheme) -> Array:
    """Spread the failures, allowing for a family whose threshold lies within the first cell."""
    times = spread(cells, shift, scheme)
    if not family.spent:
        return times
    is_in_first_cell, cell_end = cells == cells[0], cells[0] + 1 - shift
    fitted = family.fit(times, scheme)
    before, after = family.cumulative_hazard(np.array([cell_end, cell_end + _INSTANT]), *fitted)
    hazard = (after - before) / _INSTANT
    # The share of a cell that, at the fitted hazard, would hold as many failures as this one.
    hazard_needed = -np.log1p(-is_in_first_cell.sum(axis=0) / (scheme.n + 1))
    share_used = np.minimum(hazard_needed / hazard, 1)
    return np.where(is_in_first_cell, cell_end - (cell_end - times) * share_used, times)


def cell_ends(cells: Array, shift: Array) -> tuple[Array, Array]:
    return np.maximum(cells - shift, 0), cells + 1 - shift


def spread_under(family: Family, cells: Array, shift: Array, scheme: Scheme) -> Array:
    """Place the k failures of a cell at the midpoints of k equally likely parts of it.

    Over a wide cell the density of a null with a shape is far from flat. Even spacing would look
    like a lack of fit, by an amount that depends on the unknown shape.
    """
    times = _spread_evenly(family, cells, shift, scheme)
    if family is EXPONENTIAL:
        return times
    first, last = first_and_last_of_ties(cells)
    failures_in_cell = last - first + 1
    is_crowded = failures_in_cell.max(axis=0) > _FEW_TIES
    if not is_crowded.any():
        return times
    place = places_in_cells(first, last)
    start, end = cell_ends(cells, shift)
    # The test stops within the last cell, and a threshold lies within the first. Each is used only
    # for as long as its failures need.
    opens_late = (first == 0) & bool(family.spent)
    needed = (failures_in_cell + ~opens_late) / (scheme.at_risk[first] + 1)
    most = np.where(opens_late | (first == first[-1]), needed, 1)
    for _ in range(_ROUNDS):
        fitted = family.fit(times, scheme)
        with np.errstate(all="ignore"):
            at_start, at_end = (family.cumulative_hazard(age, *fitted) for age in (start, end))
            chance = np.minimum(-np.expm1(at_start - at_end), most)
            if family.spent:
                # The count of the first cell is taken as given, so it must not look like a misfit.
                chance = np.where(opens_late & (failures_in_cell > 1), needed, chance)
                at_start = np.where(opens_late, at_end + np.log1p(-chance), at_start)
            placed = family.time_at(at_start - np.log1p(-place * chance), *fitted)
        times = np.where(is_crowded & (chance > _LEAST_CHANCE), placed, times)
    return times

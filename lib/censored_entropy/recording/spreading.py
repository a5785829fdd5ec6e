"""Spread rounded times over their step, and round simulated samples in the same way.

Times here are counted in steps, and come in batches. A recorded count k stands for the *cell* from
k - shift to k + 1 - shift, cut off at zero.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..families.nulls import EXPONENTIAL, Family
from ..sample.resolution import SHIFTS
from ..sample.scheme import Scheme
from ..simulation.samplers import Exponential
from .cell_fitting import fit_cells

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


def spread(cells: Array, shift: Array | float, scheme: Scheme) -> Array:
    """Place the k failures of a cell at the midpoints of k equal parts of it."""
    first, last = first_and_last_of_ties(cells)
    place_in_cell = np.arange(len(cells))[:, None] - first
    failures_in_cell = last - first + 1
    start = np.maximum(cells - shift, 0)
    width = np.where(cells == 0, 1 - shift, 1)
    offset = (place_in_cell + 0.5) / failures_in_cell * width

    # The test stopped part-way through the last cell. Spreading its few failures over the whole
    # of it would look like a sudden drop in the hazard.
    hazard = scheme.r / scheme.time_on_test(start + offset)
    expected_in_a_whole_cell = scheme.at_risk[first[-1]] * hazard
    share_used = np.minimum(1, (failures_in_cell[-1] + 1) / (expected_in_a_whole_cell + 1))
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


def _ends(cells: Array, shift: Array) -> tuple[Array, Array]:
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
    place = (np.arange(len(cells))[:, None] - first + 0.5) / failures_in_cell
    start, end = _ends(cells, shift)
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


def unround(
    cells: Array, rounding: str | None, scheme: Scheme, family: Family
) -> tuple[Array, "RoundedNull | RoundedThresholdNull"]:
    """Distinct times for a batch of rounded samples, and the null to compare each with.

    With the direction unknown, a zero means "nearest" and no zero means "up". The second is no
    guess for exponential lifetimes. They are memoryless, so given that no zero was recorded, all
    three directions give the same distribution.
    """
    given_zero = (cells[0] == 0) & (rounding is None)
    shift = np.where(given_zero, SHIFTS["nearest"], SHIFTS[rounding or "up"])
    times = spread_under(family, cells, shift, scheme)
    parameters = family.fit(times, scheme)
    if family is not EXPONENTIAL:
        parameters = fit_cells(*_ends(cells, shift), scheme, family, fallback=parameters)
    if family.spent:
        return times, RoundedThresholdNull(scheme, family, parameters, shift, cells)
    return times, RoundedNull(scheme, family, parameters, shift, given_zero)


@dataclass(frozen=True)
class RoundedNull:
    """Samples from the fitted null, rounded and spread as the observed one was."""

    scheme: Scheme
    family: Family
    parameters: tuple[Array, ...]
    shift: Array
    #: Samples whose rounding was inferred from a zero, and must be compared with others like them.
    given_zero: Array

    def draw(self, rng: np.random.Generator, size: int) -> Array:
        hazards = Exponential(self.scheme).draw(rng, size)
        if self.given_zero.any():
            hazards = np.where(self.given_zero, self._start_in_cell_zero(hazards), hazards)
        cells = round_to_cells(self.family.time_at(hazards, *self.parameters), self.shift)
        return spread_under(self.family, cells, self.shift, self.scheme)

    def _start_in_cell_zero(self, hazards: Array) -> Array:
        """Move each sample so that its first failure is conditioned to fall in cell zero."""
        n = self.scheme.n
        cell_end = self.family.cumulative_hazard(SHIFTS["nearest"], *self.parameters)
        chance_of_cell_zero = -np.expm1(-n * cell_end)
        uniform = -np.expm1(-n * hazards[0])
        first = -np.log1p(-uniform * chance_of_cell_zero) / n
        # The later gaps do not depend on the first failure.
        moved: Array = hazards - hazards[0] + first
        return moved


@dataclass(frozen=True)
class RoundedThresholdNull:
    """For a family with a threshold: samples with as many failures in the first cell as were seen.

    Given that count, the later failures do not depend on where in the cell the threshold lies.
    """

    scheme: Scheme
    family: Family
    parameters: tuple[Array, ...]
    shift: Array
    observed_cells: Array

    def draw(self, rng: np.random.Generator, size: int) -> Array:
        first_cell = self.observed_cells[0]
        is_kept = self.observed_cells == first_cell
        hazards = Exponential(self.scheme).draw(rng, size)
        # The hazard starts afresh at the end of the first cell.
        hazards -= np.where(is_kept, hazards, 0).max(axis=0)
        hazards += self.family.cumulative_hazard(first_cell + 1 - self.shift, *self.parameters)
        later = round_to_cells(self.family.time_at(hazards, *self.parameters), self.shift)
        cells = np.where(is_kept, first_cell, later)
        return spread_under(self.family, cells, self.shift, self.scheme)

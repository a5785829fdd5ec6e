"""Spread rounded times over their step, and round simulated samples in the same way.

Times here are counted in steps, and come in batches. A recorded count k stands for the *cell* from
k - shift to k + 1 - shift, cut off at zero.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..families.nulls import Family
from ..sample.resolution import SHIFTS
from ..sample.scheme import Scheme
from ..simulation.samplers import Exponential

# In steps: the stretch over which the fitted hazard is measured.
_INSTANT = 0.01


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


def _spread_for(family: Family, cells: Array, shift: Array, scheme: Scheme) -> Array:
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


def unround(
    cells: Array, rounding: str | None, scheme: Scheme, family: Family
) -> tuple[Array, "RoundedNull"]:
    """Distinct times for a batch of rounded samples, and the null to compare each with.

    With the direction unknown, a zero means "nearest" and no zero means "up". The second is no
    guess for exponential lifetimes. They are memoryless, so given that no zero was recorded, all
    three directions give the same distribution.
    """
    given_zero = (cells[0] == 0) & (rounding is None)
    shift = np.where(given_zero, SHIFTS["nearest"], SHIFTS[rounding or "up"])
    times = _spread_for(family, cells, shift, scheme)
    return times, RoundedNull(scheme, family, family.fit(times, scheme), shift, given_zero)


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
        return _spread_for(self.family, cells, self.shift, self.scheme)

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

"""Rounded times: spread them over their step, and round simulated samples the same way.

Times here are counted in steps. A recorded count k stands for the cell from k - shift to
k + 1 - shift, cut off at zero.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..families.nulls import Family
from ..sample.resolution import SHIFTS
from ..sample.scheme import Scheme
from .samplers import Exponential


def record(times: Array, shift: Array | float) -> Array:
    cells: Array = np.floor(times + shift)
    return cells


def spread(cells: Array, shift: Array | float, scheme: Scheme) -> Array:
    """Place the k failures of a cell at the midpoints of k equal parts of it."""
    rank = np.arange(len(cells))[:, None]
    opens = np.ones(cells.shape, dtype=bool)
    opens[1:] = cells[1:] != cells[:-1]
    first = np.maximum.accumulate(opens * rank, axis=0)
    closes = np.roll(opens, -1, axis=0)
    last = np.minimum.accumulate(np.where(closes, rank, len(cells))[::-1], axis=0)[::-1]
    start = np.maximum(cells - shift, 0)
    offset = (rank - first + 0.5) / (last - first + 1) * np.where(cells == 0, 1 - shift, 1)
    # The test stopped part-way through the last cell. Spreading its few failures over the whole
    # of it would look like a sudden drop in the hazard.
    full_cell = scheme.at_risk[first[-1]] * scheme.r / scheme.time_on_test(start + offset)
    used = np.minimum(1, (scheme.r - first[-1] + 1) / (full_cell + 1))
    times: Array = start + offset * np.where(first == first[-1], used, 1)
    return times


def place(cells: Array, shift: Array, scheme: Scheme, family: Family) -> Array:
    """Spread the failures, allowing for a family whose threshold lies within the first cell."""
    times = spread(cells, shift, scheme)
    if not family.spent:
        return times
    inside, edge = cells == cells[0], cells[0] + 1 - shift
    fitted = family.fit(times, scheme)
    hazards = family.cumulative_hazard(np.array([edge, edge + 0.01]), *fitted)
    # The share of a cell that, at the fitted hazard, would hold as many failures as this one.
    used = -np.log1p(-inside.sum(axis=0) / (scheme.n + 1)) * 0.01 / (hazards[1] - hazards[0])
    return np.where(inside, edge - (edge - times) * np.minimum(used, 1), times)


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
    times = place(cells, shift, scheme, family)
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

    def __call__(self, rng: np.random.Generator, size: int) -> Array:
        hazards = Exponential(self.scheme)(rng, size)
        if self.given_zero.any():
            hazards = np.where(self.given_zero, self._start_in_cell_zero(hazards), hazards)
        cells = record(self.family.time_at(hazards, *self.parameters), self.shift)
        return place(cells, self.shift, self.scheme, self.family)

    def _start_in_cell_zero(self, hazards: Array) -> Array:
        n = self.scheme.n
        edge = self.family.cumulative_hazard(SHIFTS["nearest"], *self.parameters)
        first = -np.log1p(-np.expm1(-n * hazards[0]) * np.expm1(-n * edge)) / n
        moved: Array = hazards - hazards[0] + first
        return moved

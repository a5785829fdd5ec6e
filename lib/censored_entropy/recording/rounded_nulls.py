"""Samples from the fitted null, rounded and spread as the user's was. Times are in steps."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..families.nulls import EXPONENTIAL, Family
from ..sample.resolution import SHIFTS
from ..sample.scheme import Scheme
from ..simulation.engine import Source
from ..simulation.samplers import Exponential
from .cell_fitting import fit_cells
from .spreading import cell_ends, round_to_cells, spread_under


def unround(
    cells: Array,
    rounding: str | None,
    scheme: Scheme,
    family: Family,
    hazards: Source | None = None,
) -> tuple[Array, "RoundedNull | RoundedThresholdNull"]:
    """Distinct times for a batch of rounded samples, and the null to compare each with.

    With the direction unknown, a zero means "nearest" and no zero means "up". The second is no
    guess for exponential lifetimes. They are memoryless, so given that no zero was recorded, all
    three directions give the same distribution.

    `hazards` draws the cumulative hazards of the simulated failures, if `scheme` alone does not
    describe how the test stopped.
    """
    hazards = hazards or Exponential(scheme)
    given_zero = (cells[0] == 0) & (rounding is None)
    shift = np.where(given_zero, SHIFTS["nearest"], SHIFTS[rounding or "up"])
    times = spread_under(family, cells, shift, scheme)
    parameters = family.fit(times, scheme)
    if family is not EXPONENTIAL:
        parameters = fit_cells(*cell_ends(cells, shift), scheme, family, fallback=parameters)
    if family.spent:
        return times, RoundedThresholdNull(scheme, family, parameters, shift, cells, hazards)
    return times, RoundedNull(scheme, family, parameters, shift, given_zero, hazards)


@dataclass(frozen=True)
class RoundedNull:
    """Samples from the fitted null, rounded and spread as the observed one was."""

    scheme: Scheme
    family: Family
    parameters: tuple[Array, ...]
    shift: Array
    #: Samples whose rounding was inferred from a zero, and must be compared with others like them.
    given_zero: Array
    hazards: Source

    def draw(self, rng: np.random.Generator, size: int) -> Array:
        hazards = self.hazards.draw(rng, size)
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
    hazards: Source

    def draw(self, rng: np.random.Generator, size: int) -> Array:
        first_cell = self.observed_cells[0]
        is_kept = self.observed_cells == first_cell
        hazards = self.hazards.draw(rng, size)
        # The hazard starts afresh at the end of the first cell.
        hazards -= np.where(is_kept, hazards, 0).max(axis=0)
        hazards += self.family.cumulative_hazard(first_cell + 1 - self.shift, *self.parameters)
        later = round_to_cells(self.family.time_at(hazards, *self.parameters), self.shift)
        cells = np.where(is_kept, first_cell, later)
        return spread_under(self.family, cells, self.shift, self.scheme)

"""Samples from the null that are stopped by the clock, with as many failures as the user's."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, accumulate, in_fast_layout
from ..families.nulls import Family
from ..sample.risk_table import RiskTable


def is_stopped_by_the_clock(table: RiskTable) -> bool:
    """Whether all the survivors left together, some time after the last failure."""
    return table.is_open_ended and table.removed[-1] == table.n - table.r


@dataclass(frozen=True)
class ClockStop:
    """Batches of r failures among n units, with the stop as their last row.

    Given r, the failures are a sample from the null truncated at the stop. Only the null's chance
    of failing by then is unknown. It is drawn afresh for each sample, as the share that the r-th
    of n failures marks off. Fixing it at r/n rejects too often in small tests, and so does
    putting the stop at failure r + 1.
    """

    n: int
    r: int
    family: Family

    def draw(self, rng: np.random.Generator, size: int) -> Array:
        # A family with a threshold starts at its first failure, where the hazard is still zero.
        spent = self.family.spent
        n, r = self.n - spent, self.r - spent
        chance_by_the_stop = rng.beta(r, n - r + 1, size)
        # Running sums of exponentials, over their total, are sorted uniform numbers and then 1.
        sums = accumulate(in_fast_layout(rng.standard_exponential((r + 1, size))))
        hazards = -np.log1p(-chance_by_the_stop * (sums / sums[-1]))
        if spent:
            hazards = np.concatenate([np.zeros((spent, size)), hazards])
        return self.family.time_at(hazards, *self.family.standard.values())

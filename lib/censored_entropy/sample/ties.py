"""What the times say of a guess at which units failed.

In a Type-II or progressive test every survivor leaves at a failure, which chance seldom arranges.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .observations import Observations
from .resolution import infer_resolution

# Above this share of the possible times holding a failure, survivors tie with them by chance.
_COARSE_GRID = 0.25


@dataclass(frozen=True)
class Ties:
    #: The distinct times of each kind of unit, in order.
    failures: Array
    survivors: Array
    #: The numbers of units.
    failed: int
    survived: int

    @classmethod
    def of(cls, rows: Observations, is_failure: Array) -> "Ties":
        held = rows.count > 0
        first, second = held & is_failure, held & ~is_failure
        units = int(rows.count[first].sum()), int(rows.count[second].sum())
        return cls(np.unique(rows.low[first]), np.unique(rows.low[second]), *units)

    @property
    def survivors_ran_to_the_end(self) -> bool:
        return bool(self.survivors[0] >= self.failures[-1])

    @property
    def is_a_reversed_stop(self) -> bool:
        """Whether several units would fail together at the very end, as survivors do."""
        return self.failed > 1 and bool(self.failures[-1] == self.failures[0] > self.survivors[-1])

    def chance(self, stop: bool) -> float:
        """How readily chance would put every survivor at a failure.

        It is 1 on a coarse grid, and infinite if some survivor left between failures. With `stop`,
        one later time counts as that of the last failure.
        """
        failures, survivors = self.failures, self.survivors
        if stop and np.count_nonzero(survivors > failures[-1]) == 1:
            survivors = np.unique(np.minimum(survivors, failures[-1]))
        if len(failures) < 2 or not np.isin(survivors, failures).all():
            return math.inf
        if survivors[0] == failures[-1]:
            return 0.0
        filled = len(failures) * self._chance_of_one_tie()
        return 1.0 if filled > _COARSE_GRID else filled ** len(survivors)

    def strict_chance(self) -> float:
        """The same, with no free pass for survivors that all end at the last failure."""
        if self.survivors_ran_to_the_end:
            return math.pow(self._chance_of_one_tie(), self.survived)
        return self.chance(stop=False)

    def _chance_of_one_tie(self) -> float:
        """Among failures that are mostly tied themselves, a tie shows nothing."""
        if 2 * len(self.failures) < self.failed:
            return 1.0
        # A step is inferred only where there is a tie.
        step = infer_resolution(np.append(self.failures, self.failures[-1])) or 0.0
        return step / float(self.failures[-1])

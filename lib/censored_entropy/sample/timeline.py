"""Any right censoring, as a scheme in which some rows are withdrawals and no failure.

Measured by the total time on test, exponential failures arrive as a Poisson process, whoever is
withdrawn and whenever. So every statistic can be computed on a progressive sample that has the same
time on test between its failures.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, accumulate
from .scheme import Scheme

#: As a share of the mean spacing. A test may be switched off just after a failure, so a short last
#: stretch is no evidence of wear.
LEAST_LAST_SPACING = 0.25


@dataclass(frozen=True, eq=False)
class Timeline(Scheme):
    """At row i a unit fails if ``is_failure[i]``, and ``removed[i]`` working units leave."""

    is_failure: Array

    @property
    def r(self) -> int:
        return int(np.count_nonzero(self.is_failure))

    @property
    def failed(self) -> Array:
        return self.is_failure

    @cached_property
    def leaving(self) -> Array:
        counts: Array = self.removed + self.is_failure.astype(np.float64)
        return counts

    @cached_property
    def ranks(self) -> Array:
        return self.progressive.ranks[: self.r]

    @property
    def is_open_ended(self) -> bool:
        """Whether any unit ran on after the last failure."""
        return not self.is_failure[-1]

    @cached_property
    def _starts(self) -> Array:
        """The first row of each stretch that ends in a failure, or in the end of the test."""
        return np.flatnonzero(np.concatenate([[True], self.is_failure[:-1]]))

    @cached_property
    def progressive(self) -> Scheme:
        """With as many units at each failure. An open end counts as one failure more."""
        at_risk = self.at_risk[self.is_failure]
        if self.is_open_ended:
            at_risk = np.append(at_risk, self.at_risk[self._starts[-1]])
        return Scheme((at_risk - np.append(at_risk[1:], 0) - 1).astype(np.int64))

    @cached_property
    def simulated(self) -> Scheme:
        """How to score samples drawn from `progressive`, whose last row may stand for the end."""
        if not self.is_open_ended:
            return self.progressive
        is_failure = np.arange(self.r + 1) < self.r
        return Timeline(self.progressive.removed + ~is_failure, is_failure)

    def after(self, rows: int) -> "Timeline":
        return Timeline(self.removed[rows:], self.is_failure[rows:]) if rows else self

    def as_progressive(self, batch: Array) -> Array:
        gaps = self.spacings(batch)
        if len(gaps) > len(self._starts):
            gaps = np.add.reduceat(gaps, self._starts, axis=0)
        if self.is_open_ended:
            np.maximum(gaps[-1], LEAST_LAST_SPACING * gaps[:-1].mean(axis=0), out=gaps[-1])
        gaps /= self.progressive.at_risk[:, None]
        return accumulate(gaps)


def lay_out(
    failures: Array, removed: Array, censored: Array, counts: Array, start: float = 0.0
) -> tuple[Array, Scheme]:
    """Rows in order of time, and their scheme. Units that left by `start` say nothing."""
    removed = removed.copy()
    before = np.searchsorted(failures, censored, side="right") - 1
    at_failure = (before >= 0) & (failures[before] == censored)
    np.add.at(removed, before[at_failure], counts[at_failure])
    own_row = ~at_failure & (censored > start)
    if not own_row.any():
        return failures, Scheme(removed)
    times = np.concatenate([failures, censored[own_row]])
    order = np.argsort(times, kind="stable")
    return times[order], Timeline(np.append(removed, counts[own_row])[order], order < len(failures))

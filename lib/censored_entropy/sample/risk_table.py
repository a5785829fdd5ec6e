"""Who was on test when: the units that fail and leave, in order of time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .. import checks
from ..arrays import Array, weighted_sum
from .observations import Observations


@dataclass(frozen=True, eq=False)
class RiskTable:
    """At row i, one unit fails if ``is_failure[i]``, and then ``removed[i]`` working units leave.

    The times of the rows are not part of the table, since a whole batch of simulated samples
    shares one table. Its methods take the times, with one sample in each column.
    """

    is_failure: Array
    removed: Array

    @cached_property
    def r(self) -> int:
        return int(np.count_nonzero(self.is_failure))

    @cached_property
    def n(self) -> int:
        return self.r + int(self.removed.sum())

    @property
    def has_only_failures(self) -> bool:
        """Whether every row is a failure, so that no unit leaves at a time of its own."""
        return self.r == len(self.is_failure)

    @property
    def is_open_ended(self) -> bool:
        """Whether any unit ran on after the last failure."""
        return not self.is_failure[-1]

    @cached_property
    def leaving(self) -> Array:
        """Units that leave at each row, a failed one included."""
        counts: Array = (self.removed + self.is_failure).astype(np.float64)
        return counts

    @cached_property
    def at_risk(self) -> Array:
        """Units on test just before each row."""
        return np.cumsum(self.leaving[::-1])[::-1].copy()

    def after(self, rows: int) -> "RiskTable":
        """The table without its first rows."""
        if rows == 0:
            return self
        return RiskTable(self.is_failure[rows:], self.removed[rows:])

    def at_failures(self, batch: Array) -> Array:
        if self.has_only_failures:
            return batch
        failures: Array = batch[self.is_failure]
        return failures

    def time_on_test(self, batch: Array) -> Array:
        """Total running time of all n units, for each sample."""
        return weighted_sum(self.leaving, batch)

    def time_between_rows(self, batch: Array) -> Array:
        """Running time that the units add between each row and the one before it."""
        gaps = np.empty_like(batch)
        gaps[0] = batch[0]
        np.subtract(batch[1:], batch[:-1], out=gaps[1:])
        gaps *= self.at_risk[:, None]
        return gaps

    @cached_property
    def stretch_starts(self) -> Array:
        """The first row of each stretch, which ends in a failure or in the end of the test."""
        follows_a_failure = np.concatenate([[True], self.is_failure[:-1]])
        return np.flatnonzero(follows_a_failure)

    def spacings(self, batch: Array) -> Array:
        """Running time added in each stretch: the normalised spacings."""
        gaps = self.time_between_rows(batch)
        if self.has_only_failures:
            return gaps
        return np.add.reduceat(gaps, self.stretch_starts, axis=0)


def tabulate(observations: Observations) -> tuple[Array, RiskTable]:
    """The time of each row, and the table."""
    checks.unit_count(observations.count.sum())
    times, failed = observations.last_seen, observations.is_failure
    counts = observations.count.astype(np.int64)
    failures = np.sort(np.repeat(times[failed], counts[failed]))
    survivors = np.repeat(times[~failed], counts[~failed])
    return with_survivors(failures, np.zeros(len(failures), dtype=np.int64), survivors)


def with_survivors(failures: Array, removed: Array, survivors: Array) -> tuple[Array, RiskTable]:
    """Add survivors, given by their times, to sorted failures and the units removed at each.

    This is the one rule for ties: **a survivor leaves after the last failure at its own time.**
    Survivors that leave when no unit fails share a row of their own.
    """
    ends, counts = np.unique(survivors, return_counts=True)
    is_tied = np.isin(ends, failures)
    last_tied_failure = np.searchsorted(failures, ends[is_tied], side="right") - 1
    removed = removed.copy()
    removed[last_tied_failure] += counts[is_tied]

    times = np.concatenate([failures, ends[~is_tied]])
    removed = np.concatenate([removed, counts[~is_tied]])
    order = np.argsort(times, kind="stable")
    return times[order], RiskTable(order < len(failures), removed[order])

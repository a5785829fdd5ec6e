"""Rows of a life test, and the design that they form once the failures are known."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from .. import checks
from ..arrays import Array


@dataclass(frozen=True)
class Design:
    """Sorted failures, the survivors that left at each, and the times of the other survivors."""

    failures: Array
    removed: Array
    censored: Array = field(default_factory=lambda: np.empty(0))
    notes: tuple[str, ...] = ()
    was_cut_back: bool = False

    @property
    def n(self) -> int:
        return len(self.failures) + int(self.removed.sum()) + len(self.censored)

    @property
    def kind(self) -> str:
        if self.censored.size:
            at_once = self.censored[0] == self.censored[-1] > self.failures.max(initial=0)
            return "Type-I" if at_once and not self.removed.any() else "multiple"
        if self.removed[:-1].any():
            return "progressive"
        return "Type-II" if self.removed.any() else "complete"


@dataclass(frozen=True)
class Records:
    """`counts` units at each time. `where` names a row in an error: "line 6", or "index 5"."""

    times: Array
    counts: Array
    where: Callable[[int], str]

    def take(self, rows: Array) -> "Records":
        return Records(self.times[rows], self.counts[rows], lambda row: self.where(rows[row]))

    def design(self, is_failure: Array, stop: bool, notes: Sequence[str] = ()) -> Design:
        """With `stop`, survivors that ran past the last failure are cut back to it."""
        checks.unit_count(self.counts.sum())
        counts = self.counts.astype(np.int64)
        failures = np.sort(np.repeat(self.times[is_failure], counts[is_failure]))
        ends, counts = self.times[~is_failure], counts[~is_failure]
        cut = int(counts[ends > failures[-1]].sum()) if stop and failures.size else 0
        if cut:
            ends = np.minimum(ends, failures[-1])
            notes = [
                *notes,
                f"Survivors that ran past the last failure ({cut:,}) were cut back to it, at "
                f"{failures[-1]:.10g}. The p-value is approximate if the number of failures was "
                "not fixed beforehand.",
            ]
        at_failure, removed = np.isin(ends, failures), np.zeros(len(failures), dtype=np.int64)
        # A unit censored at a tied time leaves after the last failure at that time.
        after = np.searchsorted(failures, ends[at_failure], side="right") - 1
        np.add.at(removed, after, counts[at_failure])
        censored = np.sort(np.repeat(ends[~at_failure], counts[~at_failure]))
        return Design(failures, removed, censored, tuple(notes), bool(cut))

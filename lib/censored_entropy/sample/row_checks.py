"""Rows that contradict themselves, or the design that the user gave."""

from collections.abc import Callable

import numpy as np

from .observations import Observations

Where = Callable[[int], str]


def check_rows(observations: Observations, where: Where, stop_time: float | None = None) -> None:
    """Refuse the first impossible row. `where` names a row as the user knows it."""
    low, high = observations.low, observations.high
    if (high < low).any():
        row = int((high < low).argmax())
        raise ValueError(
            f"At {where(row)}, the upper bound, {high[row]:.10g}, is below the lower bound, "
            f"{low[row]:.10g}. Correct the row, or swap the two columns."
        )
    if observations.entry is not None:
        _check_entry(observations, where)
    if stop_time is not None:
        _check_stop(observations, where, stop_time)
    if observations.system is not None:
        _check_log(observations, where)


def _check_entry(observations: Observations, where: Where) -> None:
    entry = observations.entry
    assert entry is not None
    # A unit that was found failed at its first inspection may have a lower bound of zero.
    is_first_inspection = observations.is_interval & (observations.low == 0)
    is_late = np.where(is_first_inspection, entry >= observations.high, entry > observations.low)
    if is_late.any():
        row = int(is_late.argmax())
        left = observations.high[row] if is_first_inspection[row] else observations.low[row]
        raise ValueError(
            f"At {where(row)}, the unit enters at age {entry[row]:.10g}, which is not before its "
            f"time of {left:.10g}. Both must be ages, counted from the start of the unit's life."
        )


def _check_stop(observations: Observations, where: Where, stop_time: float) -> None:
    is_late = (observations.last_seen > stop_time) & (observations.count > 0)
    if is_late.any():
        row = int(is_late.argmax())
        event = "failure" if observations.is_failure[row] else "survivor"
        raise ValueError(
            f"At {where(row)}, there is a {event} at {observations.last_seen[row]:.10g}, after the "
            f"test stopped at {stop_time:.10g}. Correct the row or the stop time."
        )


def _check_log(observations: Observations, where: Where) -> None:
    if observations.is_interval.any() or observations.entry is not None:
        raise ValueError(
            "A log of repairs needs the exact age of each repair, and systems that were observed "
            "from new. Leave out the bounds and the entry ages, or else the system."
        )
    _, system = np.unique(np.asarray(observations.system), return_inverse=True)
    is_end = ~observations.is_failure & (observations.count > 0)
    end_of_system = np.full(system.max() + 1, np.inf)
    np.minimum.at(end_of_system, system[is_end], observations.low[is_end])
    is_late = (observations.low > end_of_system[system]) & (observations.count > 0)
    if is_late.any():
        row = int(is_late.argmax())
        raise ValueError(
            f"At {where(row)}, the age is {observations.low[row]:.10g}, but another row ends this "
            f"system's observation at {end_of_system[system[row]]:.10g}. In a log of repairs, "
            "each time is the system's age, and only its last row may be censored."
        )

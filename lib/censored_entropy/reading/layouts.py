"""The layouts of a table. Each is one function and one row of `LAYOUTS`.

A function returns None unless it recognises its columns. Otherwise it takes them from the ledger
and returns the units that they describe.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Array
from ..sample.status import INTERVAL_REFUSAL, Codes
from . import cells, headings, roles
from .columns import Column, Ledger

LATE_ENTRY_REFUSAL = (
    "That is late entry (left truncation), and these tests need every unit watched from age zero."
)
_UNBOUNDED = frozenset({"", "*", ".", "na", "n/a", "nan", "inf", "infinity", "none", "null"})


@dataclass(frozen=True)
class Units:
    """`counts` units at each time, from these `rows` of the table."""

    times: Array
    counts: Array
    rows: Array
    #: Which are failures, or else the codes that say so and their heading.
    status: Array | tuple[Codes, str]
    #: If the columns are the groups, the name of each row's.
    columns: Array | None = None


def _units(times: Array, counts: Array | None = None, status: Any = True) -> Units:
    counts = np.ones(len(times)) if counts is None else counts
    known = status if isinstance(status, tuple) else np.broadcast_to(status, times.shape)
    return Units(times, counts, np.arange(len(times)), known)


def _joined(*parts: Units) -> Units:
    names = ("times", "counts", "rows", "status")
    times, counts, rows, status = (np.concatenate([getattr(e, n) for e in parts]) for n in names)
    return Units(times, counts, rows, status)


def _marks(column: Column, rows: int | None = None) -> Array:
    return cells.marks(column.cells[:rows])


def _with_status(ledger: Ledger, time: Column, times: Array, marked: Array | None = None) -> Units:
    """Units at these times, by the table's counts, removals and status."""
    size = len(times)
    count, removed = roles.find_count(ledger, time), roles.find_removed(ledger, time)
    status = roles.find_status(ledger, time)
    counts = None if count is None else ledger.counts(count, size)
    if count is not None and counts is not None and "cumulative" in headings.words(count.name):
        counts = np.diff(counts, prepend=0)
        if (counts < 0).any() or (np.diff(times) < 0).any():
            raise ValueError(f"The cumulative column {count.label} must rise with the times.")
        ledger.notes.append("The counts are cumulative, so their differences were taken.")
    marked = np.zeros(size, dtype=bool) if marked is None else marked
    if status is not None:
        if marked.any() or removed is not None:
            place = ledger.table.where(int(marked.argmax())) if marked.any() else "the removals"
            raise ValueError(
                f"Survivors are given both by the status column and by {place}. Keep one, or "
                "give 'none' to --status or --removed."
            )
        return _units(times, counts, (Codes.of(status.cells[:size]), status.name))
    units = _units(times, counts, ~marked)
    if removed is None:
        return units
    return _joined(units, _units(times, ledger.counts(removed, size), False))


def row_for_each_unit(ledger: Ledger) -> Units:
    """A time, and perhaps a status or failure mode, a count, or a number withdrawn."""
    time = roles.find_time(ledger)
    size = len(time.cells)
    if time.filled < size and _is_padded(ledger, time):
        size = time.filled
        ledger.notes.append(f"The column {time.label} ends at {ledger.table.where(size - 1)}.")
    return _with_status(ledger, time, ledger.times(time, size), _marks(time, size))


def _is_padded(ledger: Ledger, time: Column) -> bool:
    """Whether a column stops short only because another sample beside it is longer."""
    beside = [e for e in ledger.untaken() if e.filled > time.filled > 0]
    longer = [e for e in beside if e.role == time.role and roles.may_be_times(e)]
    status = ledger.chosen.get("status")
    return bool(longer) and (status is None or status.filled <= time.filled)


def column_for_each_group(ledger: Ledger) -> Units | None:
    """Only when asked for, with ``--by columns``."""
    if "columns" not in ledger.chosen:
        return None
    times, parts = roles.time_candidates(ledger), []
    if statuses := ledger.headed("status"):
        pairs = [roles.partner(each, statuses) for each in times]
        if any(len(each) != 1 for each in pairs) or len({e[0] for e in pairs}) < len(times):
            raise ValueError("Give each time and its status a common tag, as in Time80 and Cens80.")
    for time in times:
        values = ledger.times(ledger.take(f"times of {time.label}", time), time.filled)
        if values[-1] == 0:
            raise ValueError(f"The column {time.label} ends in 0. If that is padding, delete it.")
        parts.append(_units(values, None, ~_marks(time, time.filled)))
    if not parts:
        raise ValueError("No column holds times, so the columns cannot be the groups.")
    names = np.repeat(np.arange(len(times)), [each.filled for each in times])
    units = replace(
        _joined(*parts), columns=np.array(list(map(ledger.option, times)), object)[names]
    )
    if not statuses:
        return units
    chosen = [ledger.take(f"status of {t.label}", s) for t, (s,) in zip(times, pairs, strict=True)]
    codes = [cell for t, s in zip(times, chosen, strict=True) for cell in s.cells[: t.filled]]
    return replace(units, status=(Codes.of(codes), chosen[0].name))


def bounds(ledger: Ledger) -> Units | None:
    """Left and right bounds that are equal for a failure, and open for a survivor."""
    named = ledger.chosen.get("time")
    free = [e for e in ledger.columns if (e is named or e in ledger.untaken()) and not e.is_dated]
    lowers = [e for e in free if e.role == "lower" and e.filled and not e.is_worded]
    uppers = [e for e in free if e.role == "upper"] or [e for e in free if e.role == "time"]
    if [each.name for each in free[:2]] in (["time1", "time2"], ["time", "time2"]) and len(
        free
    ) < 4:
        # R's names for the two bounds.
        lowers, uppers = free[:1], free[1:2]
    if len(lowers) != 1 or len(uppers) != 1 or named not in (None, *lowers, *uppers):
        return None
    (lower,), (upper,) = lowers, uppers
    is_start = "start" in headings.words(lower.name)
    if is_start and any(e.role == "time" for e in free if e is not upper):
        return None
    low, high = (_bound(ledger, each) for each in (lower, upper))
    if (low > high).any():
        return None
    ledger.take("lower bound", lower)
    if is_start and not np.nan_to_num(low).any():
        return _with_status(ledger, ledger.take("time", upper), ledger.times(upper))
    is_open = np.isnan(high) & ~np.isnan(low)
    if (wide := ~is_open & (low != high)).any():
        row = int(wide.argmax())
        seen = f"At {ledger.table.where(row)}, {lower.label} and {upper.label} differ"
        late = f" If the first is the age at entry: {LATE_ENTRY_REFUSAL}" * is_start
        clock = " If they are clock readings, add a column of durations and give --time." * is_start
        raise ValueError(f"{seen}. {INTERVAL_REFUSAL}{late}{clock}")
    ledger.chosen.pop("time", None)
    ledger.take("upper bound", upper)
    units = _with_status(ledger, lower, low)
    return units if isinstance(units.status, tuple) else _with_status(ledger, lower, low, is_open)


def _bound(ledger: Ledger, column: Column) -> Array:
    """NaN where there is none."""
    is_open = np.array([cell.casefold().lstrip("+-") in _UNBOUNDED for cell in column.cells])
    filled = ["0" if missing else e for e, missing in zip(column.cells, is_open, strict=True)]
    return np.where(is_open, np.nan, ledger.times(replace(column, cells=filled)))


def dates(ledger: Ledger) -> Units | None:
    """A start date and an end date, with no column of durations."""
    dated = [each for each in ledger.untaken() if each.is_dated]
    if len(dated) < 2 or "time" in ledger.chosen:
        return None
    if any(each.is_numeric for each in ledger.headed("time")):
        return None
    if len(dated) > 2:
        raise ValueError(
            "Three or more columns hold dates. Keep two: when each unit started, and when it "
            "failed or was last seen working."
        )
    first, second = cells.parse_dates([each.cells for each in dated], ledger.table.where)
    if np.median(second - first) < 0:
        dated, first, second = dated[::-1], second, first
    if (second < first).any():
        where = ledger.table.where(int((second < first).argmax()))
        raise ValueError(f"At {where}, the end comes before the start. Correct it.")
    ledger.take("start", dated[0])
    ledger.notes.append("The times are the days from the start to the end.")
    days = np.round(second - first, 3) / 86_400
    end = ledger.take("end", dated[1])
    return _with_status(ledger, replace(end, cells=list(map(repr, days.tolist()))), days)


def two_lists(ledger: Ledger) -> Units | None:
    """The times of the failures in one column and of the survivors in another, each with counts."""
    survivors = ledger.chosen.get("survivors")
    if "survivors" not in ledger.chosen:
        named = [e for e in ledger.untaken() if headings.names_survivors(e.name) and e.is_numeric]
        lists = [each for each in named if not _counts_units(each) and not each.is_flag]
        survivors = lists[0] if len(lists) == 1 else None
    if survivors is None:
        return None
    others = [each for each in ledger.untaken() if each is not survivors and each.is_numeric]
    failures = [e for e in others if headings.names_failures(e.name) and not _counts_units(e)]
    timed = [each for each in others if each.role == "time"]
    time = ledger.chosen.get("time") or _only(timed or failures)
    if "survivors" not in ledger.chosen:
        if time is None or (
            time.filled == survivors.filled and not _are_times(ledger, time, survivors)
        ):
            return None
        ledger.take("survivors", survivors)
    time = roles.find_time(ledger) if time is None else ledger.take("time", time)
    parts = []
    for column, is_failure in ((time, True), (survivors, False)):
        names = headings.names_failures if is_failure else headings.names_survivors
        count = _only([e for e in ledger.untaken() if _counts_units(e) and names(e.name)])
        counts = None if count is None else ledger.counts(count, column.filled)
        if count is not None:
            ledger.take(f"count of {column.label}", count)
        times = ledger.times(column, column.filled)
        parts.append(_units(times, counts, ~_marks(column, column.filled) & is_failure))
    return _joined(*parts)


def _only(columns: Sequence[Column]) -> Column | None:
    return columns[0] if len(columns) == 1 else None


def _counts_units(column: Column) -> bool:
    return bool({"number", "no", "n", "num", "count", "qty"} & set(headings.words(column.name)))


def _are_times(ledger: Ledger, time: Column, survivors: Column) -> bool:
    """Whether a full column of survivors lists their times, and not how many left."""
    if "0" in survivors.codes or ledger.chosen.get("removed", True) is None:
        return "0" not in survivors.codes
    if survivors.role == "time" or not survivors.is_whole:
        return True
    if time.role != "time" or ledger.times(survivors).max() >= ledger.times(time).min():
        option = f" If it lists the survivors' times, give --survivors {survivors.index + 1}."
        raise ledger.unclear("removed", [survivors], option)
    return False


def event_table(ledger: Ledger) -> Units | None:
    """At each time, the number that failed, and the number at risk or the number censored."""
    if {"status", "count", "removed"} & ledger.chosen.keys():
        return None
    counted = [e for e in ledger.headed("count", "status", "removed") if e.is_whole]
    events = _only([each for each in counted if headings.names_failures(each.name)])
    leaving = [each for each in counted if headings.names_survivors(each.name)]
    censored = _only(leaving or [each for each in counted if each.role == "removed"])
    risk = _only(ledger.headed("risk"))
    if risk is None and (events is None or censored is None):
        return None
    if (
        risk is None
        and events is not None
        and censored is not None
        and _is_status(censored, events)
    ):
        if headings.is_one_of(events.name, "failures", "deaths"):
            raise ledger.unclear("status", [censored], " If it counts survivors, give --removed.")
        return None
    # A survival curve beside the counts is no lifetime.
    for curve in ledger.headed("time"):
        if headings.is_one_of(curve.name, "survival") and len(ledger.headed("time")) > 1:
            ledger.take("survival curve", curve)
    if risk is not None and events is None and ledger.headed("status"):
        return None
    for role, column in {"failures": events, "survivors": censored, "number at risk": risk}.items():
        if column is not None:
            ledger.take(role, column)
    time = _only(
        [e for e in ledger.untaken() if headings.is_one_of(e.name, "event at", "timeline")]
    )
    times = ledger.times(ledger.take("time", time) if time else roles.find_time(ledger))
    failed = np.ones(len(times)) if events is None else ledger.counts(events)
    left = None if censored is None else ledger.counts(censored)
    if risk is not None:
        left = _survivors_at_risk(ledger, times, ledger.counts(risk), failed, left)
    return _joined(_units(times, failed), _units(times, left, False))


def _is_status(censored: Column, events: Column) -> bool:
    """Whether a column of 0 and 1 says which rows are censored, beside the units in each row."""
    is_flag = censored.role == "status" and censored.codes.keys() <= {"0", "1"}
    return is_flag and events.role == "count" and "0" not in events.codes


def _survivors_at_risk(
    ledger: Ledger, times: Array, at_risk: Array, failed: Array, listed: Array | None
) -> Array:
    if (np.diff(times) < 0).any():
        raise ValueError("A table with numbers at risk must be in order of time. Sort it.")
    if (np.diff(at_risk) > 0).any():
        where = ledger.table.where(int((np.diff(at_risk) > 0).argmax()) + 1)
        raise ValueError(f"At {where}, the number at risk goes up. {LATE_ENTRY_REFUSAL}")
    left: Array = at_risk - failed - np.append(at_risk[1:], 0)
    wrong = left < (0 if listed is None else listed)
    if wrong.any():
        raise ValueError(
            f"At {ledger.table.where(int(wrong.argmax()))}, the counts do not add up. The number "
            "at risk must be that just before the row's failures."
        )
    if (left[:-1] > (0 if listed is None else listed[:-1])).any():
        ledger.notes.append(
            "Caution: the table does not say when some units left. They were taken to leave at "
            "the last time at which they were counted."
        )
    return left


#: Tried in order. The last takes whatever is left.
LAYOUTS: dict[str, Callable[[Ledger], Units | None]] = {
    "a column for each group": column_for_each_group,
    "left and right bounds": bounds,
    "start and end dates": dates,
    "an event table": event_table,
    "two lists": two_lists,
    "a row for each unit": row_for_each_unit,
}


def recognise(ledger: Ledger) -> Units:
    return next(units for layout in LAYOUTS.values() if (units := layout(ledger)) is not None)

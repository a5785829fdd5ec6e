"""The layouts of a table. Each is one function and one row of `LAYOUTS`.

A function returns None unless it recognises its columns. Otherwise it takes them from the
selection and returns their `Observations`, through `_as_marked`, `_as_coded` or `_stacked`.
"""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from .. import checks
from ..arrays import Array
from ..sample.observations import Observations
from ..sample.status import BETWEEN_WORDS, LEFT_WORDS, Codes, read_status
from . import cells, headings, roles
from .bounds import Bounds, read_bounds, refuse_unbounded_rows
from .columns import Column, ColumnSelection
from .stored import stored_number


def _stacked(selection: ColumnSelection, parts: Sequence[Observations]) -> Observations:
    """Join parts that each run down the table from its first row, and record those rows."""
    selection.source_rows = np.concatenate([np.arange(len(part.low)) for part in parts])
    counts = np.concatenate([part.count for part in parts])
    if not counts.any():
        raise ValueError("Every count is zero, so the file holds no units.")
    checks.unit_count(counts.sum())
    low = np.concatenate([part.low for part in parts])
    high = np.concatenate([part.high for part in parts])
    notes = tuple(note for part in parts for note in part.notes)
    return Observations(low, high, counts, notes).unblurred()


def _as_marked(selection: ColumnSelection, parts: Sequence[Observations]) -> Observations:
    """For a table with no status column, whose parts already say which units failed."""
    observations = _stacked(selection, parts)
    if selection.failed is not None:
        raise ValueError(
            f"The code {selection.failed!r} was given, but no status column; use --status."
        )
    if not observations.count[observations.is_failure].any():
        raise ValueError("Every unit is censored, and a life test needs at least one failure.")
    return observations


def _as_coded(
    selection: ColumnSelection, parts: Sequence[Observations], codes: Sequence[str], heading: str
) -> Observations:
    """For a table whose status codes, one for each row of the parts, say which units failed."""
    rows = _stacked(selection, parts)
    observations, guesses = read_status(
        Codes.of(codes),
        rows,
        lambda row: selection.table.where(selection.source_rows[row]),
        headings.meaning_of_one(heading),
        selection.failed,
        selection.stop_at_last_failure,
    )
    selection.guesses += guesses
    return observations


def _marked_rows(column: Column, rows: int) -> Array:
    return cells.survivor_marks(column.cells[:rows])


def _units_at(
    selection: ColumnSelection, time: Column, times: Array, is_marked: Array | None = None
) -> Observations:
    """Units at these times, by the table's counts, removals and status, or by their marks."""
    size = len(times)
    count = roles.find_count(selection, time)
    removed = roles.find_removed(selection, time)
    status = _find_status(selection, time)
    counts = None if count is None else _units_in_each_row(selection, count, times)
    if is_marked is None:
        is_marked = np.zeros(size, dtype=bool)
    if status is not None:
        if is_marked.any():
            raise _survivors_twice(selection.table.where(int(is_marked.argmax())))
        if removed is not None:
            raise _survivors_twice("the removals")
        units = Observations.of(times, count=counts)
        return _as_coded(selection, [units], status.cells[:size], status.name)
    parts = [Observations.of(times, ~is_marked, counts)]
    if removed is not None:
        parts.append(Observations.of(times, False, selection.counts(removed, size)))
    return _as_marked(selection, parts)


def _find_status(selection: ColumnSelection, time: Column) -> Column | None:
    is_named = "status" in selection.chosen
    status = roles.find_status(selection, time)
    if status is None or is_named or status.role == "status":
        return status
    # Left and right may be the sides of a vehicle.
    if status.codes.keys() & LEFT_WORDS and not status.codes.keys() & BETWEEN_WORDS:
        raise selection.unclear("status", [status])
    return status


def _survivors_twice(place: str) -> ValueError:
    return ValueError(
        f"Survivors are given both by the status column and by {place}. Keep one, or "
        "give 'none' to --status or --removed."
    )


def _units_in_each_row(selection: ColumnSelection, count: Column, times: Array) -> Array:
    counts = selection.counts(count, len(times))
    if "cumulative" not in headings.words(count.name):
        return counts
    counts = np.diff(counts, prepend=0)
    if (counts < 0).any() or (np.diff(times) < 0).any():
        raise ValueError(f"The cumulative column {count.label} must rise with the times.")
    selection.notes.append("The counts are cumulative, so their differences were taken.")
    return counts


def row_for_each_unit(selection: ColumnSelection) -> Observations:
    """A time, and perhaps a status or failure mode, a count, or a number withdrawn."""
    time = roles.find_time(selection)
    size = len(time.cells)
    if time.filled < size and _is_padded(selection, time):
        size = time.filled
        selection.notes.append(
            f"The column {time.label} ends at {selection.table.where(size - 1)}."
        )
    return _units_at(selection, time, selection.times(time, size), _marked_rows(time, size))


def _is_padded(selection: ColumnSelection, time: Column) -> bool:
    """Whether a column stops short only because another sample beside it is longer."""
    beside = [e for e in selection.untaken() if e.filled > time.filled > 0]
    longer = [e for e in beside if e.role == time.role and roles.may_be_times(e)]
    status = selection.chosen.get("status")
    return bool(longer) and (status is None or status.filled <= time.filled)


def column_for_each_group(selection: ColumnSelection) -> Observations | None:
    """Only when asked for, with ``--by columns``."""
    if "columns" not in selection.chosen:
        return None
    time_columns = roles.time_candidates(selection)
    status_columns = _status_of_each(selection, time_columns)
    parts = []
    for time in time_columns:
        if time.filled == 0:
            raise ValueError(f"The column {time.label} holds no times. Fill it in or delete it.")
        selection.take(f"times of {time.label}", time)
        times = selection.times(time, time.filled)
        if times[-1] == 0:
            raise ValueError(f"The column {time.label} ends in 0. If that is padding, delete it.")
        parts.append(Observations.of(times, ~_marked_rows(time, time.filled)))
    if not parts:
        raise ValueError("No column holds times, so the columns cannot be the groups.")
    names = np.array([selection.option(time) for time in time_columns], dtype=object)
    selection.source_columns = np.repeat(names, [time.filled for time in time_columns])
    if not status_columns:
        return _as_marked(selection, parts)
    codes: list[str] = []
    for time, status in zip(time_columns, status_columns, strict=True):
        selection.take(f"status of {time.label}", status)
        codes += status.cells[: time.filled]
    return _as_coded(selection, parts, codes, status_columns[0].name)


def _status_of_each(selection: ColumnSelection, time_columns: list[Column]) -> list[Column]:
    """A status column of its own for each time column, or none at all."""
    candidates = selection.headed("status")
    if not candidates:
        return []
    paired: list[Column] = []
    for time in time_columns:
        partners = roles.partners(time, candidates)
        if len(partners) != 1 or partners[0] in paired:
            raise ValueError("Give each time and its status a common tag, as in Time80 and Cens80.")
        paired.append(partners[0])
    return paired


def bounds(selection: ColumnSelection) -> Observations | None:
    """A lower and an upper bound: equal for an exact failure, and open for a survivor."""
    lower, upper = selection.chosen.get("lower"), selection.chosen.get("upper")
    if lower is not None and upper is not None:
        return _units_between(selection, Bounds.of(selection, lower, upper))
    found = _headed_as_bounds(selection)
    if found is None:
        return None
    lower, upper = found.lower, found.upper
    if _is_start(lower) and not np.nan_to_num(found.low).any():
        selection.take("start", lower)
        selection.take("time", upper)
        return _units_at(selection, upper, selection.times(upper))
    if found.differ.any():
        if _is_start(lower) and selection.chosen.get("time") is upper:
            return None
        _ask_unless_plainly_bounds(selection, found)
    selection.chosen.pop("time", None)
    selection.take("lower", lower)
    selection.take("upper", upper)
    return _units_between(selection, found)


def _is_start(column: Column) -> bool:
    return "start" in headings.words(column.name)


def _headed_as_bounds(selection: ColumnSelection) -> Bounds | None:
    if selection.is_ruled_out("lower") or selection.is_ruled_out("upper"):
        return None
    named = selection.chosen.get("time")
    available = {named, *selection.untaken()}
    free = [each for each in selection.columns if each in available and not each.is_dated]
    lowers = [e for e in free if e.role == "lower" and e.filled and not e.is_worded]
    uppers = [e for e in free if e.role == "upper"] or [e for e in free if e.role == "time"]
    first_names = [each.name for each in free[:2]]
    if first_names in (["time1", "time2"], ["time", "time2"]) and len(free) < 4:
        # R's names for the two bounds.
        lowers, uppers = free[:1], free[1:2]
    lower, upper = _only(lowers), _only(uppers)
    if lower is None or upper is None or named not in (None, lower, upper):
        return None
    has_other_time = any(e.role == "time" for e in free if e not in (lower, upper))
    if _is_start(lower) and has_other_time:
        return None
    found = Bounds.of(selection, lower, upper)
    has_other_reading = has_other_time or named is not None or upper.role != "upper"
    if has_other_reading and (found.low > found.high).any():
        return None
    return found


def _ask_unless_plainly_bounds(selection: ColumnSelection, found: Bounds) -> None:
    """Two times in a row may also be the ages at entry and exit, or readings of a clock."""
    lower, upper = found.lower, found.upper
    if "time" not in selection.chosen:
        others = [each for each in selection.untaken() if each not in (lower, upper)]
        if any(each.codes.keys() & BETWEEN_WORDS for each in others):
            return
        is_span = _is_start(lower) or "from" in headings.words(lower.name)
        if not is_span and upper.role == "upper" and not selection.headed("time"):
            return
    first, second = selection.option(lower), selection.option(upper)
    quoted_first, quoted_second = shlex.quote(first), shlex.quote(second)
    instead = " in place of --time" if "time" in selection.chosen else ""
    raise checks.Question(
        f"At {selection.table.where(int(found.differ.argmax()))}, {lower.label} and {upper.label} "
        "differ. If they are the inspections between which a unit failed, give "
        f"--lower {quoted_first} --upper {quoted_second}{instead}. If they are its ages at entry "
        f"and exit, give --entry {quoted_first} --time {quoted_second}. If they are clock "
        "readings, add a column of durations and name it with --time. If they are none of these, "
        "give --lower none (lower=, upper=, entry= and time= in Python).",
        lower=first,
        upper=second,
        time=None,
    )


def _units_between(selection: ColumnSelection, found: Bounds) -> Observations:
    refuse_unbounded_rows(selection, found)
    time = found.as_one_column()
    count = roles.find_count(selection, time)
    removed = roles.find_removed(selection, time)
    status = _find_status(selection, time)
    if status is not None and removed is not None:
        raise _survivors_twice("the removals")
    counts = None if count is None else _units_in_each_row(selection, count, found.last_seen)
    parts = [read_bounds(selection, found, status, counts)]
    if removed is not None:
        if found.differ.any():
            selection.notes.append("The units withdrawn were taken to leave at the upper bound.")
        parts.append(Observations.of(found.last_seen, False, selection.counts(removed)))
    return _as_marked(selection, parts) if status is None else _stacked(selection, parts)


def dates(selection: ColumnSelection) -> Observations | None:
    """A start date and an end date, with no column of durations."""
    dated = [each for each in selection.untaken() if each.is_dated]
    if len(dated) < 2 or "time" in selection.chosen:
        return None
    if any(each.is_numeric for each in selection.headed("time")):
        return None
    if len(dated) > 2:
        raise ValueError(
            "Three or more columns hold dates. Keep two: when each unit started, and when it "
            "failed or was last seen working."
        )
    first, second = cells.parse_dates([each.cells for each in dated], selection.table.where)
    if np.median(second - first) < 0:
        dated, first, second = dated[::-1], second, first
    if (second < first).any():
        where = selection.table.where(int((second < first).argmax()))
        raise ValueError(f"At {where}, the end comes before the start. Correct it.")
    selection.take("start", dated[0])
    selection.notes.append("The times are the days from the start to the end.")
    days = np.round(second - first, 3) / 86_400
    end = selection.take("end", dated[1])
    time = replace(end, cells=[stored_number(each) for each in days.tolist()])
    return _units_at(selection, time, days)


def two_lists(selection: ColumnSelection) -> Observations | None:
    """The times of the failures in one column and of the survivors in another, each with counts."""
    is_named = "survivors" in selection.chosen
    survivors = selection.chosen["survivors"] if is_named else _list_of_survivors(selection)
    if survivors is None:
        return None
    others = [each for each in selection.untaken() if each is not survivors and each.is_numeric]
    failures = [e for e in others if headings.names_failures(e.name) and not _is_headed_as_count(e)]
    timed = [each for each in others if each.role == "time"]
    time = selection.chosen.get("time") or _only(timed or failures)
    if not is_named:
        if time is None:
            return None
        if time.filled == survivors.filled and not _are_times(selection, time, survivors):
            return None
        selection.take("survivors", survivors)
    if time is None:
        time = roles.find_time(selection)
    selection.take("time", time)
    failed = _one_list(selection, time, of_failures=True)
    survived = _one_list(selection, survivors, of_failures=False)
    return _as_marked(selection, [failed, survived])


def _list_of_survivors(selection: ColumnSelection) -> Column | None:
    named = [e for e in selection.untaken() if headings.names_survivors(e.name) and e.is_numeric]
    return _only(
        [each for each in named if not _is_headed_as_count(each) and not each.is_mostly_flags]
    )


def _one_list(selection: ColumnSelection, column: Column, of_failures: bool) -> Observations:
    """A column of times, with the counts that are headed to match it."""
    matches = headings.names_failures if of_failures else headings.names_survivors
    count = _only([e for e in selection.untaken() if _is_headed_as_count(e) and matches(e.name)])
    counts = None
    if count is not None:
        counts = selection.counts(count, column.filled)
        selection.take(f"count of {column.label}", count)
    times = selection.times(column, column.filled)
    if of_failures:
        return Observations.of(times, ~_marked_rows(column, column.filled), counts)
    return Observations.of(times, False, counts)


def _only(columns: Sequence[Column]) -> Column | None:
    return columns[0] if len(columns) == 1 else None


def _is_headed_as_count(column: Column) -> bool:
    return bool({"number", "no", "n", "num", "count", "qty"} & set(headings.words(column.name)))


def _are_times(selection: ColumnSelection, time: Column, survivors: Column) -> bool:
    """Whether a full column of survivors lists their times, and not how many left."""
    if "0" in survivors.codes:
        return False
    if selection.is_ruled_out("removed"):
        return True
    if survivors.role == "time" or not survivors.is_whole:
        return True
    if time.role != "time" or selection.times(survivors).max() >= selection.times(time).min():
        option = f" If it lists the survivors' times, give --survivors {survivors.index + 1}."
        raise selection.unclear("removed", [survivors], option)
    return False


def event_table(selection: ColumnSelection) -> Observations | None:
    """At each time, the number that failed, and the number at risk or the number censored."""
    if {"status", "count", "removed"} & selection.chosen.keys():
        return None
    counted = [e for e in selection.headed("count", "status", "removed") if e.is_whole]
    events = _only([each for each in counted if headings.names_failures(each.name)])
    leaving = [each for each in counted if headings.names_survivors(each.name)]
    censored = _only(leaving or [each for each in counted if each.role == "removed"])
    risk = _only(selection.headed("risk"))
    if risk is None:
        if events is None or censored is None:
            return None
        if _is_flag_beside_counts(censored, events):
            if headings.is_one_of(events.name, "failures", "deaths"):
                advice = " If it counts survivors, give --removed."
                raise selection.unclear("status", [censored], advice)
            return None
    # A survival curve beside the counts is no lifetime.
    for curve in selection.headed("time"):
        if headings.is_one_of(curve.name, "survival") and len(selection.headed("time")) > 1:
            selection.take("survival curve", curve)
    if risk is not None and events is None and selection.headed("status"):
        return None
    for role, column in {"failures": events, "survivors": censored, "number at risk": risk}.items():
        if column is not None:
            selection.take(role, column)
    time = _only(
        [e for e in selection.untaken() if headings.is_one_of(e.name, "event at", "timeline")]
    )
    if time is None:
        time = roles.find_time(selection)
    selection.take("time", time)
    times = selection.times(time)
    failed = np.ones(len(times)) if events is None else selection.counts(events)
    left = None if censored is None else selection.counts(censored)
    if risk is not None:
        left = _survivors_at_risk(selection, times, selection.counts(risk), failed, left)
    parts = [Observations.of(times, True, failed), Observations.of(times, False, left)]
    return _as_marked(selection, parts)


def _is_flag_beside_counts(censored: Column, events: Column) -> bool:
    """Whether a column of 0 and 1 says which rows are censored, beside the units in each row."""
    is_flag = censored.role == "status" and censored.codes.keys() <= {"0", "1"}
    return is_flag and events.role == "count" and "0" not in events.codes


def _survivors_at_risk(
    selection: ColumnSelection, times: Array, at_risk: Array, failed: Array, listed: Array | None
) -> Array:
    if (np.diff(times) < 0).any():
        raise ValueError("A table with numbers at risk must be in order of time. Sort it.")
    goes_up = np.diff(at_risk) > 0
    if goes_up.any():
        where = selection.table.where(int(goes_up.argmax()) + 1)
        raise ValueError(
            f"At {where}, the number at risk goes up. For late entry, list each unit with its age "
            "at entry, and name that column with --entry (entry= in Python)."
        )
    left: Array = at_risk - failed - np.append(at_risk[1:], 0)
    if listed is None:
        listed = np.zeros(len(times))
    wrong = left < listed
    if wrong.any():
        where = selection.table.where(int(wrong.argmax()))
        raise ValueError(
            f"At {where}, the counts do not add up. The number at risk must be that just before "
            "the row's failures."
        )
    if (left[:-1] > listed[:-1]).any():
        selection.notes.append(
            "Caution: the table does not say when some units left. They were taken to leave at "
            "the last time at which they were counted."
        )
    return left


#: Tried in order. The last takes whatever is left.
LAYOUTS: dict[str, Callable[[ColumnSelection], Observations | None]] = {
    "a column for each group": column_for_each_group,
    "lower and upper bounds": bounds,
    "start and end dates": dates,
    "an event table": event_table,
    "two lists": two_lists,
    "a row for each unit": row_for_each_unit,
}


def recognise(selection: ColumnSelection) -> Observations:
    for layout in LAYOUTS.values():
        observations = layout(selection)
        if observations is not None:
            return observations
    raise AssertionError("The last layout takes any table.")

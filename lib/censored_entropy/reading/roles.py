"""Give the columns their roles, by one rule.

A column is a candidate for each role that its cells allow. A heading that names a role outright
makes the column a candidate for that role alone, and puts the columns with no such heading out of
the running. One candidate takes the role. With more, the reader asks. `leftovers` then asks about
the columns that got no role.
"""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ..checks import Answer, Question
from ..sample.status import BETWEEN_WORDS, CENSORED_WORDS, FLAG_WORDS, LEFT_WORDS, MISSING, Codes
from . import headings
from .bounds import Bounds
from .columns import ROLE_NAMES, Column, ColumnSelection
from .durations import take_dates

# Long enough not to be a grade, an initial or a remark.
_PLAINLY_CENSORED = frozenset(word for word in CENSORED_WORDS if len(word) > 5) - {"passed"}
_NO_CAUSE = CENSORED_WORDS | MISSING | {"0", "-"}
_FLAGS = FLAG_WORDS | {"-1", "0", "1", "2"}


def assign(selection: ColumnSelection) -> None:
    """Fill the roles that the user's options left open, or raise a `Question`."""
    if "columns" in selection.chosen:
        return
    _find_bounds(selection)
    time = selection.chosen.get("upper") or _find_time(selection)
    if "survivors" not in selection.chosen and not selection.chosen.get("upper"):
        _find_survivors(selection, time)
    if "status" not in selection.chosen and not selection.chosen.get("survivors"):
        _find_status(selection, time)
    has_status = selection.chosen.get("status") is not None
    if not has_status and selection.chosen.get("time") and not selection.chosen.get("survivors"):
        selection.settle("risk", selection.named("risk")[:1])
    if "count" not in selection.chosen:
        _find_count(selection, has_status)
    if "removed" not in selection.chosen:
        _find_removed(selection, has_status)


def _find_bounds(selection: ColumnSelection) -> None:
    if {"lower", "upper"} & selection.given or {"entry", "time"} <= selection.given:
        return
    pair = _headed_as_bounds(selection)
    if pair is None:
        return
    lower, upper = pair
    is_span = bool({"start", "from"}.intersection(headings.words(lower.name)))
    is_outright = "upper" in upper.names and not is_span
    time = selection.chosen.get("time")
    rivals = [e for e in ([time] if time else _named_times(selection)) if e not in pair]
    is_out_of_order = (lower.numbers > upper.numbers).any() and "upper" not in upper.names
    if is_out_of_order or (rivals and (time or not is_outright)):
        return
    has_intervals = any(each.codes.keys() & BETWEEN_WORDS for each in selection.columns)
    is_plain = (is_outright or has_intervals) and not time
    if rivals or (not is_plain and Bounds.of(selection, lower, upper).differ.any()):
        raise _ask_about_bounds(selection, lower, upper, is_span)
    selection.chosen.pop("time", None)
    selection.take("lower", lower)
    selection.take("upper", upper)


def _named_times(selection: ColumnSelection) -> list[Column]:
    return [each for each in selection.untaken() if each.names == {"time"} and not each.is_dated]


def _headed_as_bounds(selection: ColumnSelection) -> tuple[Column, Column] | None:
    time = selection.chosen.get("time")
    free = [e for e in selection.columns if e is time or e in selection.untaken()]
    free = [each for each in free if not each.is_dated and not each.is_worded]
    # A start that is always zero bounds nothing.
    lowers = [e for e in free if "lower" in e.names and np.nan_to_num(e.numbers).any()]
    times = [each for each in free if each.names == {"time"}]
    uppers = [each for each in free if "upper" in each.names] or times
    if [each.name for each in times] in (["time1", "time2"], ["time", "time2"]):
        # R's names for the two bounds.
        lowers, uppers = times[:1], times[1:]
    return (lowers[0], uppers[0]) if len(lowers) == len(uppers) == 1 else None


def _ask_about_bounds(
    selection: ColumnSelection, lower: Column, upper: Column, is_span: bool
) -> Question:
    first, second = selection.option(lower), selection.option(upper)
    inspected = Answer("units failed between these inspections", {"lower": first, "upper": second})
    late = Answer("they are the ages at entry and exit", {"entry": first, "time": second})
    return Question(
        f"It is unclear what {lower.label} and {upper.label} are. If they are readings of a clock, "
        "add a column of durations and name it with --time.",
        [
            *([late, inspected] if is_span else [inspected, late]),
            Answer("they are no pair", {"lower": "none", "entry": "none"}),
        ],
        columns=[lower.glimpse, upper.glimpse],
    )


def may_be_time(column: Column) -> bool:
    is_open = not column.names or bool(column.names & {"time", "lower", "upper"})
    is_flags_or_numbering = column.is_mostly_flags or column.is_serial
    return is_open and column.is_numeric and not column.is_dated and not is_flags_or_numbering


def is_curve(column: Column) -> bool:
    """Whether the cells could be a survival curve: shares that fall from row to row."""
    shares = column.numbers
    is_shares = ((shares >= 0) & (shares <= 1)).all() and len(np.unique(shares)) > 2
    return bool(is_shares and (np.diff(shares) <= 0).all())


def time_candidates(selection: ColumnSelection) -> list[Column]:
    if len(selection.columns) == 1:
        return selection.columns
    named = _named_times(selection)
    if named:
        # With no better one, take a column whose faults can then be reported.
        return [e for e in named if may_be_time(e) and not is_curve(e)] or named
    allowed = [each for each in selection.untaken() if may_be_time(each)]
    of_failures = [e for e in allowed if "time" in e.names and "survivors" not in e.names]
    if of_failures and all(each.names for each in allowed):
        return of_failures
    return [each for each in allowed if each.hint not in {"entry", "system"}]


def _find_time(selection: ColumnSelection) -> Column:
    time = selection.chosen.get("time")
    candidates = [time] if time else time_candidates(selection)
    is_settled = any(each.names == {"time"} or each is time for each in candidates)
    if not is_settled or candidates[0].is_dated:
        candidates = take_dates(selection, [each for each in candidates if not each.is_dated])
    if len(candidates) == 1:
        return selection.take("time", candidates[0])
    if len(candidates) > 1:
        groups = Answer("each column is a group of its own", {"by": ["columns"]}, is_remote=True)
        may_group = "group" not in selection.chosen and selection.may_group
        raise selection.unclear("time", candidates, *([groups] if may_group else []))
    others = [e for e in selection.untaken() if "id" not in e.names and not e.is_dated]
    if others:
        raise selection.unclear("time", others)
    raise ValueError(
        "No column holds lifetimes. Add one, or both a start date and an end date. If a column is "
        "the time after all, name it with --time (time= in Python)."
    )


def _find_survivors(selection: ColumnSelection, time: Column) -> None:
    """A column headed "Suspended" may list the survivors' times, or say how many left."""
    lists = [e for e in selection.named("survivors") if e.is_numeric and not e.is_mostly_flags]
    lists = [each for each in lists if "0" not in each.codes]
    for column in lists:
        is_full = not column.is_padding.any() and not time.is_padding.any()
        may_count = "removed" in column.names and "removed" not in selection.chosen
        if is_full and may_count and column.is_whole:
            if time.names == {"time"} and column.numbers.max() < np.nanmin(time.numbers):
                return
            raise selection.unclear("survivors", [column], otherwise=_withdrawn(column))
    selection.settle("survivors", lists)


def _find_status(selection: ColumnSelection, time: Column) -> None:
    named = [each for each in selection.named("status") if _bears_out_status(each)]
    if all(each.names != {"status"} for each in named) and _settle_event_table(selection):
        return
    if named:
        named = [each for each in named if each.is_worded or each.is_mostly_flags] or named
        for each in named:
            # Ones and zeros under "Removed" may flag the survivors, or count them.
            may_count = headings.is_plural(each.name) or len(each.codes) > 2
            if "removed" in each.names and each.is_whole and may_count:
                raise selection.unclear("status", named, otherwise=_withdrawn(each))
        selection.settle("status", partners(time, named))
        return
    # Passing over a status would turn survivors into failures, so every column is suspected.
    suspects = partners(time, [e for e in selection.untaken() if _may_be_status(e, time)])
    if len(suspects) > 1 or not all(map(_speaks_for_itself, suspects)):
        raise selection.unclear(
            "status", suspects, *_last_units_survived(selection, suspects, time)
        )
    selection.settle("status", suspects)


def _withdrawn(column: Column) -> str:
    return f"{column.label} is {ROLE_NAMES['removed']}"


def _last_units_survived(
    selection: ColumnSelection, suspects: list[Column], time: Column
) -> Iterator[Answer]:
    for column in suspects:
        last = _codes_of_the_last_units(column, time)
        failed = sorted(column.codes.keys() - last)
        if last and 0 < len(failed) <= 20 and not column.is_numeric:
            meaning = f"{column.label} is the status, and {min(last)[:40]!r} means still working"
            yield Answer(meaning, {"status": selection.option(column), "failed": failed})


def _bears_out_status(column: Column) -> bool:
    if column.is_dated:
        return False
    if column.is_worded or not column.names & {"count", "removed"}:
        return True
    return column.is_binary if headings.is_plural(column.name) else column.is_mostly_flags


def _tallies(selection: ColumnSelection) -> list[Column]:
    counting = [each for each in selection.untaken() if each.names & {"count", "tally"}]
    return [each for each in counting if each.is_whole and headings.names_failures(each.name)]


def _settle_event_table(selection: ColumnSelection) -> bool:
    """Whether the failures are counted beside the number at risk, or beside the survivors."""
    tallies = _tallies(selection)
    leaving = [each for each in selection.named("removed") if each.is_whole]
    if tallies and selection.named("risk"):
        return True
    if not tallies or not leaving:
        return False
    failed, left = tallies[0], leaving[0]
    if left.is_binary and "status" in left.names:
        if failed.numbers.all():
            raise selection.unclear("status", [left], otherwise=_withdrawn(left))
        if "status" in failed.names and np.array_equal(failed.numbers == 0, left.numbers):
            raise selection.unclear("status", [failed], otherwise=f"{failed.label} counts failures")
    return True


def partners(time: Column, candidates: list[Column]) -> list[Column]:
    """Of several status columns, those that share a tag with the time: Time80 and Cens80."""
    tags = headings.tags(time.name)
    return [each for each in candidates if headings.tags(each.name) & tags] or candidates


def _may_be_status(column: Column, time: Column) -> bool:
    if column.names - {"cause"} or len(column.codes) < 2 or column.is_serial or column.is_dated:
        return False
    if column.is_mostly_flags or column.is_worded or column.hint == "status":
        return True
    if "cause" in column.names and column.codes.keys() & _NO_CAUSE:
        return True
    if any(word in code for code in column.codes for word in _PLAINLY_CENSORED):
        return True
    return bool(_codes_of_the_last_units(column, time))


def _codes_of_the_last_units(column: Column, time: Column) -> set[str]:
    """Survivors share the last time, whatever they are called."""
    codes = Codes.of(column.cells[: time.filled])
    times = np.nan_to_num(time.numbers[: time.filled])
    is_last = times == times.max(initial=0)
    earlier = set(codes.index[~is_last].tolist())
    only_last = Counter(code for code in codes.index[is_last].tolist() if code not in earlier)
    is_pair = len(codes.names) == 2 and len(times) > 2
    return {codes.names[code] for code, count in only_last.items() if count > 1 or is_pair}


def _speaks_for_itself(column: Column) -> bool:
    """Whether reading the codes can be left to find out if they are a status.

    It takes words such as "suspended" at their word. It asks about two flags, unless the times
    show what they mean.
    """
    if "cause" in column.names:
        return column.is_mostly_flags or bool(column.codes.keys() & (CENSORED_WORDS | MISSING))
    if column.codes.keys() <= _FLAGS:
        return len(column.codes) == 2
    # Left and right may be the sides of a vehicle.
    may_be_sides = column.codes.keys() & LEFT_WORDS and not column.codes.keys() & BETWEEN_WORDS
    return column.is_worded and not may_be_sides


def _find_count(selection: ColumnSelection, has_status: bool) -> None:
    named = [e for e in selection.named("count") if not ("id" in e.names and e.is_serial)]
    if has_status:
        named = [each for each in named if not ("status" in each.names and each.is_binary)]
    elif selection.chosen.get("risk") or selection.named("removed"):
        named = _tallies(selection) or named
    named = [each for each in named if each.is_numeric or each.names == {"count"}]
    selection.settle("count", named, may_be_none=any(map(_may_not_count, named)))


def _may_not_count(column: Column) -> bool:
    """Whether the cells could as well be n itself, row numbers that restart, or running totals."""
    if "cumulative" in headings.words(column.name) or not column.is_whole:
        return False
    numbers = column.numbers
    if column.is_constant:
        return bool(numbers[0] > 1 and len(numbers) > 1)
    rises = np.diff(numbers)
    is_numbering = "id" in column.names and ((rises == 1) | (numbers[1:] == 1)).all()
    is_all_different = len(np.unique(numbers)) == len(numbers) > 5
    return bool(
        (is_numbering and numbers.max() > 2)
        or (is_all_different and ("id" in column.names or (rises > 0).all()))
    )


def _find_removed(selection: ColumnSelection, has_status: bool) -> None:
    named = [each for each in selection.named("removed") if each.is_numeric]
    if has_status:
        # Beside a status, flags only repeat it.
        named = [each for each in named if not ("status" in each.names and each.is_mostly_flags)]
    if selection.is_ruled_out("status") and not selection.chosen.get("count"):
        # The user has disowned a column such as "Censored", and not made it a number of units.
        named = [e for e in named if headings.is_plural(e.name) or not e.is_binary]
    if selection.chosen.get("risk"):
        # In the tables of lifelines, "removed" includes the failures.
        named = [e for e in named if not headings.is_one_of(e.name, "removed")] or named
    lettered = [each for each in named if "label" in each.names]
    named = [e for e in named if e not in lettered or (e.is_whole and not e.is_serial)]
    is_doubtful = any(e in lettered and (has_status or e.numbers.min() > 1) for e in named)
    selection.settle("removed", named, may_be_none=is_doubtful)

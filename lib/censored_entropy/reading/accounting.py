"""Account for all that a layout did not use: as harmless, with a caution, or with a question."""

import re
import shlex

import numpy as np

from ..arrays import Array
from ..checks import Question
from ..sample.observations import Observations
from ..sample.status import INSPECTION_WORDS
from . import headings
from .cells import numbered
from .columns import Column, ColumnSelection, labels

_NOUNS = r"units|specimens|items|samples|pieces|parts|components|devices|observations|prüflinge"
_NUMBER = r"(\d{1,3}(?:,\d{3})+|\d{1,8})(?![\d.,]\d|\d)"
_COUNT_IN_A_TITLE = re.compile(
    rf"(?:\b(?:{_NOUNS}|sample size|on test|tested)\b[a-z ]{{0,16}}[:=\s]|\bn\s*[:=\s])\s*{_NUMBER}"
    rf"|\b{_NUMBER} (?:\w+ )?(?:{_NOUNS}|on test|tested)\b|\b\d+ (?:of|out of) {_NUMBER}",
    re.IGNORECASE,
)
_STOP_IN_A_TITLE = re.compile(
    r"\b(?:stopped|ended|terminated|suspended|truncated|censored|tested|run|ran)"
    r" (?:at|after|for|until) (\d{1,3}(?:[, ]\d{3})+|\d{1,15}(?:\.\d+)?)"
    r"(?![.,]?\d|st\b|nd\b|rd\b|th\b| ?fail| ?%)",
    re.IGNORECASE,
)
_GROUPED_IN_A_TITLE = re.compile(r"interval.censored|failures in (each )?interval", re.IGNORECASE)
_ROLE_NAMES = {"lower": "lower bound", "upper": "upper bound", "entry": "age at entry"}


def refuse_other_designs(selection: ColumnSelection) -> None:
    """What is refused whatever the layout."""
    _refuse_intervals_without_bounds(selection)
    for column in selection.untaken():
        if len(column.codes) > 1 and all(map(headings.is_unit, column.codes)):
            raise ValueError(
                f"The column {column.label} mixes units of time. Convert the times to one unit."
            )


def _refuse_intervals_without_bounds(selection: ColumnSelection) -> None:
    matches = filter(None, map(_GROUPED_IN_A_TITLE.search, selection.table.titles))
    match = next(matches, None)
    if match is None or "lower" in selection.chosen or selection.headed("lower"):
        return
    if not any(each.codes.keys() & INSPECTION_WORDS for each in selection.columns):
        raise ValueError(
            f"The text above the table says {match[0]!r}, but no column is headed as a bound. One "
            "time for each interval, such as its midpoint, does not show when the units were "
            "inspected. Give each interval's two ends as columns, and name them with --lower and "
            "--upper (lower= and upper= in Python)."
        )


def ask_about_entry(selection: ColumnSelection) -> None:
    """An age at entry may be a covariate, beside times that are counted from that entry."""
    if "entry" in selection.chosen:
        return
    candidates = selection.headed("entry")
    time = selection.chosen.get("time")
    if time is not None and time.role == "upper" and not selection.is_ruled_out("lower"):
        candidates += [e for e in selection.headed("lower") if not e.is_dated]
    for column in candidates:
        is_count = headings.is_one_of(column.name, "entrance") and set(column.cells[1:]) <= {"0"}
        holds_ages = column.is_numeric and not column.is_serial and not is_count
        if holds_ages and column.codes.keys() - {"0"}:
            option = selection.option(column)
            raise Question(
                f"The column {column.label} may mark late entry. If it is the age at which each "
                f"unit was first watched, and the times are ages too, give --entry "
                f"{shlex.quote(option)}. If each unit was watched from time zero, give --entry "
                "none (entry= in Python).",
                entry=option,
            )


def account_for_repairs(selection: ColumnSelection, observations: Observations) -> list[str]:
    """The ages of one machine at its repairs are no sample of lifetimes."""
    time = selection.chosen.get("time")
    if "system" in selection.chosen or time is None or observations.is_interval.any():
        return []
    for column in selection.untaken():
        is_system = headings.is_one_of(column.name, "system", "system id", "machine", "machine id")
        repeats = max(column.codes.values()) > 1
        if is_system and repeats and _is_log(selection, column, observations):
            option = selection.option(column)
            raise Question(
                f"The column {column.label} repeats, so this may be a log of repairs. If each time "
                f"is a system's age at a repair, give --system {shlex.quote(option)}. If each is "
                "a lifetime, or the time since the last repair, give --system none (system= in "
                "Python).",
                system=option,
            )
    if "cumulative" in headings.words(time.name):
        return [
            f"Caution: if {time.label} gives the age of one machine at each of its repairs, give "
            "--system single (system= in Python)."
        ]
    return []


def _is_log(selection: ColumnSelection, system: Column, observations: Observations) -> bool:
    """Whether the rows could be a log, in which a system ends once, and after its repairs."""
    if not (observations.count == 1).all():
        return False
    systems = np.array(numbered(system.cells))[selection.source_rows]
    last_age = np.zeros(systems.max() + 1)
    np.maximum.at(last_age, systems, observations.low)
    ended = systems[~observations.is_failure]
    ends_last = (observations.low[~observations.is_failure] == last_age[ended]).all()
    return bool(ends_last) and len(np.unique(ended)) == len(ended)


def refuse_unread_inspections(selection: ColumnSelection, observations: Observations) -> None:
    """Columns that were passed over, though they say what the inspections found."""
    for column in selection.headed("status"):
        found = sorted(column.codes.keys() & INSPECTION_WORDS)
        is_read = observations.is_interval.any() or selection.is_ruled_out("status")
        if found and not is_read:
            raise ValueError(
                f"The column {column.label} has the code {found[0]!r}, for a failure that was "
                "found at an inspection. Name it with --status (status= in Python)."
            )
    at_risk = selection.headed("risk")
    lacks_survivors = observations.is_failure.all() and "removed" not in selection.chosen
    if at_risk and lacks_survivors and observations.is_interval.any():
        raise ValueError(
            f"The column {labels(at_risk)} gives numbers at risk, which are not read beside "
            "bounds. Add a column of the units withdrawn at each upper bound, the last survivors "
            "included, and name it with --removed; or give --removed none if every unit failed."
        )


def account_for_titles(
    titles: list[str], observations: Observations, n: int | None, is_stop_settled: bool
) -> list[str]:
    """A line above the table may give the units on test and the stop, beside only the failures."""
    listed = int(observations.count.sum())
    lists_survivors = bool(observations.count[~observations.is_failure].any())
    stop = None
    if not is_stop_settled and not lists_survivors:
        stop = _stop_in_titles(titles, observations.last_seen.max())
    if n is not None:
        if stop is not None and n > listed:
            raise Question(
                f"The text above the table says that the test ran until {stop:.15g}, after its "
                f"last failure. Give --stop-time {stop:.15g} if the survivors ran that long, or "
                "else --stop-at-last-failure (stop_time= or stop_at_last_failure= in Python).",
                stop_time=stop,
            )
        return []
    for title in titles:
        for match in _COUNT_IN_A_TITLE.finditer(title[:1000]):
            stated = int(next(filter(None, match.groups())).replace(",", ""))
            if stated > listed:
                seen = f"text {match[0]!r} may give the units on test, but {listed:,} are listed."
                if lists_survivors:
                    return [f"Caution: the {seen}"]
                raise _ask_for_n(f"The {seen}", stated, listed, stop)
    return []


def _stop_in_titles(titles: list[str], last_failure: float) -> float | None:
    """A stop before the last failure is in some other unit, and one at it changes nothing."""
    for title in titles:
        for match in _STOP_IN_A_TITLE.finditer(title[:1000]):
            stop = float(re.sub("[, ]", "", match[1]))
            if stop > last_failure:
                return stop
    return None


def _ask_for_n(seen: str, stated: int, listed: int, stop: float | None) -> Question:
    if stop is None:
        advice = (
            f"Give --n {stated} if the test ended at the last failure, and --stop-time as well if "
            "it was stopped by the clock."
        )
    else:
        advice = f"Give --n {stated} --stop-time {stop:.15g} if the rest ran until that time."
    return Question(
        f"{seen} {advice} Give --n {listed} if these are all (n= and stop_time= in Python).",
        n=stated,
        **({} if stop is None else {"stop_time": stop}),
    )


def _may_count_units(column: Column) -> bool:
    is_varied = len(column.codes) > 1 and not column.is_serial
    has_few = "0" in column.codes or "1" in column.codes
    return column.role is None and column.is_whole and is_varied and has_few


def _may_group(column: Column) -> bool:
    repeats = 1 < len(column.codes) <= column.codes.total() / 2
    return repeats and column.role not in {"cause", "status", "time"} and "" not in column.codes


def account_for_columns(selection: ColumnSelection, times: Array, must_group: bool) -> list[str]:
    """With `must_group`, test conditions are a question, and not only a caution."""
    if len(selection.columns) == 1:
        return []
    rest = selection.untaken()
    used = [
        f"{column.label} as the {_ROLE_NAMES.get(role, role)}"
        for role, column in selection.chosen.items()
        if column
    ]
    note = f"Read the columns {', '.join(used[:12])}"
    if rest:
        note += f"; ignored {labels(rest)}"
    notes = [f"{note}."]
    if not {"count", "removed", "failures"} & selection.chosen.keys():
        doubtful = [each for each in rest if _may_count_units(each)]
        # Counts stand for repeated rows, and most of them are small.
        has_few_repeats = len(times) > 4 and len(np.unique(times)) >= len(times) - 1
        for column in doubtful:
            is_mostly_small = max(column.share("0"), column.share("1")) >= 0.6
            if has_few_repeats and is_mostly_small and not _is_two_way(column):
                raise selection.unclear("count", [column], " For units withdrawn, use --removed.")
        if doubtful:
            notes.append(
                f"Caution: if {labels(doubtful)} gives numbers of units, name it with --count or "
                "--removed."
            )
    return notes + _account_for_groups(selection, rest, must_group)


def _is_two_way(column: Column) -> bool:
    return column.codes.keys() <= {"0", "1"}


def _account_for_groups(
    selection: ColumnSelection, rest: list[Column], must_group: bool
) -> list[str]:
    if selection.is_ruled_out("group"):
        return []
    candidates = [each for each in rest if _may_group(each)]
    conditions = [each for each in candidates if each.role == "condition"]
    if conditions and must_group and "group" not in selection.chosen:
        options = " ".join(f"--by {shlex.quote(selection.option(each))}" for each in conditions)
        raise Question(
            f"The column {labels(conditions)} marks different test conditions, and a mix of them "
            f"need not follow any one law. Give {options} to test each group, or --by none to "
            "pool them.",
            by=["none"],
        )
    if not candidates:
        return []
    note = (
        f"Caution: {labels(candidates)} may mark groups, which were pooled. To test each, give "
        "--by (read_groups in Python)."
    )
    if not {"status", "failures", "upper"} & selection.chosen.keys():
        note += " If it marks survivors, give --status."
    return [note]

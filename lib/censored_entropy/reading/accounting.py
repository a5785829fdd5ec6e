"""Account for all that a layout did not use: as harmless, with a caution, or with a question."""

import re
import shlex

import numpy as np

from ..checks import Question
from ..sample.status import INTERVAL_REFUSAL, INTERVAL_WORDS
from . import headings
from .columns import Column, Ledger, labels
from .layouts import LATE_ENTRY_REFUSAL, Units

_NOUNS = r"units|specimens|items|samples|pieces|parts|components|devices|observations|prüflinge"
_NUMBER = r"(\d{1,3}(?:,\d{3})+|\d{1,8})(?![\d.,]\d|\d)"
_COUNT_IN_A_TITLE = re.compile(
    rf"(?:\b(?:{_NOUNS}|sample size|on test|tested)\b[a-z ]{{0,16}}[:=\s]|\bn\s*[:=\s])\s*{_NUMBER}"
    rf"|\b{_NUMBER} (?:\w+ )?(?:{_NOUNS}|on test|tested)\b|\b\d+ (?:of|out of) {_NUMBER}",
    re.IGNORECASE,
)
_GROUPED_IN_A_TITLE = re.compile(r"interval.censored|failures in (each )?interval", re.IGNORECASE)


def refuse_other_designs(ledger: Ledger) -> None:
    """What no choice of columns could mend."""
    for title in ledger.table.titles:
        if match := _GROUPED_IN_A_TITLE.search(title):
            raise ValueError(f"The text above the table says {match[0]!r}. {INTERVAL_REFUSAL}")
    for column in ledger.columns:
        if column.role == "status" and (found := sorted(column.codes.keys() & INTERVAL_WORDS)):
            raise ValueError(
                f"The column {column.label} has the code {found[0]!r}. {INTERVAL_REFUSAL}"
            )
    for column in ledger.headed("entry"):
        is_count = headings.is_one_of(column.name, "entrance") and set(column.cells[1:]) <= {"0"}
        if (
            column.is_numeric
            and not column.is_serial
            and not is_count
            and column.codes.keys() - {"0"}
        ):
            raise ValueError(f"The column {column.label} gives ages at entry. {LATE_ENTRY_REFUSAL}")
    for column in ledger.untaken():
        if len(column.codes) > 1 and all(map(headings.is_unit, column.codes)):
            raise ValueError(
                f"The column {column.label} mixes units of time. Convert the times to one unit."
            )


def account_for_titles(titles: list[str], n: int, lists_survivors: bool) -> list[str]:
    """A line above the table may give the units on test, when only the failures are listed."""
    for title in titles:
        for match in _COUNT_IN_A_TITLE.finditer(title[:1000]):
            stated = int(next(filter(None, match.groups())).replace(",", ""))
            if stated > n:
                seen = f"The text {match[0]!r} may give the units on test, but {n:,} are listed."
                if lists_survivors:
                    return [f"Caution: {seen[0].lower()}{seen[1:]}"]
                raise Question(
                    f"{seen} Give --n {stated} if the rest survived the last failure, or --n {n} "
                    "if these are all (n= in Python).",
                    n=stated,
                )
    return []


def _may_count_units(column: Column) -> bool:
    is_varied = len(column.codes) > 1 and not column.is_serial
    has_few = "0" in column.codes or "1" in column.codes
    return column.role is None and column.is_whole and is_varied and has_few


def _may_group(column: Column) -> bool:
    repeats = 1 < len(column.codes) <= column.codes.total() / 2
    return repeats and column.role not in {"cause", "status", "time"} and "" not in column.codes


def account_for_columns(ledger: Ledger, units: Units, must_group: bool) -> list[str]:
    """With `must_group`, test conditions are a question, and not only a caution."""
    if len(ledger.columns) == 1:
        return []
    rest = ledger.untaken()
    used = [f"{column.label} as the {role}" for role, column in ledger.chosen.items() if column]
    notes = [f"Read the columns {', '.join(used[:12])}{f'; ignored {labels(rest)}' * bool(rest)}."]
    if not {"count", "removed", "failures"} & ledger.chosen.keys():
        doubtful = [each for each in rest if _may_count_units(each)]
        # Counts stand for repeated rows, and most of them are small.
        has_few_repeats = len(np.unique(units.times)) >= len(units.times) - 1 > 3
        for column in doubtful * has_few_repeats:
            if max(column.share("0"), column.share("1")) >= 0.6 and not _is_two_way(column):
                raise ledger.unclear("count", [column], " For units withdrawn, use --removed.")
        if doubtful:
            notes.append(
                f"Caution: if {labels(doubtful)} gives numbers of units, name it with --count or "
                "--removed."
            )
    return notes + _account_for_groups(ledger, rest, must_group)


def _is_two_way(column: Column) -> bool:
    return column.codes.keys() <= {"0", "1"}


def _account_for_groups(ledger: Ledger, rest: list[Column], must_group: bool) -> list[str]:
    if ledger.chosen.get("group", True) is None:
        return []
    candidates = [each for each in rest if _may_group(each)]
    conditions = [each for each in candidates if each.role == "condition"]
    if conditions and must_group and "group" not in ledger.chosen:
        options = " ".join(f"--by {shlex.quote(ledger.option(each))}" for each in conditions)
        raise Question(
            f"The column {labels(conditions)} marks different test conditions, and a mix of them "
            f"need not follow any one law. Give {options} to test each group, or --by none to "
            "pool them.",
            by=["none"],
        )
    if not candidates:
        return []
    has_status = "status" in ledger.chosen or "failures" in ledger.chosen
    return [
        f"Caution: {labels(candidates)} may mark groups, which were pooled. To test each, give "
        "--by (read_groups in Python)."
        + " If it marks survivors, give --status."
        * (not has_status)
    ]

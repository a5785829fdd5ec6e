"""From a source and the user's options to life tests: bytes, rows, a table, observations."""

import gc
import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .. import checks
from ..arrays import Array
from ..sample.life_test import LifeTest
from ..sample.observations import Observations
from ..sample.row_checks import check_rows
from . import accounting, histories
from .cells import COMMA_NOTE, THOUSANDS_NOTE, numbered
from .columns import Choice, Column, ColumnSelection
from .frames import is_frame, tabulate_frame
from .layouts import recognise
from .source import load
from .table import Table, tabulate

MAX_GROUPS = 1000
_MOST_QUESTIONS = 5
_TWO_COLUMNS_NOTE = (
    "Caution: if the commas part two columns instead, add a heading, or name the point as the "
    "decimal mark with --decimal (decimal= in Python)."
)


@dataclass(frozen=True)
class Options:
    """As in `read_life_test`, with the columns to group by."""

    n: int | None = None
    stop_time: float | None = None
    time: Choice = None
    status: Choice = None
    count: Choice = None
    removed: Choice = None
    survivors: Choice = None
    lower: Choice = None
    upper: Choice = None
    entry: Choice = None
    system: Choice = None
    failed: Any = None
    stop_at_last_failure: bool = False
    resolution: float | None = None
    rounding: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    by: Sequence[str | int] = ()


@dataclass(frozen=True)
class Reading:
    #: The headings of the columns that part the groups; none if the rows are pooled.
    by: tuple[str, ...]
    groups: dict[tuple[str, ...], LifeTest]


@dataclass(frozen=True)
class _Interpretation:
    """What a table says under some options. Making one warns of nothing, so it can be a trial."""

    observations: Observations
    by: tuple[str, ...]
    rows_of_groups: dict[tuple[str, ...], Array]
    guesses: list[str]


def read(source: Any, options: Options, must_group: bool = False) -> Reading:
    with _without_collection():
        table = _table(source, options)
        try:
            interpretation = _interpret(table, options, must_group)
        except checks.Question as question:
            raise ValueError(_with_sequels(question, table, options, must_group)) from None
        samples, inferred = _life_tests(interpretation, options)
    for guess in dict.fromkeys([*interpretation.guesses, *inferred]):
        checks.guessed(guess)
    return Reading(interpretation.by, samples)


@contextmanager
def _without_collection() -> Iterator[None]:
    """A million small lists, none in a cycle, would keep the collector busier than the reader."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _with_sequels(
    question: checks.Question, table: Table, options: Options, must_group: bool
) -> str:
    """Follow one answer to each question, so that a single message can ask them all."""
    messages = [str(question)]
    while len(messages) < _MOST_QUESTIONS:
        options = replace(options, **question.likely)
        try:
            _interpret(table, options, must_group)
        except checks.Question as sequel:
            if str(sequel) not in messages:
                question = sequel
                messages.append(str(sequel))
                continue
        except ValueError:
            pass
        break
    return "\nThen, going by the first choice: ".join(messages)


def _table(source: Any, options: Options) -> Table:
    if options.decimal is not None:
        checks.one_of("decimal mark", options.decimal, (".", ","))
    if options.stop_time is not None:
        checks.positive_number("The stop time", options.stop_time)
    if not is_frame(source):
        sheet = load(source, options.sheet, options.decimal, options.encoding)
        table = tabulate(sheet, options.time)
        return replace(table, guessed_encoding=sheet.guessed_encoding)
    if options.sheet is not None:
        raise ValueError(f"A DataFrame has no sheet {options.sheet!r}; leave sheet out.")
    return tabulate_frame(source)


def _interpret(table: Table, options: Options, must_group: bool) -> _Interpretation:
    selection = ColumnSelection(
        table, options.decimal, options.failed, options.stop_at_last_failure
    )
    is_single = _is_keyword(selection, options.system, "single")
    named = {
        "time": options.time,
        "status": options.status,
        "count": options.count,
        "removed": options.removed,
        "survivors": options.survivors,
        "lower": options.lower,
        "upper": options.upper,
        "entry": options.entry,
        "system": "none" if is_single else options.system,
    }
    selection.take_named(named | _group_roles(selection, options))
    _check_named_bounds(selection)
    accounting.refuse_other_designs(selection)
    observations = recognise(selection)
    accounting.refuse_unread_inspections(selection, observations)
    accounting.ask_about_entry(selection)
    repair_notes = accounting.account_for_repairs(selection, observations)
    observations = histories.with_entry(selection, observations)
    observations = histories.with_system(selection, observations, is_single)
    times = observations.last_seen
    notes = [
        *_encoding_notes(table),
        *table.notes,
        *accounting.account_for_columns(selection, times, must_group),
        *selection.notes,
        *_cautions(selection, times),
        *repair_notes,
        *observations.notes,
    ]
    by, rows_of_groups = _groups(selection, observations)
    for rows in rows_of_groups.values():
        _check_group(selection, observations, rows, options.stop_time)
    if observations.system is None:
        notes += _account_for_unlisted(table, observations, options, is_grouped=bool(by))
    observations = replace(observations, notes=tuple(notes))
    return _Interpretation(observations, by, rows_of_groups, _guesses(selection))


def _is_keyword(selection: ColumnSelection, choice: Choice, word: str) -> bool:
    """A heading comes before a keyword of the same spelling."""
    is_heading = any(each.name.casefold() == word for each in selection.columns)
    return str(choice).strip().casefold() == word and not is_heading


def _check_named_bounds(selection: ColumnSelection) -> None:
    named = [role for role in ("lower", "upper") if selection.chosen.get(role)]
    if len(named) == 1:
        raise ValueError(
            "Name both bounds, with --lower and --upper (lower= and upper= in Python)."
        )
    has_other_times = selection.chosen.get("time") or selection.chosen.get("survivors")
    if named and (has_other_times or "columns" in selection.chosen):
        raise ValueError(
            "--lower and --upper give the times, so leave out --time, --survivors and --by columns."
        )


def _check_group(
    selection: ColumnSelection, observations: Observations, rows: Array, stop_time: float | None
) -> None:
    """Each group on its own, since two groups may give their systems the same names."""
    source_rows = selection.source_rows[rows]
    check_rows(
        observations.take(rows), lambda row: selection.table.where(source_rows[row]), stop_time
    )


def _account_for_unlisted(
    table: Table, observations: Observations, options: Options, is_grouped: bool
) -> list[str]:
    """Notes on the units that may have been on test without being in the file."""
    listed = int(observations.count.sum())
    if is_grouped and options.n not in (None, listed):
        raise ValueError("--n cannot say which group a survivor is in. List the survivors as rows.")
    is_stop_settled = options.stop_time is not None or options.stop_at_last_failure
    notes = accounting.account_for_titles(table.titles, observations, options.n, is_stop_settled)
    if observations.count[~observations.is_failure].any():
        return notes
    if options.n is not None:
        if options.n > listed and not is_stop_settled:
            notes.append(
                "The survivors were taken to stop at the last failure. If the test was stopped by "
                "the clock, give --stop-time too (stop_time= in Python)."
            )
        return notes
    if is_grouped or observations.entry is not None:
        advice = "list the survivors"
    else:
        advice = (
            "give --n, with --stop-time if it was stopped by the clock (n= and stop_time= in "
            "Python)"
        )
    return [
        *notes,
        f"No survivors are listed, so this is a complete sample of {listed:,}. If more units were "
        f"on test, {advice}.",
    ]


def _life_tests(
    interpretation: _Interpretation, options: Options
) -> tuple[dict[tuple[str, ...], LifeTest], list[str]]:
    """Each group's sample, and their warnings, held back so that each is given only once."""
    samples = {}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", checks.DataWarning)
        for key, rows in interpretation.rows_of_groups.items():
            observations, n = interpretation.observations.take(rows), options.n
            if interpretation.by and observations.system is None:
                n = int(observations.count.sum())
            samples[key] = LifeTest(
                observations,
                n,
                stop_time=options.stop_time,
                stop_at_last_failure=options.stop_at_last_failure,
                resolution=options.resolution,
                rounding=options.rounding,
            )
    guesses = []
    for each in caught:
        if each.category is checks.DataWarning:
            guesses.append(str(each.message))
        else:
            warnings.warn_explicit(each.message, each.category, each.filename, each.lineno)
    return samples, guesses


def _group_roles(selection: ColumnSelection, options: Options) -> dict[str, Choice]:
    names = [str(each).strip().casefold() for each in options.by]
    if "none" in names or any(_is_keyword(selection, each, "columns") for each in names):
        if len(names) > 1:
            raise ValueError("--by none and --by columns each stand alone.")
        if names == ["columns"]:
            return {"group": "none", "columns": "none"}
        return {"group": "none"}
    roles: dict[str, Choice] = {}
    for number, choice in enumerate(options.by, 1):
        role = "group" if number == 1 else f"group {number}"
        roles[role] = choice
    return roles


def _encoding_notes(table: Table) -> list[str]:
    if table.guessed_encoding is None:
        return []
    return [
        f"Read the text as {table.guessed_encoding}. If words look wrong, give --encoding "
        "(encoding= in Python)."
    ]


def _guesses(selection: ColumnSelection) -> list[str]:
    """The notes on readings that change the answer, and that an option would settle."""
    guesses = []
    # The legacy encodings agree on ASCII, so the guess matters only to a cell beyond it.
    if selection.table.guessed_encoding is not None:
        used = [column for column in selection.chosen.values() if column]
        if not all("".join(column.cells).isascii() for column in used):
            guesses += _encoding_notes(selection.table)
    if THOUSANDS_NOTE in selection.notes:
        guesses.append(THOUSANDS_NOTE)
    elif _commas_may_part_columns(selection):
        guesses.append(_TWO_COLUMNS_NOTE)
    return guesses + selection.guesses


def _commas_may_part_columns(selection: ColumnSelection) -> bool:
    table = selection.table
    is_bare_column = table.names is None and len(table.columns) == 1
    is_open = selection.decimal is None and table.usual_mark != ","
    return is_bare_column and is_open and COMMA_NOTE in selection.notes


def _cautions(selection: ColumnSelection, times: Array) -> list[str]:
    """Readings that are likely, but that the file alone cannot confirm."""
    table, notes = selection.table, []
    if _commas_may_part_columns(selection):
        notes.append(_TWO_COLUMNS_NOTE)
    elif table.names is None and COMMA_NOTE in selection.notes:
        notes.append("Caution: if the commas part two columns instead, add a heading.")
    if table.names is None and times[0] == 0:
        notes.append(f"Caution: the 0 at {table.where(0)} was read as a time, not as a heading.")
    is_one_list = len(times) == len(table.lines)
    if is_one_list and len(times) > 4 and math.isclose(times[-1], sum(times[:-1].tolist())):
        notes.append(f"Caution: {table.where(-1)} is the sum of the times above. Is it a total?")
    return notes


def _group_columns(selection: ColumnSelection) -> list[Column]:
    chosen = selection.chosen.items()
    return [column for role, column in chosen if column and role.startswith("group")]


def _groups(
    selection: ColumnSelection, observations: Observations
) -> tuple[tuple[str, ...], dict[tuple[str, ...], Array]]:
    """The headings that part the groups, and the rows of each, in order of appearance."""
    held = np.flatnonzero(observations.count)
    source_rows = selection.source_rows[held]
    by: tuple[str, ...]
    if selection.source_columns is not None:
        by = ("column",)
        labels = [selection.source_columns[held]]
    else:
        columns = _group_columns(selection)
        by = tuple(each.name or str(each.index + 1) for each in columns)
        labels = [np.array(each.cells, dtype=object)[source_rows] for each in columns]
    if not by:
        return by, {(): held}
    for name, cells in zip(by, labels, strict=True):
        is_blank = cells == ""
        if is_blank.any():
            where = selection.table.where(source_rows[is_blank.argmax()])
            raise ValueError(f"At {where}, the group {name!r} is missing. Fill it in.")
    codes = np.array([numbered(cells) for cells in labels])
    _, firsts, group_of_row = np.unique(codes, axis=1, return_index=True, return_inverse=True)
    if len(firsts) > MAX_GROUPS:
        raise ValueError(
            f"There are {len(firsts):,} groups; the limit is {MAX_GROUPS:,}. Check --by."
        )
    group_of_row = group_of_row.ravel()
    rows_of_groups = {}
    for first in np.sort(firsts):
        key = tuple(str(cells[first]) for cells in labels)
        rows_of_groups[key] = held[group_of_row == group_of_row[first]]
    return by, rows_of_groups

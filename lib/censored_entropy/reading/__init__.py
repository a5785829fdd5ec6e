"""Read a life test from a file: bytes, then rows, then a table, then a `LifeTest`."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from .. import checks
from ..arrays import Array
from ..sample.life_test import LifeTest
from ..sample.records import Design, Records
from ..sample.status import Codes, read_status
from .cells import is_marked, parse_numbers, unmarked
from .columns import choose
from .frames import is_frame, tabulate_frame
from .headings import meaning_of_one
from .layout import Table, tabulate
from .source import Source, load


def read_life_test(
    path: Source | Any,
    *,
    n: int | None = None,
    time: str | int | None = None,
    status: str | int | None = None,
    count: str | int | None = None,
    removed: str | int | None = None,
    failed: Any = None,
    stop_at_last_failure: bool = False,
    resolution: float | None = None,
    rounding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> LifeTest:
    """Read a life test from a CSV, TSV, plain text or xlsx file, or from a DataFrame.

    The encoding, separator, titles and columns are detected. What was assumed is in the
    sample's ``notes``; what is ambiguous is refused, with the option that settles it.

    Parameters
    ----------
    path : path, open file or pandas.DataFrame
        A file may hold 256 MB, and a workbook 512 MB once unpacked.
    n : int, optional
        The units on test, when the file lists only the failures.
    time, status, count, removed : str or int, optional
        A column's heading, or its number counted from 1. "none" says there is no such column.
        `count` gives the units in a row, and `removed` the further units withdrawn at its time.
    failed, stop_at_last_failure, resolution, rounding
        As in `LifeTest`.
    decimal : {".", ","}, optional
        The decimal mark.
    sheet : str, optional
        The sheet of a workbook.

    Returns
    -------
    LifeTest

    Raises
    ------
    ValueError
        If the file is unreadable or ambiguous, a cell is bad (its line is named), or the design
        is not Type-II.

    Examples
    --------
    >>> import io
    >>> import censored_entropy as ce
    >>> ce.read_life_test(io.StringIO("4 13 21 38 38+ 38+"))
    4 failures among 6 units, Type-II censored
    """
    if decimal is not None:
        checks.one_of("decimal mark", decimal, (".", ","))
    table, usual_mark = _table(path, sheet, decimal, time)
    choices = {"time": time, "status": status, "count": count, "removed": removed}
    roles, column_notes = choose(table, choices)
    cells = [unmarked(cell) for cell in table.columns[roles["time"]]]
    times, mark = parse_numbers(cells, "time", table.where, decimal, usual_mark)
    notes = [*table.notes, *column_notes, *_cautions(table, times, mark)]
    design = _design(table, roles, times, mark, failed, stop_at_last_failure)
    notes += design.notes
    if n is None and design.kind == "complete":
        notes.append(
            f"No survivors are listed, so this is a complete sample of {len(design.failures):,}. "
            "If more units were on test, give --n (n= in Python)."
        )
    design = replace(design, notes=tuple(notes))
    return LifeTest(design, n, resolution=resolution, rounding=rounding)


def _table(
    source: Any, sheet: str | None, decimal: str | None, time: str | int | None
) -> tuple[Table, str]:
    """The table, and the decimal mark that its kind of source usually has."""
    if is_frame(source):
        if sheet is not None:
            raise ValueError(f"A DataFrame has no sheet {sheet!r}; leave sheet out.")
        return tabulate_frame(source), "."
    loaded = load(source, sheet, decimal)
    table = tabulate(loaded.rows, time)
    return replace(table, notes=[*loaded.notes, *table.notes]), loaded.usual_mark


def _cautions(table: Table, times: Array, mark: str) -> list[str]:
    """Readings that are likely, but that the file alone cannot confirm."""
    notes = []
    if mark == ",":
        notes.append("Commas in the times were read as decimal marks.")
        if table.names is None:
            notes.append("Caution: if the commas part two columns instead, add a heading.")
    if table.names is None and times[0] == 0:
        notes.append(f"Caution: the 0 at {table.where(0)} was read as a time, not as a heading.")
    if len(times) > 4 and math.isclose(times[-1], sum(times[:-1].tolist())):
        notes.append(f"Caution: {table.where(-1)} is the sum of the times above. Is it a total?")
    return notes


def _whole_numbers(table: Table, column: int, mark: str) -> Array:
    counts, _ = parse_numbers(table.columns[column], "count", table.where, None, mark)
    if (bad := np.flatnonzero((counts % 1 != 0) | (counts > checks.MAX_UNITS))).size:
        raise ValueError(
            f"At {table.where(bad[0])}, the count {table.columns[column][bad[0]]!r} is not a "
            f"whole number within the limit of {checks.MAX_UNITS:,} units. Correct it."
        )
    return counts


def _design(
    table: Table, roles: dict[str, int], times: Array, mark: str, failed: Any, stop: bool
) -> Design:
    marked = np.array([is_marked(cell) for cell in table.columns[roles["time"]]])
    rows, counts = np.arange(len(times)), np.ones(len(times))
    if "count" in roles:
        counts = _whole_numbers(table, roles["count"], mark)
    if "status" in roles:
        if marked.any() or "removed" in roles:
            place = table.where(int(marked.argmax())) if marked.any() else "a column of removals"
            raise ValueError(
                f"Survivors are given both by the status column and by {place}. Keep one, or "
                "give 'none' to --status or --removed."
            )
        codes = np.array(table.columns[roles["status"]])
    elif failed is not None:
        raise ValueError(f"The code {failed!r} was given, but no status column; use --status.")
    else:
        codes = np.where(marked, "+", "failed")
    if "removed" in roles:
        counts = np.concatenate([counts, _whole_numbers(table, roles["removed"], mark)])
        rows, codes = np.tile(rows, 2), np.concatenate([codes, np.full(len(times), "+")])
    held = counts > 0
    if not held.any():
        raise ValueError("Every count is zero, so the file holds no units.")
    rows = rows[held]
    records = Records(times[rows], counts[held], lambda row: table.where(rows[row]))
    heading = table.names[roles["status"]] if table.names and "status" in roles else ""
    found, notes = read_status(
        Codes.of(codes[held]), records, meaning_of_one(heading), failed, stop
    )
    return records.design(found, stop, notes if "status" in roles else [])

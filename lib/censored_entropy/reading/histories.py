"""Add what the user's columns say of each unit's past: its age at entry, or its system."""

from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..sample.observations import Observations
from .cells import PADDING, numbered
from .columns import Column, ColumnSelection


def with_entry(selection: ColumnSelection, observations: Observations) -> Observations:
    column = selection.chosen.get("entry")
    if column is None:
        return observations
    rows = _filled_rows(selection, column, "age at entry", "Write 0 for a unit observed from new.")
    ages = selection.times(column, rows)
    return replace(observations, entry=ages[selection.source_rows]).unblurred()


def with_system(
    selection: ColumnSelection, observations: Observations, is_single: bool
) -> Observations:
    column = selection.chosen.get("system")
    systems: Array
    if is_single:
        systems = np.zeros(len(observations.low), dtype=np.intp)
    elif column is not None:
        rows = _filled_rows(selection, column, "system", "Fill it in on every row.")
        systems = np.array(numbered(column.cells[:rows]))[selection.source_rows]
    else:
        return observations
    return replace(observations, system=systems)


def _filled_rows(selection: ColumnSelection, column: Column, what: str, remedy: str) -> int:
    """How many rows of the table were read. The column must have a value in each."""
    if not selection.has_whole_rows:
        raise ValueError(
            f"The times are in several columns, so {column.label} cannot give the {what} of each. "
            "Put the times in one column, with a status beside it."
        )
    rows = int(selection.source_rows.max()) + 1
    for row, cell in enumerate(column.cells[:rows]):
        if cell in PADDING:
            raise ValueError(f"At {selection.table.where(row)}, the {what} is missing. {remedy}")
    return rows

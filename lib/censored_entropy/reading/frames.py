"""A pandas DataFrame as a table. Its headings and rows need no finding."""

from typing import Any

from ..sample.durations import in_hours
from .table import Table, refuse_summaries
from .workbooks import cell_text


def is_frame(source: Any) -> bool:
    return hasattr(source, "columns") and hasattr(source, "iloc")


def tabulate_frame(frame: Any) -> Table:
    if frame.empty:
        raise ValueError(f"The DataFrame is empty: its shape is {frame.shape}.")
    names, columns, notes = [str(each).strip() for each in frame.columns], [], []
    for place, name in enumerate(names):
        column = frame.iloc[:, place]
        hours, converted = in_hours(column)
        if converted:
            notes.append(f"The column {name!r} holds durations, which are counted in hours.")
        pairs = zip(hours.tolist(), column.isna().tolist(), strict=True)
        columns.append([cell_text(None if missing else e) for e, missing in pairs])
    # pandas numbers the columns of a frame that has no heading.
    is_headed = list(frame.columns) != list(range(len(names)))
    table = Table(names if is_headed else None, columns, list(frame.index), notes, [], ".", "row")
    for first_cells in (list(map(str, frame.index)), columns[0]):
        refuse_summaries(first_cells, table.where)
    return table

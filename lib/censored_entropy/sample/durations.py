"""Times given as durations: NumPy's, pandas' or Python's."""

import datetime
from typing import Any

import numpy as np

NOTE = "The times are durations, and are counted in hours."
_HOUR = np.timedelta64(1, "h")


def in_hours(values: Any) -> tuple[Any, bool]:
    """Durations as plain hours, or anything else as it came; and whether they were durations."""
    try:
        given = np.asarray(values)
    except (TypeError, ValueError):
        return values, False
    if given.dtype.kind == "O" and any(isinstance(e, datetime.timedelta) for e in given.flat):
        # Whatever is no duration becomes NaN, which the caller reports by its index.
        hours = [
            each.total_seconds() / 3600 if isinstance(each, datetime.timedelta) else np.nan
            for each in given.flat
        ]
        return np.reshape(hours, given.shape), True
    if given.dtype.kind != "m" or np.ma.is_masked(values):
        return values, False
    if np.datetime_data(given.dtype)[0] in {"Y", "M", "generic"}:
        raise ValueError(
            f"Durations of type {given.dtype} have no fixed length; give them as plain numbers."
        )
    return given / _HOUR, True

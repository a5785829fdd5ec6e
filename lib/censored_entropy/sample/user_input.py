"""Observations from what a Python caller passes to `LifeTest`."""

import os
from dataclasses import replace
from typing import Any

import numpy as np

from .. import checks
from ..arrays import Array
from .observations import Observations
from .resolution import unblurred
from .status import Codes, read_status


def observations_from(
    data: Any, status: Any, failed: Any, stop: bool, entry: Any = None
) -> Observations | None:
    """None if the data are failure times alone, and list no survivors."""
    if entry is None:
        return _without_entry(data, status, failed, stop)
    if is_censored_data(data):
        raise ValueError(
            "CensoredData does not keep the order of the units, so it cannot be matched with "
            "their entry ages. Give LifeTest(times, status=..., entry=...)."
        )
    observations = _without_entry(data, status, failed, stop)
    if observations is None:
        observations = Observations.of(checks.non_negative_column("failures", data))
    ages = checks.non_negative_column("entry", entry)
    if len(ages) != len(observations.low):
        raise ValueError(
            f"entry has {len(ages)} ages for {len(observations.low)} times; give one for each."
        )
    return replace(observations, entry=ages).unblurred()


def _without_entry(data: Any, status: Any, failed: Any, stop: bool) -> Observations | None:
    if isinstance(data, Observations):
        return data
    if isinstance(data, str | os.PathLike):
        raise ValueError(f"Expected times; got {data!r}. To read a file, use read_life_test.")
    if hasattr(data, "columns") or getattr(getattr(data, "dtype", None), "names", None):
        raise ValueError("Expected times; got a whole table. Pick a column, or use read_life_test.")
    if is_censored_data(data):
        if status is not None:
            raise ValueError("CensoredData carries its own status; leave status out.")
        return _from_censored_data(data, failed, stop)
    if status is not None:
        return _from_status(data, status, failed, stop)
    if failed is not None:
        raise ValueError(f"failed={failed!r} names a status code, but no status was given.")
    return None


def is_censored_data(data: Any) -> bool:
    # SciPy's CensoredData has no public accessors, and importing it would slow every start.
    return hasattr(data, "_uncensored")


def _from_censored_data(data: Any, failed: Any, stop: bool) -> Observations:
    if len(data._left) or len(data._interval):
        return _from_bounds(data)
    if len(data._uncensored) == 0:
        return Observations.of(data._right, is_failure=False)
    status = np.repeat(["failed", "censored"], [len(data._uncensored), len(data._right)])
    return _from_status(np.concatenate([data._uncensored, data._right]), status, failed, stop)


def _from_bounds(data: Any) -> Observations:
    exact, left, right = (_times(data, name) for name in ("uncensored", "left", "right"))
    if (left == 0).any():
        raise ValueError(
            f"left has 0 at index {(left == 0).argmax()}, but no unit can be found failed at age "
            "zero. Give the age at which it was inspected."
        )
    bounds = data._interval
    if len(bounds):
        checks.non_negative_column("The lower bounds of interval", bounds[:, 0])
    low = np.concatenate([exact, np.zeros(len(left)), bounds[:, 0], right])
    high = np.concatenate([exact, left, bounds[:, 1], np.full(len(right), np.inf)])
    return Observations(low, high, np.ones(len(low))).unblurred()


def _times(data: Any, name: str) -> Array:
    times: Array = getattr(data, f"_{name}")
    return checks.non_negative_column(name, times) if len(times) else times


def _from_status(data: Any, status: Any, failed: Any, stop: bool) -> Observations:
    times = checks.non_negative_column("times", data)
    if np.ma.is_masked(status):
        raise ValueError("status has masked entries; fill them in.")
    if np.shape(status) != times.shape:
        raise ValueError(
            f"status has shape {np.shape(status)} for {len(times)} times; give one code for each."
        )
    units = Observations.of(unblurred(times))
    codes = Codes.of(status)
    meaning = "booleans" if _are_booleans(status) else "argument"
    observations, guesses = read_status(codes, units, "index {}".format, meaning, failed, stop)
    for guess in guesses:
        checks.guessed(guess)
    return observations


def _are_booleans(status: Any) -> bool:
    return all(isinstance(each, bool | np.bool_) for each in status)

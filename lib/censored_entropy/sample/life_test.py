"""The validated sample."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..arrays import Array
from . import durations
from .records import Design, Records
from .resolution import SHIFTS, infer_resolution, unblurred
from .scheme import Scheme
from .status import Codes, read_status

_DESIGNS = {
    "complete": "a complete sample",
    "Type-II": "Type-II censored",
    "progressive": "progressively Type-II censored",
    "Type-I": "stopped by the clock (Type-I)",
    "multiple": "multiply censored",
}


@dataclass(frozen=True, init=False, repr=False, eq=False)
class LifeTest:
    """The failure times of a life test and the times at which its survivors left.

    Parameters
    ----------
    failures : array_like or scipy.stats.CensoredData
        The failure times, in any order. With `status`, the time of every unit. Durations
        (timedeltas) are counted in hours.
    n : int, optional
        Units on test, failed or not; at most ten million. By default, the units given.
    removed : array_like of int, optional
        For progressive censoring: the working units withdrawn at each of `failures`.
    status : array_like, optional
        A code for each time. Words such as "F", "failed", "S" or "censored" mean what they say,
        and 1 or True means failed. Other numbers, or the reverse, are taken only if the times
        show a test that stopped at a failure; the notes then say so.
    failed : optional
        The status code, or list of codes, that means failed. The others then mean censored.
    stop_at_last_failure : bool, default False
        Cut survivors that ran past the last failure back to it.
    resolution : float or timedelta, optional
        The step to which times were recorded. Inferred if there are ties or zeros.
    rounding : {"up", "nearest", "down"}, optional
        The direction of rounding. By default "nearest" if a time is zero, else "up".

    Attributes
    ----------
    failures, removed : numpy.ndarray
        The sorted failure times, and the units withdrawn at each.
    censored : numpy.ndarray
        The sorted times of the survivors that left when no unit failed.
    design : {"complete", "Type-II", "progressive", "Type-I", "multiple"}
        The kind of censoring, as the times show it.
    n, r : int
        The numbers of units and of failures.
    resolution : float or None
        The recording step, given or inferred; None if the times count as exact.
    rounding : str or None
        The direction of rounding, if it was given.
    notes : tuple of str
        Everything that was inferred, in words.

    Raises
    ------
    ValueError
        If a time is missing or negative, the counts disagree, or the status is unclear.

    Examples
    --------
    >>> import censored_entropy as ce
    >>> ce.LifeTest([21, 4, 13, 38], n=6)
    4 failures among 6 units, Type-II censored
    >>> ce.LifeTest([4, 13, 21, 21], status=["F", "F", "F", "S"]).r
    3
    >>> ce.LifeTest([4, 13, 21, 30], status=[1, 1, 1, 0])
    3 failures among 4 units, stopped by the clock (Type-I)
    >>> ce.LifeTest([0.5, 0.5, 2.0, 3.5]).resolution
    0.5
    """

    failures: Array
    removed: Array
    censored: Array
    design: str
    n: int
    r: int
    resolution: float | None
    rounding: str | None
    notes: tuple[str, ...]
    #: Whether survivors were cut back, so that the design is Type-II only in form.
    was_cut_back: bool

    def __init__(
        self,
        failures: ArrayLike | Design,
        n: int | None = None,
        *,
        removed: ArrayLike | None = None,
        status: Sequence[Any] | Array | None = None,
        failed: Any = None,
        stop_at_last_failure: bool = False,
        resolution: Any = None,
        rounding: str | None = None,
    ) -> None:
        if shape := np.shape(np.asarray(n, dtype=object)):
            raise ValueError(
                f"n is the number of units; got a sequence of {shape[0]} values. To say which "
                "units failed, write LifeTest(times, status=events)."
            )
        given, are_durations = durations.in_hours(failures)
        notes = [durations.NOTE] if are_durations else []
        design = _design(given, status, failed, stop_at_last_failure)
        if design is None:
            design = _counted(checks.non_negative_column("failures", given), n, removed)
        elif removed is not None:
            raise ValueError("Give the withdrawn units by status or by removed, not both.")
        elif n is not None and design.n == len(design.failures):
            # With no survivor listed, n may still add them.
            design = replace(design, removed=Scheme.type_two(n, design.n).removed)
        elif n is not None and n != design.n:
            raise ValueError(
                f"n = {n}, but the failures and the survivors add up to {design.n}. "
                "Correct n or leave it out."
            )
        times, notes = design.failures, [*notes, *design.notes]
        for each in (times, design.removed, design.censored):
            each.flags.writeable = False

        if resolution is not None:
            if are_durations:
                resolution = np.asarray(durations.in_hours(resolution)[0]).tolist()
            resolution = checks.positive_number("resolution", resolution)
        elif (resolution := infer_resolution(times)) is not None:
            notes.append(
                f"The times have ties or zeros, so a rounding step of {resolution:.6g} was "
                "inferred. If that is wrong, give --resolution (resolution= in Python)."
            )
        if rounding is not None:
            checks.one_of("rounding", rounding, SHIFTS)
            if rounding == "up" and (times == 0).any():
                raise ValueError("A time of 0 cannot be rounded 'up'; use 'nearest' or 'down'.")

        self.__dict__.update(
            failures=times,
            removed=design.removed,
            censored=design.censored,
            design=design.kind,
            was_cut_back=design.was_cut_back,
            n=design.n,
            r=len(times),
            resolution=resolution,
            rounding=rounding,
            notes=tuple(notes),
        )

    def __repr__(self) -> str:
        step = "" if self.resolution is None else f", recorded in steps of {self.resolution:.6g}"
        return f"{self.r:,} failures among {self.n:,} units, {_DESIGNS[self.design]}{step}"


def _counted(times: Array, n: Any, removed: Any) -> Design:
    """Failures whose survivors are given by n or by `removed`."""
    scheme = Scheme.from_options(
        len(times) if n is None and removed is None else n, len(times), removed
    )
    order = np.argsort(times, kind="stable")
    return Design(times[order], scheme.removed if removed is None else scheme.removed[order])


def as_life_test(data: Any) -> LifeTest:
    """Bare times are a complete sample, which is said, as survivors are so easily forgotten."""
    if isinstance(data, LifeTest):
        return data
    sample = LifeTest(data)
    if sample.n == sample.r and not _is_censored_data(data):
        sample.__dict__["notes"] += (
            f"The {sample.r:,} times were taken as a complete sample. If more units were on test, "
            "give LifeTest(times, n=...).",
        )
    return sample


def _is_censored_data(data: Any) -> bool:
    # SciPy's CensoredData has no public accessors, and importing it would slow every start.
    return hasattr(data, "_uncensored")


def _design(data: Any, status: Any, failed: Any, stop: bool) -> Design | None:
    """Failures and removals, if the data lists survivors too."""
    if isinstance(data, Design):
        return data
    if isinstance(data, str | os.PathLike):
        raise ValueError(f"Expected times; got {data!r}. To read a file, use read_life_test.")
    if hasattr(data, "columns"):
        raise ValueError("Expected times; got a DataFrame. Pick a column, or use read_life_test.")
    if _is_censored_data(data):
        if status is not None:
            raise ValueError("CensoredData carries its own status; leave status out.")
        if other := len(data._left) + len(data._interval):
            raise ValueError(
                f"{other} units are left- or interval-censored. These tests need each failure's "
                "own time; they allow for right censoring only."
            )
        if not len(data._uncensored):
            return Design(np.empty(0), np.empty(0, dtype=np.int64), np.sort(data._right))
        status = np.repeat(["failed", "censored"], [len(data._uncensored), len(data._right)])
        data = np.concatenate([data._uncensored, data._right])
    if status is None:
        if failed is not None:
            raise ValueError(f"failed={failed!r} names a status code, but no status was given.")
        return None
    times = checks.non_negative_column("times", data)
    if np.ma.is_masked(status):
        raise ValueError("status has masked entries; fill them in.")
    if np.shape(status) != times.shape:
        raise ValueError(
            f"status has shape {np.shape(status)} for {len(times)} times; give one code for each."
        )
    records = Records(unblurred(times), np.ones(len(times)), "index {}".format)
    is_failure, notes = read_status(Codes.of(status), records, "status", failed, stop)
    return records.design(is_failure, stop, notes)

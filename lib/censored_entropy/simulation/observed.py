"""A user's sample as a batch of one, ready for the arithmetic that scores simulated samples."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, centred
from ..checks import UntestableError
from ..families.nulls import EXPONENTIAL, Family
from ..sample.life_test import LifeTest
from ..sample.resolution import SHIFTS, ties_outrun_step
from ..sample.scheme import Scheme
from ..sample.timeline import lay_out
from .engine import Sampler
from .rounding import record, unround
from .samplers import standard_null

_LEAST_STEPS, _FEW_STEPS = 3, 12
# In steps: how far arithmetic may have moved a time off its grid.
_OFF_GRID = 1e-3
# In steps: how far cutting its decimals short may have.
_NEAR_GRID = 0.35


@dataclass(frozen=True)
class Observed:
    scheme: Scheme
    #: One positive time for each row of the scheme, in multiples of `unit`.
    times: Array
    unit: float
    #: Draws samples to be scored under ``scheme.simulated``.
    null_sampler: Sampler
    notes: tuple[str, ...] = ()


def as_recorded(sample: LifeTest, family: Family = EXPONENTIAL) -> tuple[Array, Scheme]:
    """The rows of a sample and their scheme, with no allowance for rounding."""
    censored, counts = np.unique(sample.censored, return_counts=True)
    return _rows(sample.failures, sample.removed, censored, counts, family)


def _rows(
    failures: Array, removed: Array, censored: Array, counts: Array, family: Family
) -> tuple[Array, Scheme]:
    # No unit is at risk before a threshold.
    return lay_out(failures, removed, censored, counts, failures[0] if family.spent else 0.0)


def observe(sample: LifeTest, family: Family = EXPONENTIAL) -> Observed:
    times, step = sample.failures, sample.resolution
    if times[0] == times[-1]:
        raise UntestableError(
            f"All {sample.r} failures are equal, at {times[0]:.10g}, so they say nothing of the "
            "shape of the distribution. Record the times more finely."
        )
    if step is None:
        rows, scheme = as_recorded(sample, family)
        return Observed(scheme, *centred(rows), standard_null(family, scheme.progressive))
    if float(sample.censored.max(initial=times[-1])) / step > 1e300:
        raise ValueError(f"resolution = {step:.6g} is too fine to compute with; use a larger one.")

    cells, off_grid = _cells(times / step, sample.rounding)
    notes = [f"Times between steps of {step:.6g} ({off_grid:,}) were rounded to one."] * bool(
        off_grid
    )
    if sample.rounding == "up":
        cells = np.maximum(cells, 1)
    if cells[-1] < _LEAST_STEPS or cells[0] == cells[-1]:
        raise UntestableError(
            f"A step of {step:.6g} is too coarse to test failures that run from {times[0]:.10g} "
            f"to {times[-1]:.10g}. If the times were recorded more finely, give --resolution "
            "(resolution= in Python)."
        )
    if cells[0] == 0 and sample.rounding is None:
        notes.append(
            "Caution: a time of zero was read as rounding to the nearest step. If times were "
            "rounded down, the p-value is wrong until you give --rounding down (rounding= in "
            "Python)."
        )
    if ties_outrun_step(cells):
        notes.append(
            f"Caution: there are more ties than a step of {step:.6g} explains. If most times "
            "were recorded more coarsely, give that step as the resolution."
        )
    if family is not EXPONENTIAL and (span := cells[-1] - cells[0] + 1) <= _FEW_STEPS:
        notes.append(
            f"Caution: the failures span only {span:.0f} steps. With so few, the p-value of this "
            "null can be wrong by a factor of two or more, either way."
        )
    ends = _cells(sample.censored / step, sample.rounding)[0]
    with np.errstate(all="ignore"):
        rows, scheme, null_sampler = _spread(cells, ends, sample, family)
    return Observed(scheme, rows[:, None], step, null_sampler, tuple(notes))


def _cells(steps: Array, rounding: str | None) -> tuple[Array, int]:
    """The step in which each time lies, and how many were off the grid."""
    cells = np.rint(steps)
    misses = np.abs(steps - cells)
    off_grid = misses > _OFF_GRID + 1e-12 * steps
    # Times that all lie near the grid were on it before their decimals were cut short.
    if misses.max(initial=0) > _NEAR_GRID:
        cells[off_grid] = record(steps[off_grid], SHIFTS[rounding or "nearest"])
    return cells, int(off_grid.sum())


def _spread(
    cells: Array, censored: Array, sample: LifeTest, family: Family
) -> tuple[Array, Scheme, Sampler]:
    """Spread the failures over their steps. Survivors leave after the failures of theirs."""
    ends, counts = np.unique(censored, return_counts=True)
    # The end of an open-ended test is placed within its step as one failure more would be.
    recorded, scheme = _rows(cells, sample.removed, ends, counts, family)
    events = np.append(cells, recorded[-1])[: scheme.progressive.r]
    placed, null_sampler = unround(events[:, None], sample.rounding, scheme.progressive, family)
    if len(recorded) == len(cells):
        return placed[:, 0], scheme, null_sampler
    rows = np.minimum(recorded + 1 - null_sampler.shift, placed[-1])
    rows[scheme.failed] = placed[: len(cells), 0]
    return rows, scheme, null_sampler


def finite(name: str, value: Array, sample: LifeTest) -> float:
    """The one number in `value`, or an error if double precision could not carry it."""
    if not np.isfinite(value).all():
        raise ValueError(
            f"The {name} is beyond double precision for failures from {sample.failures[0]:.17g} "
            f"to {sample.failures[-1]:.17g}. Look for a stray value; if times differ only in "
            "their last digits, give the true recording step as the resolution."
        )
    return float(value.item())

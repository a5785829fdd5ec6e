"""A user's sample as a batch of one, ready for the arithmetic that scores simulated samples."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, centred
from ..families.nulls import EXPONENTIAL, Family
from ..sample.life_test import LifeTest
from ..sample.resolution import SHIFTS, ties_outrun_step
from ..sample.scheme import Scheme
from .engine import Sampler
from .rounding import record, unround
from .samplers import standard_null

_LEAST_STEPS = 3
# In steps: how far arithmetic may have moved a time off its grid.
_OFF_GRID = 1e-3
# In steps: how far cutting its decimals short may have.
_NEAR_GRID = 0.35


@dataclass(frozen=True)
class Observed:
    scheme: Scheme
    #: Distinct positive times, in multiples of `unit`.
    times: Array
    unit: float
    null_sampler: Sampler
    notes: tuple[str, ...] = ()


def observe(sample: LifeTest, family: Family = EXPONENTIAL) -> Observed:
    scheme, times, step = Scheme(sample.removed), sample.failures, sample.resolution
    if times[0] == times[-1]:
        raise ValueError(
            f"All {sample.r} failures are equal, at {times[0]:.10g}, so they say nothing of the "
            "shape of the distribution. Record the times more finely."
        )
    if step is None:
        return Observed(scheme, *centred(times), standard_null(family, scheme))
    if float(times[-1]) / step > 1e300:
        raise ValueError(f"resolution = {step:.6g} is too fine to compute with; use a larger one.")

    steps = times / step
    cells, notes = np.rint(steps), []
    off_grid = np.abs(steps - cells) > _OFF_GRID + 1e-12 * steps
    if off_grid.any():
        # Times that all lie near the grid were on it before their decimals were cut short.
        if np.abs(steps - cells).max() > _NEAR_GRID:
            cells[off_grid] = record(steps[off_grid], SHIFTS[sample.rounding or "nearest"])
        notes.append(f"Times between steps of {step:.6g} ({off_grid.sum():,}) were rounded to one.")
    if sample.rounding == "up":
        cells = np.maximum(cells, 1)
    if cells[-1] < _LEAST_STEPS or cells[0] == cells[-1]:
        raise ValueError(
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
    with np.errstate(all="ignore"):
        placed, null_sampler = unround(cells[:, None], sample.rounding, scheme, family)
    return Observed(scheme, placed, step, null_sampler, tuple(notes))


def finite(name: str, value: Array, sample: LifeTest) -> float:
    """The one number in `value`, or an error if double precision could not carry it."""
    if not np.isfinite(value).all():
        raise ValueError(
            f"The {name} is beyond double precision for failures from {sample.failures[0]:.17g} "
            f"to {sample.failures[-1]:.17g}. Look for a stray value; if times differ only in "
            "their last digits, give the true recording step as the resolution."
        )
    return float(value.item())

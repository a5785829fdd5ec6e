"""How the times of a life test were written down: exactly, rounded, or only at inspections.

A `Recording` hands times to a statistic. Inspections give counts, and so `Inspected` stands apart.
"""

from ..checks import UntestableError
from ..families.nulls import EXPONENTIAL, Family
from ..sample.inspections import trials_of
from ..sample.life_test import LifeTest
from .exact import Exact
from .late_entry import LateEntry, RoundedLateEntry, require_exponential
from .recording import Recording
from .rounded import Rounded

__all__ = ["Recording", "recording_of", "simulation_size"]


def recording_of(sample: LifeTest, family: Family = EXPONENTIAL) -> Recording:
    if sample.failures[0] == sample.failures[-1]:
        raise UntestableError(
            f"All {sample.r} failures are equal, at {sample.failures[0]:.10g}, so they say "
            "nothing about the shape of the distribution. Record the times more finely."
        )
    if sample.design in {"late entry", "repairs"}:
        require_exponential(sample, family)
        if sample.resolution is None:
            return LateEntry(sample)
        return RoundedLateEntry(sample, sample.resolution)
    if sample.resolution is None:
        return Exact(sample, family)
    return Rounded(sample, family, sample.resolution)


def simulation_size(sample: LifeTest) -> int:
    """The values in each simulated sample, which set the cost of a test."""
    if sample.design != "inspected":
        return sample.r
    try:
        return len(trials_of(sample.intervals, sample.survivors, sample.entries).end)
    except UntestableError:
        return 0

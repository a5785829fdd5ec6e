"""Units that came under observation late, and logs of repairs.

Only the number at risk is new: it can rise. Measured by the total time on test, exponential
failures still arrive as a Poisson process. So the statistics are given the Type-II sample that has
the same time on test between its failures.
"""

import math

import numpy as np

from ..arrays import Array, accumulate
from ..checks import UntestableError
from ..families.nulls import EXPONENTIAL, Family
from ..sample.equivalent import equivalent_scheme
from ..sample.exposure import Exposure
from ..sample.life_test import LifeTest
from ..sample.risk_table import RiskTable
from ..sample.scheme import Scheme
from ..simulation.samplers import Exponential
from .recording import Recording
from .rounded import on_the_grid
from .spreading import first_and_last_of_ties, places_in_cells

_LEAST_FAILURES = 3
_MOST_MISPLACED = 4


def require_exponential(sample: LifeTest, family: Family) -> None:
    if family is not EXPONENTIAL:
        data = "a log of repairs" if sample.design == "repairs" else "units that enter late"
        raise ValueError(
            f"The {family.label} null cannot be tested on {data}. Only the exponential can, as "
            "its hazard does not depend on age."
        )


class LateEntry(Recording):
    """Exact ages. The rows of the table are the failures, and the end if it came after them."""

    #: The ages of the failures, with no ties, and the time on test up to any age.
    ages: Array
    exposure: Exposure

    def __init__(self, sample: LifeTest) -> None:
        self.sample, self.family = sample, EXPONENTIAL
        self.ages, self.exposure = self._placed()
        r = len(self.ages)
        self.table = _table(sample.n, r, self._runs_on())
        self.scheme = equivalent_scheme(self.table)
        self.unit = self.exposure.total / r
        self.times = self._equivalent(self.ages[:, None])
        if not (np.diff(self.times[:r, 0], prepend=0) > 0).all():
            raise UntestableError(
                "A unit failed at the same age at which it entered, while no other unit was "
                "under observation. If the ages were rounded, give --resolution (resolution= in "
                "Python)."
            )

    def _placed(self) -> tuple[Array, Exposure]:
        return self.sample.failures, self._as_recorded()

    def _runs_on(self) -> bool:
        """Whether any unit was watched after the last failure."""
        return float(self.exposure.at(self.ages[-1])) < self.exposure.total

    def _as_recorded(self) -> Exposure:
        exits = np.concatenate([self.sample.failures, self.sample.survivors])
        return Exposure.of(self.sample.entries, exits)

    def _equivalent(self, ages: Array) -> Array:
        time_on_test = self.exposure.at(ages)
        if self.table.is_open_ended:
            time_on_test = np.vstack([time_on_test, np.full(ages.shape[1], self.exposure.total)])
        spacings = np.diff(time_on_test, axis=0, prepend=0) / self.unit
        return accumulate(spacings / self.table.at_risk[:, None])

    def draw(self, rng: np.random.Generator, size: int) -> Array:
        return Exponential(self.scheme).draw(rng, size)

    def fit(self) -> dict[str, float]:
        mean = np.array(self._as_recorded().total / self.sample.r)
        return {"mean": self.require_finite("fitted mean", mean)}


class RoundedLateEntry(LateEntry):
    """An age of k steps stands for the step that ends there, and its failures are spread over it.

    Simulated failures fall at random in the same time on test, and are spread in the same way.

    Nobody knows for how long a unit was watched during the step in which it entered. So it counts
    from the end of that step, and a failure within that step is no part of the statistic.
    """

    def __init__(self, sample: LifeTest, step: float) -> None:
        self.step = step
        super().__init__(sample)
        self.notes = self._notes()

    def _cells(self, ages: Array) -> Array:
        return on_the_grid(ages / self.step, self.sample.rounding)[0]

    def _placed(self) -> tuple[Array, Exposure]:
        sample = self.sample
        failures = self._cells(sample.failures)
        exits = np.concatenate([failures, self._cells(sample.survivors)])
        exposure = Exposure.of(self._cells(sample.entries) * self.step, exits * self.step)
        # A system that is repaired twice in one step was watched throughout it.
        if sample.design == "repairs":
            is_watched = failures > 0
        else:
            is_watched = failures > self._cells(sample.failure_entries)
        if np.count_nonzero(is_watched) < _LEAST_FAILURES:
            raise UntestableError(
                f"A step of {self.step:.6g} is too coarse: fewer than {_LEAST_FAILURES} failures "
                "came after the step in which their unit entered. If the ages were recorded more "
                "finely, give --resolution (resolution= in Python)."
            )
        return self._spread(failures[is_watched, None])[:, 0], exposure

    def _runs_on(self) -> bool:
        end_of_step = np.ceil(self.ages[-1] / self.step) * self.step
        return float(self.exposure.at(end_of_step)) < self.exposure.total

    def _notes(self) -> tuple[str, ...]:
        sample, notes = self.sample, []
        if unwatched := sample.r - self.table.r:
            notes.append(
                f"Failures at the same rounded age as their unit's entry ({unwatched:,}) count "
                "towards the mean life. The test leaves them out, because the time at risk during "
                "that step is unknown."
            )
        # Rounding can misplace up to a step of each unit's time on test. That matters once the
        # share misplaced is several times the relative noise in the number of failures.
        if sample.n * self.step / self.exposure.total > _MOST_MISPLACED / math.sqrt(sample.r):
            notes.append(
                f"Caution: a step of {self.step:.6g} is coarse compared with the time for which "
                "each unit was observed, so the numbers at risk are rough, and the test can reject "
                "too often. Use more precise ages if you have them."
            )
        return tuple(notes)

    def _spread(self, cells: Array) -> Array:
        ages: Array = (cells - 1 + places_in_cells(*first_and_last_of_ties(cells))) * self.step
        return ages

    def draw(self, rng: np.random.Generator, size: int) -> Array:
        arrivals = accumulate(rng.standard_exponential((self.scheme.r, size)))
        ages = self.exposure.age_at(arrivals / arrivals[-1] * self.exposure.total)
        # The last arrival may land a rounding error past the end of its step.
        cells = np.ceil(ages[: self.table.r] / self.step - 1e-9)
        return self._equivalent(self._spread(cells))


def _table(n: int, r: int, is_open_ended: bool) -> RiskTable:
    if not is_open_ended:
        return Scheme.type_two(n, r)
    return RiskTable(np.arange(r + 1) < r, np.append(np.zeros(r, dtype=np.int64), n - r))

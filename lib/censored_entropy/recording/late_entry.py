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
        is_open_ended = float(self.exposure.at(self.ages[-1])) < self.exposure.total
        self.table = _table(sample.n, sample.r, is_open_ended and sample.censored.size > 0)
        self.scheme = equivalent_scheme(self.table)
        self.unit = self.exposure.total / sample.r
        self.times = self._equivalent(self.ages[:, None])
        if not (np.diff(self.times[: sample.r, 0], prepend=0) > 0).all():
            raise UntestableError(
                "A unit failed at the same age at which it entered, while no other unit was "
                "under observation. If the ages were rounded, give --resolution (resolution= in "
                "Python)."
            )

    def _placed(self) -> tuple[Array, Exposure]:
        return self.sample.failures, self._as_recorded()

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
    """

    def __init__(self, sample: LifeTest, step: float) -> None:
        self.step = step
        super().__init__(sample)
        # Rounding can misplace up to a step of each unit's time on test. That matters once the
        # share misplaced is as large as the relative noise in the number of failures.
        if sample.n * step / self.exposure.total > 1 / math.sqrt(sample.r):
            self.notes = (
                f"Caution: a step of {step:.6g} is coarse compared with the time for which each "
                "unit was observed, so the numbers at risk are rough, and the test can reject "
                "far too often. Use more precise ages if you have them.",
            )

    def _placed(self) -> tuple[Array, Exposure]:
        sample = self.sample
        failures, survivors, entries = (
            on_the_grid(ages / self.step, sample.rounding)[0]
            for ages in (sample.failures, sample.survivors, sample.entries)
        )
        # A failure shows that a unit was watched in its step, even if it entered in that step.
        exits = np.concatenate([failures, survivors])
        is_unwatched = Exposure.of(entries, exits).at_risk_before(failures) == 0
        unwatched = np.unique(failures[is_unwatched])
        entries = np.concatenate([entries, unwatched - 1])
        exposure = Exposure.of(entries * self.step, np.append(exits, unwatched) * self.step)
        return self._spread(failures[:, None])[:, 0], exposure

    def _spread(self, cells: Array) -> Array:
        ages: Array = (cells - 1 + places_in_cells(*first_and_last_of_ties(cells))) * self.step
        return ages

    def draw(self, rng: np.random.Generator, size: int) -> Array:
        arrivals = accumulate(rng.standard_exponential((self.scheme.r, size)))
        ages = self.exposure.age_at(arrivals / arrivals[-1] * self.exposure.total)
        # The last arrival may land a rounding error past the end of its step.
        cells = np.ceil(ages[: self.sample.r] / self.step - 1e-9)
        return self._equivalent(self._spread(cells))


def _table(n: int, r: int, is_open_ended: bool) -> RiskTable:
    if not is_open_ended:
        return Scheme.type_two(n, r)
    return RiskTable(np.arange(r + 1) < r, np.append(np.zeros(r, dtype=np.int64), n - r))

"""Times that were rounded to a step. Inside this module, times are counted in steps."""

import numpy as np

from ..arrays import Array
from ..checks import UntestableError, guessed
from ..families.nulls import EXPONENTIAL, Family
from ..sample.equivalent import equivalent_scheme
from ..sample.life_test import LifeTest
from ..sample.resolution import SHIFTS, ties_outrun_step
from .clock_stop import ClockStop, is_stopped_by_the_clock
from .recording import Recording, tabulate_informative
from .rounded_nulls import unround
from .spreading import round_to_cells

_LEAST_STEPS = 3
#: The fit of a null with a shape leaves little to test in so few steps.
FEW_STEPS = 4
# The log-normal test is conservative for longer if units are withdrawn within the steps.
_FEW_STEPS_WITH_WITHDRAWALS = 12
_MOST_STEPS = 1e300
# How far arithmetic may have moved a time off its grid.
_OFF_GRID = 1e-3
# How far cutting its decimals short may have.
_NEAR_GRID = 0.35


class Rounded(Recording):
    """The failures are spread over their steps, and so are those of each simulated sample."""

    def __init__(self, sample: LifeTest, family: Family, step: float) -> None:
        self.sample, self.family, self.unit = sample, family, step
        latest = float(sample.censored.max(initial=sample.failures[-1]))
        if latest / step > _MOST_STEPS:
            raise ValueError(
                f"resolution = {step:.6g} is too fine to compute with; use a larger one."
            )
        failure_cells, moved = on_the_grid(sample.failures / step, sample.rounding)
        survivor_cells, _ = on_the_grid(sample.censored / step, sample.rounding)
        if sample.rounding == "up":
            failure_cells = np.maximum(failure_cells, 1)
        self._require_enough_steps(failure_cells)
        self.notes = self._notes(failure_cells, moved)

        cells, self.table = tabulate_informative(
            failure_cells, sample.removed, survivor_cells, family
        )
        self.scheme = equivalent_scheme(self.table)
        events = failure_cells
        if self.table.is_open_ended:
            # The end of the test is placed within its step as one failure more would be.
            events = np.append(failure_cells, cells[-1])
        hazards = None
        if is_stopped_by_the_clock(self.table):
            hazards = ClockStop(self.table.n, self.table.r, EXPONENTIAL)
        with np.errstate(all="ignore"):
            placed, self._null = unround(
                events[:, None], sample.rounding, self.scheme, family, hazards
            )

        # Survivors leave at the end of their step, unless the test has ended by then.
        self.times = np.minimum(cells[:, None] + 1 - self._null.shift, placed[-1])
        self.times[self.table.is_failure] = placed[: sample.r]

    def draw(self, rng: np.random.Generator, size: int) -> Array:
        return self._null.draw(rng, size)

    def fit(self) -> dict[str, float]:
        """Fit the times as recorded, as a user would by hand, unless a zero has no logarithm.

        The null that `draw` simulates has a fit of its own, which allows for the rounding.
        """
        sample = self.sample
        times, table = tabulate_informative(
            sample.failures, sample.removed, sample.censored, self.family
        )
        if times[0] == 0 and self.family is not EXPONENTIAL:
            return self._fit_to(self.times, self.table)
        return self._fit_to(times[:, None] / self.unit, table)

    def _require_enough_steps(self, cells: Array) -> None:
        if cells[-1] < _LEAST_STEPS or cells[0] == cells[-1]:
            first, last = self.sample.failures[[0, -1]]
            raise UntestableError(
                f"A step of {self.unit:.6g} is too coarse to test failures that run from "
                f"{first:.10g} to {last:.10g}. If the times were recorded more finely, give "
                "--resolution (resolution= in Python)."
            )

    def _notes(self, cells: Array, moved: int) -> tuple[str, ...]:
        notes, step = [], self.unit
        if moved:
            notes.append(
                f"Times between steps of {step:.6g} ({moved:,}) were rounded to a whole step."
            )
        if cells[0] == 0 and self.sample.rounding is None:
            notes.append(
                guessed(
                    "Caution: a time of zero was read as rounding to the nearest step. If times "
                    "were rounded down, the p-value is wrong until you give --rounding down "
                    "(rounding= in Python)."
                )
            )
        if ties_outrun_step(cells):
            notes.append(
                f"Caution: there are more ties than a step of {step:.6g} explains. If most times "
                "were recorded more coarsely, give that step as the resolution."
            )
        span = cells[-1] - cells[0] + 1
        few = FEW_STEPS
        if self.family.name == "lognormal" and self.sample.removed[:-1].any():
            few = _FEW_STEPS_WITH_WITHDRAWALS
        if self.family is not EXPONENTIAL and span <= few:
            notes.append(
                f"Caution: the failures span only {span:.0f} steps. With so few, the p-value "
                "under this null is only a rough approximation, and often too large."
            )
        return tuple(notes)


def on_the_grid(times: Array, rounding: str | None) -> tuple[Array, int]:
    """The cell in which each time lies, and how many of the times were off the grid."""
    cells = np.rint(times)
    misses = np.abs(times - cells)
    is_off = misses > _OFF_GRID + 1e-12 * times
    # Times that all lie near the grid were on it before their decimals were cut short.
    if misses.max(initial=0) > _NEAR_GRID:
        cells[is_off] = round_to_cells(times[is_off], SHIFTS[rounding or "nearest"])
    return cells, int(is_off.sum())

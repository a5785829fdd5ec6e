"""What every way of recording times must offer."""

from abc import ABC, abstractmethod

import numpy as np

from ..arrays import Array
from ..families.nulls import Family
from ..sample.life_test import LifeTest
from ..sample.risk_table import RiskTable, with_survivors
from ..sample.scheme import Scheme


class Recording(ABC):
    """A user's sample, ready for a statistic, and the `Sampler` of samples to compare it with."""

    sample: LifeTest
    #: The null.
    family: Family
    table: RiskTable
    #: A batch of one, with a distinct positive time for each row of the table.
    times: Array
    #: What a time of 1 is in the user's unit.
    unit: float
    #: The design of the simulated samples: the table's equivalent scheme.
    scheme: Scheme
    notes: tuple[str, ...] = ()

    @abstractmethod
    def draw(self, rng: np.random.Generator, size: int) -> Array:
        """A batch from the null, recorded as the user's sample was."""

    @abstractmethod
    def fit(self) -> dict[str, float]:
        """The null's maximum likelihood estimates to report, in the user's unit."""

    def require_finite(self, name: str, value: Array) -> float:
        """The one number in `value`, or an error if double precision could not carry it."""
        if not np.isfinite(value).all():
            first, last = self.sample.failures[[0, -1]]
            raise ValueError(
                f"The {name} cannot be computed in double precision for failures from "
                f"{first:.17g} to {last:.17g}. Look for an outlier; if times differ only in their "
                "last digits, give the true recording step as the resolution."
            )
        return float(value.item())

    def _fit_to(self, times: Array, table: RiskTable) -> dict[str, float]:
        fitted = {}
        for name, value in zip(self.family.standard, self.family.fit(times, table), strict=True):
            in_users_unit = value if name == "shape" else value * self.unit
            fitted[name] = self.require_finite(f"fitted {name}", in_users_unit)
        return fitted


def tabulate_informative(
    failures: Array, removed: Array, survivors: Array, family: Family
) -> tuple[Array, RiskTable]:
    """As `with_survivors`, but without the survivors that left before any unit could fail."""
    if survivors.size == 0:
        # The paper's case: units leave only at failures.
        return failures, Scheme.removing(removed)
    # A family with a threshold puts it at the first failure.
    start = failures[0] if family.spent else 0.0
    informative = (survivors > start) | (survivors == failures[0])
    return with_survivors(failures, removed, survivors[informative])

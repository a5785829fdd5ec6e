"""The total time on test up to each age, when the number at risk can rise as well as fall."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array


@dataclass(frozen=True)
class Exposure:
    """Between one of the `ages` and the next, `at_risk` units were watched."""

    ages: Array
    at_risk: Array
    time_on_test: Array

    @classmethod
    def of(cls, entries: Array, exits: Array) -> "Exposure":
        """Units with no age of entry were watched from zero."""
        from_zero = np.zeros(len(exits) - len(entries))
        entries = np.concatenate([from_zero, entries])
        ages, place = np.unique(np.concatenate([entries, exits]), return_inverse=True)
        changes = np.repeat([1, -1], len(exits))
        at_risk = np.cumsum(np.bincount(place, weights=changes))[:-1]
        with np.errstate(over="ignore"):
            time_on_test = np.append(0, np.cumsum(at_risk * np.diff(ages)))
        if not np.isfinite(time_on_test[-1]):
            raise ValueError(
                f"With ages up to {ages[-1]:.3g}, the total time on test is beyond double "
                "precision. Look for a stray value, or use a larger unit of time."
            )
        return cls(ages, at_risk, time_on_test)

    @property
    def total(self) -> float:
        return float(self.time_on_test[-1])

    def at(self, ages: Array) -> Array:
        """The time on test up to each age."""
        time_on_test: Array = np.interp(ages, self.ages, self.time_on_test)
        return time_on_test

    def age_at(self, time_on_test: Array) -> Array:
        """The first age by which so much time on test had passed."""
        stretch = np.searchsorted(self.time_on_test, time_on_test) - 1
        stretch = np.clip(stretch, 0, len(self.at_risk) - 1)
        beyond = time_on_test - self.time_on_test[stretch]
        ages: Array = self.ages[stretch] + beyond / np.maximum(self.at_risk[stretch], 1)
        return ages

"""The censoring scheme: how many units start, and how many leave unfailed at each failure."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.special import digamma, polygamma

from .. import checks
from ..arrays import Array, weighted_sum


@dataclass(frozen=True, eq=False)
class Scheme:
    """``removed[i]`` working units leave at failure i. Type-II removes them all at the last."""

    removed: Array

    @classmethod
    def type_two(cls, n: Any, r: Any) -> "Scheme":
        n, r = checks.unit_count(n), checks.whole_number("r", r)
        if r > n:
            raise ValueError(
                f"There are r = {r} failures but only n = {n} units. "
                "n counts every unit on test, failed or not."
            )
        removed = np.zeros(r, dtype=np.int64)
        removed[-1] = n - r
        return cls(removed)

    @classmethod
    def from_options(cls, n: Any, r: Any, removed: Any) -> "Scheme":
        """Build the scheme from n and r, or from `removed`, which they must then agree with."""
        if removed is None:
            return cls.type_two(n, r)
        counts = checks.non_negative_column("removed", removed)
        if (fractional := counts[counts % 1 != 0]).size:
            raise ValueError(f"removed must hold whole numbers; got {fractional[0]}.")
        if r is not None and r != len(counts):
            raise ValueError(
                f"removed has {len(counts)} entries for r = {r} failures; give one for each."
            )
        checks.unit_count(max(counts.max(), 1))
        units = checks.unit_count(len(counts) + counts.sum())
        if n is not None and n != units:
            raise ValueError(
                f"n = {n}, but the failures and the removed units add up to {units}. "
                "Correct n or leave it out."
            )
        return cls(counts.astype(np.int64))

    @property
    def r(self) -> int:
        return len(self.removed)

    @property
    def failed(self) -> Array | slice:
        """The rows that are failures. This and the next four differ only for a `Timeline`."""
        return slice(None)

    @property
    def progressive(self) -> "Scheme":
        return self

    @property
    def simulated(self) -> "Scheme":
        return self

    def after(self, rows: int) -> "Scheme":
        return Scheme(self.removed[rows:]) if rows else self

    def as_progressive(self, batch: Array) -> Array:
        return batch

    @cached_property
    def n(self) -> int:
        return self.r + int(self.removed.sum())

    @cached_property
    def is_progressive(self) -> bool:
        return bool(self.removed[:-1].any())

    @cached_property
    def leaving(self) -> Array:
        """Units that leave at each failure, the failed one included."""
        return self.removed + 1.0

    @cached_property
    def at_risk(self) -> Array:
        """Units on test just before each failure."""
        return np.cumsum(self.leaving[::-1])[::-1].copy()

    @cached_property
    def ranks(self) -> Array:
        """n + 1 times the expected uniform order statistics: 1, 2, ..., r under Type-II."""
        if not self.is_progressive:
            return np.arange(1.0, self.r + 1)
        ranks: Array = -(self.n + 1) * np.expm1(-np.cumsum(np.log1p(1 / self.at_risk)))
        return ranks

    def time_on_test(self, batch: Array) -> Array:
        """Total running time of all n units, for each sample."""
        return weighted_sum(self.leaving, batch)

    def spacings(self, batch: Array) -> Array:
        """Running time gathered between failures: independent exponentials under the null."""
        gaps = np.empty_like(batch)
        gaps[0] = batch[0]
        np.subtract(batch[1:], batch[:-1], out=gaps[1:])
        gaps *= self.at_risk[:, None]
        return gaps

    def logit_of_last_failure(self) -> tuple[float, float]:
        """Mean and standard deviation of the logit of F at failure r, under Type-II censoring."""
        shapes = np.array([self.r, self.n - self.r + 1])
        return float(np.subtract(*digamma(shapes))), float(np.sqrt(polygamma(1, shapes).sum()))

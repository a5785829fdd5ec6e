"""One view of SciPy's two kinds of continuous distribution."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array


@dataclass(frozen=True)
class Distribution:
    """Wraps a frozen ``scipy.stats.gamma(2)`` or a random variable like ``scipy.stats.Mixture``."""

    source: Any

    def __post_init__(self) -> None:
        try:
            median = np.asarray(self.source.median())
            # The density may be zero or infinite there, but a discrete distribution has none.
            usable = np.isfinite(median).all() and not np.isnan(self.logpdf(median)).any()
        except (AttributeError, TypeError, ValueError):
            usable = False
        if usable and median.ndim:
            raise ValueError(
                f"Expected one distribution; got {self}, whose parameters are arrays. Give each "
                "parameter as a single number."
            )
        if not usable:
            needs_a_shape = getattr(self.source, "numargs", 0) > 0
            advice = " Call it with its shape parameters." if needs_a_shape else ""
            raise ValueError(
                "Expected one continuous SciPy distribution with valid parameters, such as "
                f"scipy.stats.gamma(0.5); got {self}.{advice}"
            )

    def __str__(self) -> str:
        if not hasattr(self.source, "kwds"):
            return " ".join(str(getattr(self.source, "name", self.source)).split())
        named = [f"{name}={value}" for name, value in self.source.kwds.items()]
        return f"{self.source.dist.name}({', '.join([*map(str, self.source.args), *named])})"

    @classmethod
    def of_lifetimes(cls, source: Any) -> "Distribution":
        law = cls(source)
        negative = float(source.cdf(0.0))
        if negative > 1e-12:
            raise ValueError(
                f"Lifetimes cannot be negative, but {law} is negative with probability "
                f"{negative:.3g}. Shift or truncate it."
            )
        return law

    def _either(self, classic: str, modern: str) -> Callable[[Array], Array]:
        name = classic if hasattr(self.source, "ppf") else modern
        method: Callable[[Array], Array] = getattr(self.source, name)
        return method

    def logpdf(self, x: Array) -> Array:
        values: Array = self.source.logpdf(x)
        return values

    def hazard(self, x: Array) -> Array:
        rate: Array = np.exp(self.logpdf(x) - self._either("logsf", "logccdf")(x))
        return rate

    def time_at(self, cumulative_hazard: Array) -> Array:
        """The quantile 1 - exp(-H), from whichever tail keeps its digits."""
        early = cumulative_hazard < 1
        times = np.empty_like(cumulative_hazard)
        if early.any():
            times[early] = self._either("ppf", "icdf")(-np.expm1(-cumulative_hazard[early]))
        if not early.all():
            times[~early] = self._either("isf", "iccdf")(np.exp(-cumulative_hazard[~early]))
        return times

    def draw(self, rng: np.random.Generator, shape: tuple[int, int]) -> Array:
        if hasattr(self.source, "rvs"):
            return np.asarray(self.source.rvs(size=shape, random_state=rng))
        return np.asarray(self.source.sample(shape, rng=rng))

"""A user's own statistic or estimator, checked and made to look like one of ours."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array
from ..sample.scheme import Scheme

Function = Callable[..., Any]

_PROBES = 3
_UNITS = (60, 1 / 7, 1e6, 1e-3)
_ROUNDING_ERROR = 1e-6


@dataclass(frozen=True)
class Custom:
    """Wraps ``f(x, n)`` for one sample, or ``f(x, n, axis)`` for a sample in each row."""

    function: Function
    name: str
    takes_batches: bool

    @classmethod
    def of(cls, function: Function) -> "Custom":
        # A functools.partial keeps its name on the function inside.
        name = getattr(getattr(function, "func", function), "__name__", type(function).__name__)
        try:
            signature = inspect.signature(function)
        except ValueError:
            # Some compiled functions do not tell.
            return cls(function, name, False)
        takes_batches = "axis" in signature.parameters
        try:
            signature.bind("x", "n", **({"axis": -1} if takes_batches else {}))
        except TypeError:
            raise ValueError(
                f"The function {name}{signature} must take (x, n): the sorted failures and the "
                "number of units. For batches it takes (x, n, axis)."
            ) from None
        return cls(function, name, takes_batches)

    def __call__(self, x: Array, scheme: Scheme) -> Array:
        values = self._values(x, scheme)
        if (bad := np.flatnonzero(~np.isfinite(values))).size:
            value, shown = values[bad[0]], np.array2string(x[:, bad[0]], precision=4, threshold=12)
            raise ValueError(
                f"The function {self.name} returned {'NaN' if np.isnan(value) else value} for "
                f"x = {shown}, n = {scheme.n}. It must give a finite number for every sample; "
                "look for the logarithm of zero, or a division by it."
            )
        return values

    def _values(self, x: Array, scheme: Scheme) -> Array:
        # A copy, so that a function which alters its input cannot reach another method's.
        rows = np.array(x.T, order="C")
        if self.takes_batches:
            return self._numbers(self.function(rows, scheme.n, axis=-1), (len(rows),))
        results = [self.function(row, scheme.n) for row in rows]
        return np.array([e if isinstance(e, float) else self._numbers(e, ()) for e in results])

    def _numbers(self, result: Any, shape: tuple[int, ...]) -> Array:
        try:
            values = np.asarray(result)
        except ValueError:
            values = np.asarray(None)
        if values.dtype.kind in "biuf" and values.shape == shape:
            return values.astype(np.float64)
        got = f"an array of shape {values.shape}" if values.ndim else f"{result!r:.60}"
        wanted = f"one number for each row of x, in shape {shape}" if shape else "one number"
        raise ValueError(f"The function {self.name} returned {got}; it must return {wanted}.")

    def require_free_of_scale(self, scheme: Scheme) -> None:
        """The null is simulated with mean 1, which stands for other means only if this holds."""
        gaps = np.random.default_rng(0).standard_exponential((scheme.r, _PROBES))
        x = np.cumsum(gaps / scheme.at_risk[:, None], axis=0)
        with np.errstate(all="ignore"):
            plain = self(x, scheme)
        for factor in _UNITS:
            try:
                with np.errstate(all="ignore", over="raise", under="raise"):
                    scaled = self._values(factor * x, scheme)
            except (FloatingPointError, OverflowError):
                # A long product can leave the range of floats and still be free of scale.
                continue
            moved = ~(np.abs(scaled - plain) <= _ROUNDING_ERROR * np.abs(plain).max())
            if moved.any():
                raise ValueError(
                    f"The function {self.name} depends on the unit of time: multiplying the times "
                    f"by {factor:g} turned {plain[moved][0]:.6g} into {scaled[moved][0]:.6g}. Its "
                    "p-value would be wrong. Make it scale-invariant, for example by dividing x "
                    "by its mean."
                )

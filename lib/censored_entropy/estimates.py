"""Monte Carlo estimates and their standard errors.

A study returns *replicates*: an array whose last axis holds independent, linearised copies of
an estimate, one for each section of the simulated samples. Their mean is the estimate and their
scatter gives its standard error. Differences and averages of replicates are replicates again, so
comparisons made on shared draws get their paired standard error from plain arithmetic.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .arrays import Array

SECTIONS = 500


@dataclass(frozen=True, repr=False)
class Estimate:
    """A simulated estimate with its Monte Carlo standard error.

    Attributes
    ----------
    value : float
        The estimate.
    standard_error : float
        Its standard deviation over repeated simulations of the same size.

    Examples
    --------
    A format specification applies to both numbers.

    >>> import censored_entropy as ce
    >>> f"{ce.Estimate(0.6312, 0.0021):.1%}"
    '63.1% ± 0.2%'
    """

    value: float
    standard_error: float

    def __float__(self) -> float:
        return float(self.value)

    def __format__(self, spec: str) -> str:
        if not spec:
            error = self.standard_error
            spec = f".{max(0, 1 - math.floor(math.log10(error))) if error > 0 else 4}f"
        value, error_text = format(self.value, spec), format(self.standard_error, spec.lstrip("+"))
        if not value.strip("-0.%"):
            value = value.lstrip("-")
        # An error too small for the format is rounded up: zero would claim an exact figure.
        if self.standard_error > 1e-15 and not error_text.strip("0.%"):
            error_text = "1".join(error_text.rsplit("0", 1))
        return f"{value} ± {error_text}"

    def __repr__(self) -> str:
        return format(self)


@dataclass(frozen=True)
class Grid:
    """Replicates with named positions along each leading axis."""

    replicates: Array
    labels: tuple[Sequence[Any], ...]

    def __getitem__(self, keys: tuple[Any, ...]) -> Array:
        """Index by label. A list takes several, a colon all, and one label drops its axis."""
        picked = self.replicates
        for axis, key in reversed(list(enumerate(keys))):
            if isinstance(key, list):
                picked = picked.take([self.labels[axis].index(each) for each in key], axis)
            elif not isinstance(key, slice):
                picked = picked.take(self.labels[axis].index(key), axis)
        return picked

    def without(self, axis: int) -> "Grid":
        """Drop an axis that has one label."""
        return Grid(self.replicates.squeeze(axis), self.labels[:axis] + self.labels[axis + 1 :])

    def values(self, *keys: Any) -> Array:
        return np.asarray(self[keys].mean(axis=-1))

    def z(self, reference: float, *keys: Any) -> Array:
        """By how many standard errors each estimate passes `reference`."""
        return z_scores(self[keys] - reference)

    def estimate(self, *keys: Any) -> Estimate:
        """The mean over whatever the keys leave open."""
        return summarise(self[keys])


def standard_errors(replicates: Array) -> Array:
    errors: Array = replicates.std(axis=-1, ddof=1) / math.sqrt(replicates.shape[-1])
    return errors


def z_scores(replicates: Array) -> Array:
    """By how many standard errors each estimate lies above zero."""
    scores: Array = replicates.mean(axis=-1) / np.maximum(standard_errors(replicates), 1e-12)
    return scores


def magnitudes(replicates: Array) -> Array:
    """Replicates of the absolute value of each estimate."""
    sizes: Array = replicates * np.sign(replicates.mean(axis=-1, keepdims=True))
    return sizes


def summarise(replicates: Array) -> Estimate:
    """The estimate from a set of replicates, averaged over any leading axes."""
    pooled = replicates.reshape(-1, replicates.shape[-1]).mean(axis=0)
    return Estimate(float(pooled.mean()), float(standard_errors(pooled)))


def mean(values: Array) -> Array:
    """Replicates of the mean along the last axis."""
    count = values.shape[-1]
    sections = min(SECTIONS, count)
    edges = np.arange(sections + 1) * count // sections
    sums = np.add.reduceat(values, edges[:-1], axis=-1, dtype=np.float64)
    overall = sums.sum(axis=-1, keepdims=True) / count
    replicates: Array = overall + (sums - overall * np.diff(edges)) * (sections / count)
    return replicates


def deviations(replicates: Array) -> Array:
    centred: Array = replicates - replicates.mean(axis=-1, keepdims=True)
    return centred


def root_mean_square(values: Array) -> Array:
    """Replicates of the root mean square, by the delta method."""
    squares = mean(values**2)
    root = np.sqrt(squares.mean(axis=-1, keepdims=True))
    replicates: Array = root + deviations(squares) / (2 * root)
    return replicates


def nearby_levels(alpha: float, count: int) -> Array:
    """Alpha and a level on either side, for a slope. They close in as the samples grow."""
    step = min(alpha, 1 - alpha) * min(0.9, 2 * (count * min(alpha, 1 - alpha)) ** -0.25)
    return np.array([alpha - step, alpha, alpha + step])


def upper_quantile(values: Array, alpha: float) -> Array:
    """Replicates of the value exceeded with probability alpha, by Bahadur's linearisation."""
    levels = nearby_levels(alpha, len(values))
    high, point, low = sorted_quantiles(np.sort(values), 1 - levels)
    slope = (high - low) / (levels[2] - levels[0])
    replicates: Array = point + slope * deviations(mean(values > point))
    return replicates


def sorted_quantiles(ordered: Array, probabilities: Array) -> Array:
    """The order statistics at these probabilities."""
    ranks = np.ceil(probabilities * len(ordered)).astype(int) - 1
    quantiles: Array = ordered[np.clip(ranks, 0, len(ordered) - 1)]
    return quantiles

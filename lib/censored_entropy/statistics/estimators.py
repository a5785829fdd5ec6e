"""Estimators of the paper's H-bar, as pure functions of a batch of sorted samples.

Each adds up the logarithms of r local slopes of the quantile function. They differ in how a
slope is estimated.
"""

import math
from functools import lru_cache

import numpy as np
from scipy.special import digamma

from ..arrays import Array, rank_spans, spans, sum_of_logs, window_means, window_sums
from ..sample.scheme import Scheme

DEFAULT_ORDER = 3


def park(x: Array, scheme: Scheme, window: int) -> Array:
    """Park's estimator: the slope is (x[i+m] - x[i-m]) / (2m/n)."""
    return from_rises(spans(x, window), 2 * window / scheme.n, scheme, window)


def harmonic(x: Array, scheme: Scheme, window: int) -> Array:
    """The paper's first estimator: the slope is a difference of harmonic means over m/n."""
    above, below = harmonic_means(x, window)
    above -= below
    return from_rises(above, window / scheme.n, scheme, window)


def harmonic_means(x: Array, window: int) -> tuple[Array, Array]:
    """Harmonic means over ranks i .. i+m-1 and i-m-1 .. i, cut off at ranks 1 and r."""
    reciprocals = 1 / x
    counts = np.arange(1.0, len(x) + 1)[:, None]
    above = window_sums(reciprocals, window)
    below = window_sums(reciprocals[::-1], window + 2)[::-1]
    np.divide(np.minimum(window, counts[::-1]), above, out=above)
    np.divide(np.minimum(window + 2, counts), below, out=below)
    return above, below


def smoothed(x: Array, scheme: Scheme, window: int, order: int = DEFAULT_ORDER) -> Array:
    """The paper's second estimator: slopes of the moving average of the sample."""
    return from_smooth_path(window_means(x, order), scheme, window)


def from_smooth_path(y: Array, scheme: Scheme, window: int) -> Array:
    """The slope is (y[i+m] - y[i-m]) / (F[i+m] - F[i-m]), F being the interpolated cdf."""
    n, r = scheme.n, scheme.r
    rises = spans(y, window)
    rises /= spans(interpolated_ranks(y), window)
    return from_rises(rises, (r - 1) / (r * (n + 1)), scheme, window)


def interpolated_ranks(y: Array) -> Array:
    """Rank i plus the share of the way from y[i-1] to y[i+1] at which y[i] lies."""
    ranks = np.empty_like(y)
    ranks[0], ranks[-1] = 0, 1
    np.subtract(y[1:-1], y[:-2], out=ranks[1:-1])
    ranks[1:-1] /= y[2:] - y[:-2]
    ranks += np.arange(1.0, len(y) + 1)[:, None]
    return ranks


def corrected(x: Array, scheme: Scheme, window: int) -> Array:
    """Ours: local mean lives from the time on test, exactly unbiased for the exponential."""
    gaps = scheme.spacings(x)
    gaps[0] = 0
    # Ranks i-m .. i+m enclose the gaps i-m+1 .. i+m.
    padded = np.concatenate([np.zeros((window - 1, x.shape[1])), gaps])
    time_on_test = window_sums(padded, 2 * window)[: scheme.r]
    expected_logs = float(digamma(rank_spans(scheme.r, window)).sum())
    return (sum_of_logs(time_on_test) - expected_logs + scheme.r) / scheme.n


def from_rises(rises: Array, run: float, scheme: Scheme, window: int) -> Array:
    """H-bar from the r slopes ``rises / run``."""
    constant = _censoring_term(scheme, window) - scheme.r * math.log(run)
    return (sum_of_logs(rises) + constant) / scheme.n


@lru_cache(maxsize=8)
def _censoring_term(scheme: Scheme, window: int) -> float:
    """What the survivors add to n H-bar: -(n - r) ln(1 - r/n) under Type-II censoring.

    Earlier removals also stretch each run, as the expected ranks move more than one apart.
    """
    where = scheme.removed > 0
    survivors = -np.sum(scheme.removed[where] * np.log1p(-scheme.ranks[where] / scheme.n))
    stretch = spans(scheme.ranks[:, None], window) / rank_spans(scheme.r, window)
    return float(survivors - np.log(stretch).sum())

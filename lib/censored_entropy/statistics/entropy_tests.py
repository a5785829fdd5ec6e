"""The entropy tests: a shortfall of estimated entropy from that of the fitted exponential."""

import numpy as np

from ..arrays import Array, window_means
from ..sample.scheme import Scheme
from . import estimators


def information(entropy: Array, x: Array, scheme: Scheme) -> Array:
    """Estimated Kullback-Leibler information, per unit, against the fitted exponential."""
    mean_life = scheme.time_on_test(x) / scheme.r
    result: Array = scheme.r / scheme.n * (np.log(mean_life) + 1) - entropy
    return result


def park(x: Array, scheme: Scheme, window: int) -> Array:
    return information(estimators.park(x, scheme, window), x, scheme)


def harmonic(x: Array, scheme: Scheme, window: int) -> Array:
    return information(estimators.harmonic(x, scheme, window), x, scheme)


def smoothed(x: Array, scheme: Scheme, window: int, order: int = estimators.DEFAULT_ORDER) -> Array:
    """As in the paper, the smoothed times enter the likelihood too."""
    y = window_means(x, order)
    return information(estimators.from_smooth_path(y, scheme, window), y, scheme)

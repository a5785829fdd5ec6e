"""Tests on the normalised spacings and the time on test."""

import math

import numpy as np
from scipy.special import digamma

from ..arrays import Array, accumulate, weighted_sum
from ..sample.scheme import Scheme


def brain_shapiro_terms(x: Array, scheme: Scheme) -> tuple[Array, Array]:
    """Standardised linear and quadratic trends in the spacings after the first failure."""
    r = scheme.r
    spacings = scheme.spacings(x)[1:]
    total = spacings.sum(axis=0)
    position = np.arange(1, r) - r / 2
    linear = weighted_sum(position * math.sqrt(12 / (r - 2)), spacings)
    # Three failures leave two spacings, which have no curvature.
    scale = math.sqrt(5 / (4 * (r + 1) * (r - 2) * (r - 3))) if r > 3 else 0.0
    quadratic = weighted_sum((12 * position**2 - r * (r - 2)) * scale, spacings)
    return linear / total, quadratic / total


def brain_shapiro_linear(x: Array, scheme: Scheme) -> Array:
    return brain_shapiro_terms(x, scheme)[0]


def brain_shapiro_quadratic(x: Array, scheme: Scheme) -> Array:
    """The paper prints the second term without its square."""
    linear, quadratic = brain_shapiro_terms(x, scheme)
    result: Array = linear**2 + quadratic**2
    return result


def weibull_score(x: Array, scheme: Scheme) -> Array:
    """Slope in the Weibull shape, at 1, of the scale-free log likelihood, over the root of r."""
    logs = np.log(x)
    logs -= logs[-1].copy()
    weighted_log = scheme.time_on_test(x * logs) / scheme.time_on_test(x)
    score: Array = scheme.r - 1 + logs.sum(axis=0) - scheme.r * weighted_log
    return score / math.sqrt(scheme.r)


def log_scaled_times(x: Array, scheme: Scheme) -> tuple[Array, Array]:
    """ln u and ln(1 - u) of the r - 1 scaled total times on test, uniform under the null."""
    return _log_shares(scheme.spacings(x))


def _log_shares(spacings: Array) -> tuple[Array, Array]:
    spent = accumulate(spacings.copy())
    # Summed from the far end, so that 1 - u keeps its digits when u is close to 1.
    accumulate(spacings[:0:-1])
    log_total = np.log(spent[-1])
    log_u, log_rest = np.log(spent[:-1]), np.log(spacings[1:])
    log_u -= log_total
    log_rest -= log_total
    return log_u, log_rest


def _a_squared(spacings: Array) -> Array:
    count = len(spacings) - 1
    log_u, log_rest = _log_shares(spacings)
    return -count - weighted_sum((2 * np.arange(count) + 1) / count, log_u + log_rest[::-1])


def anderson_darling(x: Array, scheme: Scheme) -> Array:
    """A-squared for the uniformity of the scaled total times on test."""
    return _a_squared(scheme.spacings(x))


def lockhart_oreilly_stephens(x: Array, scheme: Scheme) -> Array:
    """A-squared for the gaps between the log times, each over its mean under a Weibull null.

    The mean log of an exponential failure time is taken from a gamma law with its two moments.
    """
    mean, variance = (np.cumsum(scheme.at_risk**-power) for power in (1.0, 2.0))
    expected_logs = digamma(mean**2 / variance) + np.log(variance / mean)
    return _a_squared(np.log(x[1:] / x[:-1]) / np.diff(expected_logs)[:, None])

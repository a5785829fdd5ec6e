"""Censored maximum likelihood for a whole batch of samples at once."""

import math

import numpy as np
from scipy.special import log_ndtr, ndtri

from ..arrays import Array
from ..sample.scheme import Scheme

_TOLERANCE = 1e-10
_MAX_STEPS = 200


def exponential(x: Array, scheme: Scheme) -> tuple[Array]:
    return (scheme.time_on_test(x) / scheme.r,)


def pareto(x: Array, scheme: Scheme) -> tuple[Array, Array]:
    """Shape and threshold. The likelihood is largest with the threshold at the first failure."""
    return scheme.r / scheme.time_on_test(np.log(x) - np.log(x[0])), x[0]


def weibull(x: Array, scheme: Scheme) -> tuple[Array, Array]:
    """Shape and scale, by Newton's method on 1/shape inside a shrinking bracket."""
    logs = np.log(x) - np.log(x[-1])
    mean_log = logs[scheme.failed].mean(axis=0)
    low, high = np.zeros_like(mean_log), -mean_log
    spread = high / 2
    for _ in range(_MAX_STEPS):
        weights = np.exp(logs / spread)
        total = scheme.time_on_test(weights)
        weights *= logs
        centre = scheme.time_on_test(weights) / total
        variance = scheme.time_on_test(weights * logs) / total - centre**2
        excess = centre - mean_log - spread
        step = excess / (1 + variance / spread**2)
        if not (np.abs(step) > _TOLERANCE * spread).any():
            return 1 / spread, x[-1] * (total / scheme.r) ** spread
        low, high = np.where(excess > 0, spread, low), np.where(excess < 0, spread, high)
        proposal = spread + step
        spread = np.where((low <= proposal) & (proposal <= high), proposal, (low + high) / 2)
    raise _no_convergence("Weibull")


def lognormal(x: Array, scheme: Scheme) -> tuple[Array, Array]:
    """Shape (sigma) and scale (the median), by Newton's method.

    With z = slope * y - offset for the standardised log times y, the log likelihood is concave
    in (offset, slope).
    """
    r, logs = scheme.r, np.log(x)
    centre, spread = logs[scheme.failed].mean(axis=0), logs[scheme.failed].std(axis=0)
    where = scheme.removed > 0
    y, counts = (logs[where] - centre) / spread, scheme.removed[where, None]
    scores = ndtri(scheme.ranks / (scheme.n + 1))
    offset, slope = np.full_like(centre, -scores.mean()), np.full_like(centre, scores.std())
    for _ in range(_MAX_STEPS):
        z = slope * y - offset
        hazard = np.exp(-(z**2) / 2 - log_ndtr(-z)) / math.sqrt(2 * math.pi)
        pull, bend = counts * hazard, counts * hazard * (hazard - z)
        by_offset = pull.sum(axis=0) - r * offset
        by_slope = r / slope - r * slope - (pull * y).sum(axis=0)
        a, b = r + bend.sum(axis=0), -(bend * y).sum(axis=0)
        c = r / slope**2 + r + (bend * y**2).sum(axis=0)
        offset_step = (c * by_offset - b * by_slope) / (a * c - b**2)
        slope_step = (a * by_slope - b * by_offset) / (a * c - b**2)
        if not (np.abs(offset_step) + np.abs(slope_step / slope) > _TOLERANCE).any():
            sigma = spread / slope
            return sigma, np.exp(centre + offset * sigma)
        # No step may more than halve the slope, which must stay positive.
        damping = 1 / np.maximum(1, -2 * slope_step / slope)
        offset, slope = offset + damping * offset_step, slope + damping * slope_step
    raise _no_convergence("log-normal")


def _no_convergence(family: str) -> ValueError:
    return ValueError(
        f"The {family} fit did not settle in {_MAX_STEPS} steps. "
        "Check whether the times differ only in their last digits."
    )

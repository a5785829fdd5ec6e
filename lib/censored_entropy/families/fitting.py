"""Censored maximum likelihood for a whole batch of samples at once."""

import math

import numpy as np
from scipy.special import log_ndtr, ndtri

from ..arrays import Array
from ..sample.equivalent import equivalent_scheme
from ..sample.risk_table import RiskTable

_TOLERANCE = 1e-10
_MAX_STEPS = 200


def exponential(x: Array, table: RiskTable) -> tuple[Array]:
    return (table.time_on_test(x) / table.r,)


def pareto(x: Array, table: RiskTable) -> tuple[Array, Array]:
    """Shape and threshold. The likelihood is largest with the threshold at the first failure."""
    return table.r / table.time_on_test(np.log(x) - np.log(x[0])), x[0]


def weibull(x: Array, table: RiskTable) -> tuple[Array, Array]:
    """Shape and scale, by Newton's method on 1/shape inside a shrinking bracket."""
    logs = np.log(x) - np.log(x[-1])
    mean_log = table.at_failures(logs).mean(axis=0)
    low, high = np.zeros_like(mean_log), -mean_log
    spread = high / 2
    for _ in range(_MAX_STEPS):
        weights = np.exp(logs / spread)
        total = table.time_on_test(weights)
        weights *= logs
        centre = table.time_on_test(weights) / total
        variance = table.time_on_test(weights * logs) / total - centre**2
        excess = centre - mean_log - spread
        step = excess / (1 + variance / spread**2)
        if not (np.abs(step) > _TOLERANCE * spread).any():
            return 1 / spread, x[-1] * (total / table.r) ** spread
        low, high = np.where(excess > 0, spread, low), np.where(excess < 0, spread, high)
        proposal = spread + step
        spread = np.where((low <= proposal) & (proposal <= high), proposal, (low + high) / 2)
    raise _no_convergence("Weibull")


def lognormal(x: Array, table: RiskTable) -> tuple[Array, Array]:
    """Shape (sigma) and scale (the median), by Newton's method.

    With z = slope * y - offset for the standardised log times y, the log likelihood is concave
    in (offset, slope).
    """
    r, logs = table.r, np.log(x)
    centre, spread = table.at_failures(logs).mean(axis=0), table.at_failures(logs).std(axis=0)
    where = table.removed > 0
    y, counts = (logs[where] - centre) / spread, table.removed[where, None]
    # The search starts from the normal scores that the failures are expected to have.
    scores = ndtri(equivalent_scheme(table).ranks[:r] / (table.n + 1))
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
        f"The {family} fit did not converge in {_MAX_STEPS} steps. Check whether the times differ "
        "only in their last digits."
    )

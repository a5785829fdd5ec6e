"""Tests on the counts of failures that inspections found.

Each takes batches with one row for each trial, in order of age: the units at risk, the number
that failed, and the chance of failing under the fitted null.
"""

import numpy as np

from ..arrays import Array

_TINY = 1e-300


def running_excess(at_risk: Array, failed: Array, chance: Array) -> tuple[Array, Array]:
    """Observed less expected failures so far, in standard deviations; and each one's weight.

    There is a row for each trial but the last. The running sum is tied down to end at zero, as
    fitting the scale all but does, so its variance is that of a bridge.
    """
    expected = at_risk * chance
    variance = expected * (1 - chance)
    excess = np.cumsum(failed - expected, axis=0)
    so_far = np.cumsum(variance, axis=0)[:-1]
    # Summed from the far end, as a difference would lose a small remainder.
    to_come = np.cumsum(variance[::-1], axis=0)[-2::-1]
    total = variance.sum(axis=0) + _TINY
    bridge = excess[:-1] - so_far / total * excess[-1]
    has_variance = (so_far > 0) & (to_come > 0)
    deviation = np.sqrt(so_far / total * to_come + _TINY)
    weights = (variance[:-1] + variance[1:]) / (2 * total)
    return np.where(has_variance, bridge / deviation, 0), weights


def anderson_darling(at_risk: Array, failed: Array, chance: Array) -> Array:
    """The weighted mean square of `running_excess`. Large values reject."""
    excess, weights = running_excess(at_risk, failed, chance)
    statistic: Array = (weights * excess**2).sum(axis=0)
    return statistic

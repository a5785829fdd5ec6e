"""The omnibus test: an average of likelihood ratios, for smooth trends and for any run of spacings.

The weights were chosen on the tuning panel and the paper's laws.
"""

import math
from collections.abc import Iterator

import numpy as np

from ..arrays import Array, accumulate, log_sum_exp
from ..sample.scheme import Scheme
from .combined import beta_ratio
from .spacing_tests import log_scaled_times

#: Weights of the beta densities, by sqrt(r) ln a and sqrt(r) ln b.
TRENDS = {(3, 0): 0.15, (-3, 0): 0.1, (0, 2.5): 0.05, (0, -2.5): 0.05}
LATE_START, RUNS = 0.3, 0.35
#: In standard errors: how far a run's mean spacing departs from that of the rest.
_STRENGTH = 2


def run_lengths(r: int) -> Iterator[int]:
    """2, 3, 5, 8, 12, ..., up to two thirds of r."""
    length = 2
    while length <= 2 * r / 3:
        yield length
        length = math.ceil(1.5 * length)


def run_starts(r: int, length: int) -> Array:
    """From the first spacing to the last possible, about a third of a length apart."""
    count = math.ceil((r - length) / math.ceil(length / 3)) + 1
    return np.linspace(0, r - length, count).round().astype(np.intp)


def run_ratio(share: Array, length: int, r: int, factor: float) -> Array:
    """The log ratio for a run that holds this share of the time, if its mean is `factor` times."""
    ratio: Array = share * (1 / factor - 1)
    ratio += 1
    np.log(ratio, out=ratio)
    ratio *= -r
    ratio -= length * math.log(factor)
    return ratio


def omnibus(x: Array, scheme: Scheme) -> Array:
    r, lengths = scheme.r, list(run_lengths(scheme.r))
    early, late = (each.sum(axis=0) for each in log_scaled_times(x, scheme))
    terms = [beta_ratio(early, late, r, tilts) + math.log(w) for tilts, w in TRENDS.items()]

    spent = np.zeros((r + 1, x.shape[1]))
    spent[1:] = accumulate(scheme.spacings(x))
    spent /= spent[-1].copy()
    terms.append(run_ratio(spent[1], 1, r, 3) + math.log(LATE_START))
    for length in lengths:
        starts = run_starts(r, length)
        shares = spent[starts + length] - spent[starts]
        factor = math.exp(_STRENGTH * math.sqrt(r / (length * (r - length))))
        weight = math.log(RUNS / (2 * len(lengths) * len(starts)))
        terms += [
            log_sum_exp(run_ratio(shares, length, r, f)) + weight for f in (factor, 1 / factor)
        ]
    return log_sum_exp(np.stack(terms))

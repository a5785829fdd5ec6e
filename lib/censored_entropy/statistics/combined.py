"""The combined test: an average of five likelihood ratios of the scaled times on test."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import betaln

from ..arrays import Array, log_sum_exp
from ..sample.scheme import Scheme
from .spacing_tests import log_scaled_times


@dataclass(frozen=True)
class Departure:
    """One of the alternatives that the combined test averages over."""

    name: str
    hazard: str
    weight: int
    #: The scaled times follow Beta(a, b), and these are sqrt(r) ln a and sqrt(r) ln b: so the
    #: departure stays at the edge of what r failures can detect. None for the late start.
    tilts: tuple[float, float] | None


DEPARTURES = (
    Departure("wear-out", "increasing", 10, (2, 0)),
    Departure("late start", "increasing", 10, None),
    Departure("early failures", "decreasing", 15, (-3, 0)),
    Departure("long tail", "decreasing", 5, (-1, 2)),
    Departure("bathtub", "bathtub", 2, (-2, -3)),
)


def beta_ratio(early: Array, late: Array, r: int, tilts: tuple[float, float]) -> Array:
    """The log ratio of a beta density to the uniform, from the sums of ln u and of ln(1 - u)."""
    a, b = (math.exp(tilt / math.sqrt(r)) for tilt in tilts)
    ratio: Array = (a - 1) * early + (b - 1) * late - (r - 1) * betaln(a, b)
    return ratio


def combined(x: Array, scheme: Scheme) -> Array:
    """Ours: the log of the average likelihood ratio over the departures."""
    total_weight = sum(each.weight for each in DEPARTURES)
    log_u, log_rest = log_scaled_times(x, scheme)
    early, late = log_u.sum(axis=0), log_rest.sum(axis=0)
    ratios = []
    for each in DEPARTURES:
        if each.tilts is None:
            # The wait for the first failure is a unit exponential; a late start triples its mean.
            ratio = 2 / 3 * (-(scheme.r - 1) * log_rest[0]) - math.log(3)
        else:
            ratio = beta_ratio(early, late, scheme.r, each.tilts)
        ratios.append(ratio + math.log(each.weight / total_weight))
    return log_sum_exp(np.stack(ratios))

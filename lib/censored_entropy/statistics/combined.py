"""The combined test: an average of five likelihood ratios of the scaled times on test."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import betaln

from ..arrays import Array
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


def combined_ratios(x: Array, scheme: Scheme) -> Array:
    """Weighted log likelihood ratios of the scaled times on test, one row for each departure."""
    count, total_weight = scheme.r - 1, sum(each.weight for each in DEPARTURES)
    log_u, log_rest = log_scaled_times(x, scheme)
    early, late = log_u.sum(axis=0), log_rest.sum(axis=0)
    ratios = []
    for each in DEPARTURES:
        if each.tilts is None:
            # The wait for the first failure is a unit exponential; a late start triples its mean.
            ratio = 2 / 3 * (-count * log_rest[0]) - math.log(3)
        else:
            a, b = (math.exp(tilt / math.sqrt(scheme.r)) for tilt in each.tilts)
            ratio = (a - 1) * early + (b - 1) * late - count * betaln(a, b)
        ratios.append(ratio + math.log(each.weight / total_weight))
    return np.stack(ratios)


def combined(x: Array, scheme: Scheme) -> Array:
    """Ours: the log of the average likelihood ratio over the departures."""
    ratios = combined_ratios(x, scheme)
    largest = ratios.max(axis=0)
    result: Array = largest + np.log(np.exp(ratios - largest).sum(axis=0))
    return result


def combined_direction(x: Array, scheme: Scheme) -> Array:
    """The hazard with the largest share of the average."""
    hazards = np.array([each.hazard for each in DEPARTURES])
    ratios, kinds = combined_ratios(x, scheme), np.unique(hazards)
    shares = [np.logaddexp.reduce(ratios[hazards == kind]) for kind in kinds]
    names: Array = kinds[np.argmax(shares, axis=0)]
    return names

"""Test statistics, as pure functions of a batch of sorted samples, and the table of methods.

Every statistic is unchanged by the unit of time, so its null distribution depends only on the
censoring scheme.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import betaln

from . import estimators, windows
from .arrays import Array, accumulate, weighted_sum, window_means
from .sample.scheme import Scheme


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


def _log_scaled_times(x: Array, scheme: Scheme) -> tuple[Array, Array]:
    """ln u and ln(1 - u) of the r - 1 scaled total times on test, uniform under the null."""
    spacings = scheme.spacings(x)
    spent = accumulate(spacings.copy())
    # Summed from the far end, so that 1 - u keeps its digits when u is close to 1.
    accumulate(spacings[:0:-1])
    log_total = np.log(spent[-1])
    log_u, log_rest = np.log(spent[:-1]), np.log(spacings[1:])
    log_u -= log_total
    log_rest -= log_total
    return log_u, log_rest


def anderson_darling(x: Array, scheme: Scheme) -> Array:
    """A-squared for the uniformity of the scaled total times on test."""
    count = scheme.r - 1
    log_u, log_rest = _log_scaled_times(x, scheme)
    return -count - weighted_sum((2 * np.arange(count) + 1) / count, log_u + log_rest[::-1])


def combined_ratios(x: Array, scheme: Scheme) -> Array:
    """Weighted log likelihood ratios of the scaled times on test, one row for each departure."""
    count, total_weight = scheme.r - 1, sum(each.weight for each in DEPARTURES)
    log_u, log_rest = _log_scaled_times(x, scheme)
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


@dataclass(frozen=True)
class Method:
    """One row of the table of methods."""

    statistic: Callable[..., Array]
    label: str
    least_failures: int = 3
    window: windows.WindowRule | None = None
    takes_order: bool = False
    #: For a signed statistic, the hazard that makes it large.
    large_when: str | None = None
    #: Whether a signed statistic is symmetric about zero under the exponential null.
    symmetric: bool = False
    #: A hazard against which the power falls below the level.
    blind_to: str | None = None
    #: For an unsigned statistic, a function that names the way the hazard departs.
    direction: Callable[[Array, Scheme], Array] | None = None


METHODS = {
    "harmonic": Method(harmonic, "T⁽¹⁾", window=windows.HARMONIC),
    "smoothed": Method(
        smoothed, "T⁽²⁾", window=windows.SMOOTHED, takes_order=True, blind_to="decreasing"
    ),
    "park": Method(park, "Park's T", window=windows.PARK),
    "brain-shapiro-linear": Method(
        brain_shapiro_linear, "z", large_when="decreasing", symmetric=True
    ),
    "brain-shapiro-quadratic": Method(brain_shapiro_quadratic, "Z", least_failures=4),
    "weibull-score": Method(weibull_score, "Weibull score", large_when="increasing"),
    "anderson-darling": Method(anderson_darling, "Anderson–Darling"),
    "combined": Method(combined, "Combined", direction=combined_direction),
}

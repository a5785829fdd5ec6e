"""A panel of lifetime laws that nobody picks: six kinds, with parameters drawn from a seed.

Design on `TUNING`. Run `UNSEEN` only once a design is fixed, and never change a design for it.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import stats

from .laws import CompetingRisks, Mixture, Steps

TUNING, UNSEEN = 1, 2
LAWS_OF_EACH_KIND = 20
#: (n, r)
DESIGNS = ((15, 12), (30, 20), (50, 50), (100, 70))

#: Each with the range of its shape.
_FAMILIES = (
    (stats.weibull_min, 0.4, 3.0),
    (stats.gamma, 0.3, 5.0),
    (stats.lognorm, 0.4, 2.5),
    (stats.fisk, 0.7, 4.0),
    (stats.lomax, 0.5, 5.0),
    (stats.gompertz, 0.03, 3.0),
    (stats.invgauss, 0.3, 8.0),
    (stats.exponpow, 0.4, 2.0),
)


def log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    """Uniform on a log scale."""
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def _population(rng: np.random.Generator, scale: float) -> Any:
    if rng.random() < 0.7:
        return stats.weibull_min(log_uniform(rng, 0.7, 5), scale=scale)
    return stats.lognorm(log_uniform(rng, 0.25, 1.2), scale=scale)


def _two_populations(rng: np.random.Generator) -> Any:
    weak = rng.uniform(0.05, 0.7)
    parts = [_population(rng, log_uniform(rng, 0.02, 0.5)), _population(rng, 1)]
    return Mixture(parts, [weak, 1 - weak])


def _three_populations(rng: np.random.Generator) -> Any:
    scales = np.cumprod([1, log_uniform(rng, 0.1, 0.6), log_uniform(rng, 0.1, 0.6)])
    return Mixture([_population(rng, each) for each in scales], rng.dirichlet([3, 3, 3]).tolist())


def _competing_risks(rng: np.random.Generator) -> Any:
    early = stats.weibull_min(log_uniform(rng, 0.4, 1.2), scale=log_uniform(rng, 0.7, 20))
    return CompetingRisks(early, stats.weibull_min(log_uniform(rng, 1.5, 8)))


def _threshold(rng: np.random.Generator) -> Any:
    return stats.weibull_min(log_uniform(rng, 0.6, 2), loc=log_uniform(rng, 0.02, 0.5))


def _steps(rng: np.random.Generator) -> Any:
    count = rng.integers(1, 4)
    jumps = [log_uniform(rng, 1.5, 6) ** rng.choice([-1, 1]) for _ in range(count)]
    return Steps(np.cumprod([1, *jumps]), np.sort(rng.uniform(0.05, 0.85, count)))


def _usual_family(rng: np.random.Generator) -> Any:
    family, low, high = _FAMILIES[rng.integers(len(_FAMILIES))]
    return family(log_uniform(rng, low, high))


KINDS: dict[str, Callable[[np.random.Generator], Any]] = {
    "Two populations": _two_populations,
    "Three populations": _three_populations,
    "Competing risks": _competing_risks,
    "Threshold": _threshold,
    "Steps": _steps,
    "Usual family": _usual_family,
}


def laws(seed: int, count: int = LAWS_OF_EACH_KIND) -> dict[str, Any]:
    """`count` laws of each kind, by name. A smaller count gives the first of the same laws."""
    return {
        f"{kind} {number}": draw(np.random.default_rng([seed, index, number]))
        for index, (kind, draw) in enumerate(KINDS.items())
        for number in range(1, count + 1)
    }

"""The estimators as n grows, with two thirds of the units failing."""

import math

import numpy as np
from scipy import integrate

from .. import estimates
from ..estimates import Grid
from ..sample.scheme import Scheme
from ..simulation import studies
from ..simulation.procedure import estimator
from .alternatives import EXPONENTIAL_LAW
from .cache import remembered
from .experiments import PAPER_ESTIMATORS
from .settings import BOOK, Settings

SIZES = (30, 300, 3000, 30_000)
FRACTION = 2 / 3
#: The three estimators with a narrow window, then H2 with the window of Table 3.
CASES = (*PAPER_ESTIMATORS, "table-3")


def narrow_window(r: int) -> int:
    return round(math.sqrt(r))


@remembered
def growth(settings: Settings = BOOK) -> Grid:
    """(n, "bias" or "variance" or "gap", case) for exponential lifetimes.

    The gap is the mean absolute difference from Park's estimator, which the lemmas are about.
    """
    results = []
    for n in SIZES:
        r = round(FRACTION * n)
        scheme = Scheme.type_two(n, r)
        scores = [estimator(each, scheme, narrow_window(r)) for each in PAPER_ESTIMATORS]
        scores.append(estimator("smoothed", scheme))
        # The estimates settle as n grows, so fewer samples do.
        run = settings.run(f"growth {n}", share=(SIZES[0] / n) ** 0.5)
        errors = studies.estimation_errors([(r, each) for each in scores], EXPONENTIAL_LAW, n, run)
        squares = (errors - errors.mean(axis=1, keepdims=True)) ** 2
        gaps = np.abs(errors - errors[CASES.index("park")])
        results.append(estimates.mean(np.array([errors, squares, gaps])))
    return Grid(np.array(results), (SIZES, ("bias", "variance", "gap"), CASES))


def limiting_bias(p: float) -> float:
    """The limit of the bias of H2 for exponential lifetimes when r/n -> p and m/r -> 1/2."""

    def log_chord_over_tangent(u: float) -> float:
        low, high = max(u - p / 2, 0), min(u + p / 2, p)
        return math.log(math.log((1 - low) / (1 - high)) / (high - low) * (1 - u))

    return float(integrate.quad(log_chord_over_tangent, 0, p, points=[p / 2])[0])

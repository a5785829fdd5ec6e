"""The estimators as n grows, with two thirds of the units failing."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import integrate

from ..comparisons import error_study
from ..estimates import Grid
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


def samples_at(n: int, settings: Settings = BOOK) -> int:
    """The estimates settle as n grows, so fewer samples do."""
    return max(500, settings.n_resamples * SIZES[0] // n)


@remembered
def growth(settings: Settings = BOOK) -> Grid:
    """(n, "bias" or "rmse", case) for exponential lifetimes."""
    results = []
    for n in SIZES:
        r = round(FRACTION * n)
        cases: dict[str, Any] = {
            each: {"method": each, "window": narrow_window(r)} for each in PAPER_ESTIMATORS
        }
        run = replace(settings.shown(), n_resamples=samples_at(n, settings))
        study = error_study(
            cases | {"table-3": "smoothed"}, EXPONENTIAL_LAW, n=n, r=r, **run.options
        )
        results.append(study.grid.without(0)[:, r])
    return Grid(np.array(results), (SIZES, ("bias", "rmse"), CASES))


def limiting_bias(p: float) -> float:
    """The limit of the bias of H2 for exponential lifetimes when r/n -> p and m/r -> 1/2."""

    def log_chord_over_tangent(u: float) -> float:
        low, high = max(u - p / 2, 0), min(u + p / 2, p)
        return math.log(math.log((1 - low) / (1 - high)) / (high - low) * (1 - u))

    return float(integrate.quad(log_chord_over_tangent, 0, p, points=[p / 2])[0])

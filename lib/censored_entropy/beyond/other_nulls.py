"""Size and power under the Weibull, log-normal and Pareto nulls."""

from functools import cache
from typing import Any

import numpy as np
from scipy import stats

from .. import estimates
from ..arrays import Array
from ..comparisons import power_study
from ..estimates import Grid
from ..families.nulls import FAMILIES
from ..paper.alternatives import second_set
from ..paper.cache import remembered
from ..paper.experiments import POWER_ALPHA
from ..paper.settings import BOOK, Settings
from ..sample.scheme import Scheme
from ..simulation.procedure import Procedure
from ..statistics import estimators, windows
from ..statistics.methods import METHODS

SCHEME = Scheme.type_two(30, 20)
SHAPES = (0.3, 1.0, 8.0)
NULLS = {"weibull": stats.weibull_min, "lognormal": stats.lognorm, "pareto": stats.pareto}


def methods(dist: str) -> list[str]:
    return [name for name in METHODS if name not in FAMILIES[dist].degenerate]


@cache
def rivals(dist: str) -> dict[str, Any]:
    """One pool of alternatives for all three nulls, less the null's own member."""
    pool = {
        "Weibull 2": stats.weibull_min(2),
        "Log-normal 1": stats.lognorm(1),
        "Pareto 2": stats.pareto(2),
        "Gamma 0.5": stats.gamma(0.5),
        "Gamma 3": stats.gamma(3),
        "Log-logistic 2": stats.fisk(2),
        "Fréchet 2": stats.invweibull(2),
        "Gompertz 0.2": stats.gompertz(0.2),
        "Exponential from 0.25": stats.expon(0.25),
        "Exp of Weibull 0.7": stats.exp(stats.make_distribution(stats.weibull_min)(c=0.7)),
        "20% weak units": second_set()["D4"].law,
    }
    return {
        name: law
        for name, law in pool.items()
        if name.split()[0] != FAMILIES[dist].label.capitalize()
    }


@remembered
def rejection_rates(dist: str, settings: Settings = BOOK) -> Grid:
    """(law, method): the null itself at each of SHAPES, then its rivals by name."""
    laws: dict[Any, Any] = {shape: NULLS[dist](shape, scale=50) for shape in SHAPES}
    laws |= rivals(dist)
    design = {"n": SCHEME.n, "r": SCHEME.r, "alpha": POWER_ALPHA, **settings.run(dist).options}
    return power_study(methods(dist), laws, dist=dist, **design).grid.without(2).without(1)


def best_safe_method(dist: str, settings: Settings = BOOK) -> str:
    """The highest mean power among the methods whose power clears the level on every rival."""
    grid, laws = rejection_rates(dist, settings), list(rivals(dist))
    safe = grid.z(POWER_ALPHA, laws).min(axis=0) > 4
    return methods(dist)[int(np.argmax(safe * grid.values(laws).mean(axis=0)))]


def section_3_statistic(x: Array) -> Array:
    """The paper's T1 for a Weibull null, on the raw times."""
    family = FAMILIES["weibull"]
    shape, scale = family.fit(x, SCHEME)
    hazards = family.cumulative_hazard(x, shape, scale)
    likelihood = np.log(shape * hazards / x).sum(axis=0) - SCHEME.time_on_test(hazards)
    entropy = estimators.harmonic(x, SCHEME, windows.HARMONIC.default(SCHEME.r))
    statistic: Array = -entropy - likelihood / SCHEME.n
    return statistic


@remembered
def shape_dependence(settings: Settings = BOOK) -> Grid:
    """(shape, "raw times" or "fitted hazards"): the 5% point of T1 under a Weibull null."""
    ours, run = Procedure.build("harmonic", SCHEME, "weibull"), settings.run("shape dependence")
    shapes, points = (0.3, 0.5, 1.0, 2.0, 8.0), []
    for shape in shapes:
        scores = (section_3_statistic, ours.statistic)
        values = (run.under(stats.weibull_min(shape), SCHEME, score) for score in scores)
        points.append([estimates.upper_quantile(each, 0.05) for each in values])
    return Grid(np.array(points), (shapes, ("raw times", "fitted hazards")))

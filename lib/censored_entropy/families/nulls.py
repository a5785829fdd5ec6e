"""The null families. Each maps its own samples to exponential ones by its fitted hazard.

The distribution of those fitted cumulative hazards must not depend on the parameters: that is what
makes the p-values exact.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from .. import checks
from ..arrays import Array
from ..sample.equivalent import equivalent_failures
from ..sample.risk_table import RiskTable
from . import fitting


@dataclass(frozen=True)
class Family:
    name: str
    label: str
    #: The parameters' names, each with a value from which to simulate.
    standard: dict[str, float]
    fit: Callable[[Array, RiskTable], tuple[Array, ...]]
    cumulative_hazard: Callable[..., Array]
    #: The inverse of the cumulative hazard.
    time_at: Callable[..., Array]
    default_method: str
    #: Leading failures that the fit uses up.
    spent: int = 0
    #: Whether the fitted hazards are an exponential sample but for their scale.
    stays_exponential: bool = False

    def __reduce__(self) -> tuple[Callable[[str], "Family"], tuple[str]]:
        # By name, so that a family is still itself in another process.
        return find_family, (self.name,)

    def to_exponential(self, x: Array, table: RiskTable) -> Array:
        """The sample that a test of exponentiality is given.

        Fit the family to each sample, turn the times into fitted cumulative hazards, drop any
        failures that the fit spends, and take the equivalent sample of what is left.
        """
        # The exponential's fit would only change the unit of time, which no statistic sees.
        if self is not EXPONENTIAL:
            x = self.cumulative_hazard(x[self.spent :], *self.fit(x, table))
        return equivalent_failures(x, table.after(self.spent))


EXPONENTIAL = Family(
    "exponential",
    "exponential",
    {"mean": 1.0},
    fitting.exponential,
    cumulative_hazard=lambda x, mean: x / mean,
    time_at=lambda hazard, mean: hazard * mean,
    default_method="omnibus",
    stays_exponential=True,
)
_WEIBULL = Family(
    "weibull",
    "Weibull",
    {"shape": 1.0, "scale": 1.0},
    fitting.weibull,
    cumulative_hazard=lambda x, shape, scale: np.exp(shape * (np.log(x) - np.log(scale))),
    time_at=lambda hazard, shape, scale: scale * hazard ** (1 / shape),
    default_method="lockhart-oreilly-stephens",
)
_LOGNORMAL = Family(
    "lognormal",
    "log-normal",
    {"shape": 1.0, "scale": 1.0},
    fitting.lognormal,
    cumulative_hazard=lambda x, shape, scale: -log_ndtr((np.log(scale) - np.log(x)) / shape),
    time_at=lambda hazard, shape, scale: scale * np.exp(-shape * ndtri_exp(-hazard)),
    default_method="anderson-darling",
)
_PARETO = Family(
    "pareto",
    "Pareto",
    {"shape": 1.0, "scale": 1.0},
    fitting.pareto,
    cumulative_hazard=lambda x, shape, scale: shape * (np.log(x) - np.log(scale)),
    time_at=lambda hazard, shape, scale: scale * np.exp(hazard / shape),
    default_method="omnibus",
    spent=1,
    stays_exponential=True,
)
FAMILIES = {family.name: family for family in (EXPONENTIAL, _WEIBULL, _LOGNORMAL, _PARETO)}


def find_family(name: str) -> Family:
    return FAMILIES[checks.one_of("dist", name, FAMILIES)]

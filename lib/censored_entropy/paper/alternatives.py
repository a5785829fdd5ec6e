"""The lifetime distributions on which tests are compared in the paper."""

from dataclasses import dataclass
from typing import Any

from scipy import stats

from .. import checks


@dataclass(frozen=True)
class Alternative:
    name: str
    law: Any
    #: The alternative that this one equals but for scale, which no statistic here can see.
    same_as: str | None = None


ALTERNATIVES = {
    "A1": Alternative("Chi-square 1", stats.chi2(1), same_as="A2"),
    "A2": Alternative("Gamma 0.5", stats.gamma(0.5)),
    "A3": Alternative("Weibull 0.5", stats.weibull_min(0.5)),
    # The paper gives no formula. We take the usual one, F(x) = (1 - exp(-x)) ** shape.
    "A4": Alternative("Gen. exponential 0.5", stats.exponweib(0.5, 1)),
    "B1": Alternative("Uniform", stats.uniform()),
    "B2": Alternative("Weibull 2", stats.weibull_min(2)),
    "B3": Alternative("Gamma 1.5", stats.gamma(1.5)),
    "B4": Alternative("Gamma 2", stats.gamma(2)),
    "B5": Alternative("Chi-square 3", stats.chi2(3), same_as="B3"),
    "B6": Alternative("Chi-square 4", stats.chi2(4), same_as="B4"),
    "B7": Alternative("Beta(1, 2)", stats.beta(1, 2)),
    "B8": Alternative("Beta(2, 1)", stats.beta(2, 1)),
    "C1": Alternative("Log-normal 0.6", stats.lognorm(0.6)),
    "C2": Alternative("Log-normal 1", stats.lognorm(1.0)),
    "C3": Alternative("Log-normal 1.2", stats.lognorm(1.2)),
    "C4": Alternative("Beta(0.5, 1)", stats.beta(0.5, 1)),
}
DISTINCT = {key: each for key, each in ALTERNATIVES.items() if each.same_as is None}
EXPONENTIAL_LAW = stats.expon()


def laws_of(alternatives: dict[str, Alternative]) -> dict[str, Any]:
    return {key: each.law for key, each in alternatives.items()}


def alternative_laws(group: str | None = None, *, distinct: bool = False) -> dict[str, Any]:
    """The alternatives in the paper's power study, as a dict of SciPy distributions.

    Parameters
    ----------
    group : {"A", "B", "C"}, optional
        Return only the distributions with a decreasing (A), an increasing (B) or a non-monotone (C)
        hazard, which are those of the paper's Figure 2, 3 or 4. By default, all 16 are returned.
    distinct : bool, default False
        Leave out the three chi-square distributions, which are rescaled gamma distributions.

    Examples
    --------
    >>> from censored_entropy import paper
    >>> list(paper.alternative_laws("A", distinct=True))
    ['A2 Gamma 0.5', 'A3 Weibull 0.5', 'A4 Gen. exponential 0.5']
    """
    letter = "" if group is None else checks.one_of("group", group, ("A", "B", "C"))
    chosen = DISTINCT if distinct else ALTERNATIVES
    return {
        f"{key} {each.name}": each.law for key, each in chosen.items() if key.startswith(letter)
    }


def group(letter: str) -> list[str]:
    """Keys of the decreasing (A), increasing (B) or non-monotone (C) hazards."""
    return [key for key in ALTERNATIVES if key.startswith(letter)]

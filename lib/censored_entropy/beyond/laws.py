"""Lifetime laws that SciPy lacks, with just enough of its interface to be simulated."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.optimize.elementwise import find_root

from ..arrays import Array

Shape = tuple[int, ...]


class _Law(ABC):
    @abstractmethod
    def sf(self, x: Any) -> Array: ...

    @abstractmethod
    def pdf(self, x: Any) -> Array: ...

    @abstractmethod
    def rvs(self, size: Shape, random_state: np.random.Generator) -> Array: ...

    def cdf(self, x: Any) -> Array:
        return 1 - self.sf(x)

    def logpdf(self, x: Any) -> Array:
        values: Array = np.log(self.pdf(x))
        return values

    def ppf(self, share: Any) -> Array:
        found = find_root(lambda log, u: self.cdf(np.exp(log)) - u, (-750, 20), args=(share,))
        return np.asarray(np.exp(found.x))

    def median(self) -> float:
        return self._median

    @cached_property
    def _median(self) -> float:
        """Every study asks for it, to check the distribution, and the search for it is slow."""
        return float(self.ppf(0.5))


@dataclass(frozen=True)
class Mixture(_Law):
    """Each unit comes from one of several populations."""

    parts: Sequence[Any]
    shares: Sequence[float]

    def sf(self, x: Any) -> Array:
        return np.asarray(np.average([each.sf(x) for each in self.parts], 0, self.shares))

    def pdf(self, x: Any) -> Array:
        return np.asarray(np.average([each.pdf(x) for each in self.parts], 0, self.shares))

    def rvs(self, size: Shape, random_state: np.random.Generator) -> Array:
        chosen = np.searchsorted(np.cumsum(self.shares)[:-1], random_state.random(size))
        lifetimes = np.empty(size)
        for index, part in enumerate(self.parts):
            members = chosen == index
            lifetimes[members] = part.rvs(size=members.sum(), random_state=random_state)
        return lifetimes


@dataclass(frozen=True)
class CompetingRisks(_Law):
    """A unit fails at the first of two independent causes."""

    first: Any
    second: Any

    def sf(self, x: Any) -> Array:
        return np.asarray(self.first.sf(x) * self.second.sf(x))

    def pdf(self, x: Any) -> Array:
        first, second = self.first, self.second
        return np.asarray(first.pdf(x) * second.sf(x) + second.pdf(x) * first.sf(x))

    def rvs(self, size: Shape, random_state: np.random.Generator) -> Array:
        causes = (e.rvs(size=size, random_state=random_state) for e in (self.first, self.second))
        return np.asarray(np.minimum(*causes))


class Steps(_Law):
    """A hazard that takes each of `rates` in turn, changing when these shares have failed."""

    def __init__(self, rates: Array, shares: Array) -> None:
        self.rates = rates
        # The last knot lies past any lifetime that double precision can draw.
        self.hazards = np.array([0, *-np.log1p(-shares), 1000])
        self.ages = np.concatenate([[0], np.cumsum(np.diff(self.hazards) / rates)])

    def sf(self, x: Any) -> Array:
        return np.asarray(np.exp(-np.interp(x, self.ages, self.hazards)))

    def pdf(self, x: Any) -> Array:
        return np.asarray(self.rates[np.searchsorted(self.ages[1:-1], x)] * self.sf(x))

    def rvs(self, size: Shape, random_state: np.random.Generator) -> Array:
        hazards = random_state.standard_exponential(size)
        return np.asarray(np.interp(hazards, self.hazards, self.ages))

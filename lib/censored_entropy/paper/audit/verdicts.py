"""One rule for every claim: it stands unless a comparison refutes it."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Array
from ...estimates import standard_errors
from ..settings import Settings

#: Standard errors by which a comparison must clear zero to count either way.
DECISIVE = 4
VERDICTS = ("holds", "holds in part", "fails", "undecided")
SIMULATION, COMPUTATION, ARGUMENT = "simulation", "exact computation", "argument"


@dataclass(frozen=True)
class Comparison:
    case: str
    #: Positive where the claim is right.
    margin: float
    #: Zero if nothing was simulated.
    standard_error: float = 0.0
    #: How far the margin may fall below zero, for a claim that is made to a limited precision.
    allowance: float = 0.0
    #: Whether the case lies within the designs that the paper studied.
    in_range: bool = True

    def outcome(self, threshold: float = DECISIVE) -> str:
        lead, noise = self.margin + self.allowance, threshold * self.standard_error
        return "for" if lead > noise else "against" if lead < -noise else "undecided"


def compared(margins: Array, *axes: Sequence[str], allowance: Any = 0.0) -> list[Comparison]:
    """Paired comparisons from replicates of their margins, with the names along each axis."""
    means = margins.mean(axis=-1)
    columns = (means, standard_errors(margins), np.broadcast_to(allowance, means.shape))
    cases = map("; ".join, itertools.product(*axes))
    rows = zip(cases, *(each.ravel().tolist() for each in columns), strict=True)
    return [Comparison(*row) for row in rows]


def verdict(comparisons: Iterable[Comparison], threshold: float = DECISIVE) -> str:
    """The worst case decides, so no number of agreeable cases can outvote a counter-example."""
    found = {(each.outcome(threshold), each.in_range) for each in comparisons}
    if ("against", True) in found:
        return "fails"
    if ("for", True) not in found:
        return "undecided"
    return "holds in part" if ("against", False) in found else "holds"


@dataclass(frozen=True)
class Claim:
    id: str
    #: "paper" if the paper states it, or "ours" for a further question.
    origin: str
    topic: str
    where: str
    statement: str
    basis: str
    verdict: str
    evidence: str
    supporting: int
    contradicting: int
    undecided: int
    #: Whether moving the threshold by one standard error would change the verdict.
    borderline: bool
    #: The claim whose finding this one repeats. It is then left out of the tallies.
    same_finding_as: str | None
    comparisons: list[Comparison]


Finding = tuple[list[Comparison], str]


@dataclass(frozen=True)
class Check:
    id: str
    topic: str
    where: str
    #: In our words.
    statement: str
    compute: Callable[[Settings], Finding]
    origin: str = "paper"
    basis: str = SIMULATION
    same_finding_as: str | None = None

    def __call__(self, settings: Settings) -> Claim:
        comparisons, evidence = self.compute(settings)
        outcomes = [each.outcome() for each in comparisons]
        nearby = {verdict(comparisons, DECISIVE + shift) for shift in (-1, 0, 1)}
        return Claim(
            **{name: value for name, value in vars(self).items() if name != "compute"},
            verdict=verdict(comparisons),
            evidence=evidence,
            supporting=outcomes.count("for"),
            contradicting=outcomes.count("against"),
            undecided=outcomes.count("undecided"),
            borderline=len(nearby) > 1,
            comparisons=comparisons,
        )


def check(
    id: str, topic: str, where: str, statement: str, **details: Any
) -> Callable[[Callable[[Settings], Finding]], Check]:
    """Make a check of the function below, so that a claim and its code stand together."""
    return lambda compute: Check(id, topic, where, statement, compute, **details)

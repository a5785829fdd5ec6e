"""One rule for every claim: count the comparisons for it and against it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...estimates import z_scores
from ..settings import Settings

#: Standard errors by which a comparison must clear zero to count either way.
DECISIVE = 4


@dataclass(frozen=True)
class Claim:
    id: str
    topic: str
    where: str
    statement: str
    verdict: str
    evidence: str
    supporting: int
    contradicting: int
    undecided: int
    #: Whether moving the threshold by one standard error would change the verdict.
    borderline: bool


def z_of(margins: Array) -> Array:
    """Scores of paired comparisons, from replicates that are positive where the claim is right."""
    return z_scores(margins).ravel()


def exactly(facts: Iterable[bool]) -> Array:
    """Scores of comparisons that involve no simulation."""
    return np.where(list(facts), np.inf, -np.inf)


def verdict(z: Array, threshold: float = DECISIVE) -> str:
    supporting, contradicting = (z > threshold).sum(), (z < -threshold).sum()
    if contradicting > supporting:
        return "fails"
    return "holds" if supporting and not contradicting else "holds in part"


@dataclass(frozen=True)
class Check:
    id: str
    topic: str
    where: str
    #: In our words.
    statement: str
    compute: Callable[[Settings], tuple[Array, str]]

    def __call__(self, settings: Settings) -> Claim:
        z, evidence = self.compute(settings)
        supporting, contradicting = int((z > DECISIVE).sum()), int((z < -DECISIVE).sum())
        return Claim(
            self.id,
            self.topic,
            self.where,
            self.statement,
            verdict(z),
            evidence,
            supporting,
            contradicting,
            undecided=len(z) - supporting - contradicting,
            borderline=len({verdict(z, DECISIVE + shift) for shift in (-1, 0, 1)}) > 1,
        )

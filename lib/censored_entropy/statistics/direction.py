"""Where the hazard rises or falls, by comparing each run of spacings with the run that follows.

If the hazard never falls, the spacings are exponentials times a shrinking factor, so every sign of
a fall is weaker than it would be under the null. One threshold for the strongest of all the
comparisons therefore limits the chance of naming a fall that is not there, and likewise a rise.
"""

import itertools
import math
from functools import lru_cache

import numpy as np

from ..arrays import Array

#: The chance, under a constant hazard, of naming a rise; and again of naming a fall.
LEVEL = 0.02
_CALIBRATION_SAMPLES, _AT_ONCE = 4000, 200
_EVEN_PARTS = 8


@lru_cache(maxsize=32)
def _knots(r: int) -> tuple[Array, Array]:
    """Ranks at which a run may start or end, and each choice of three of them, in order."""
    powers_of_three = max(1, math.ceil(math.log(r / _EVEN_PARTS, 3)))
    near_an_end = 3 ** np.arange(powers_of_three)
    evenly_spaced = np.arange(_EVEN_PARTS // 2 + 1) * r // _EVEN_PARTS
    first_half = np.concatenate([near_an_end, evenly_spaced])
    knots = np.unique([first_half, r - first_half])
    triples = np.array(list(itertools.combinations(range(len(knots)), 3)))
    return knots, triples.T


def _evidence(blocks: Array, r: int) -> Array:
    """Signed roots of twice the log likelihood ratios, positive for a rise: (triple, sample).

    `blocks` holds the time on test between one knot and the next.
    """
    knots, (start, split, end) = _knots(r)
    counts = np.maximum(knots - knots[:, None], 1)[..., None]
    # Summed afresh from each knot, as a difference would lose a very short block.
    means = np.ones((len(knots), len(knots), blocks.shape[1]))
    for first in range(len(blocks)):
        means[first, first + 1 :] = np.cumsum(blocks[first:], axis=0)
    means /= counts
    fits = counts * np.log(means)
    gain = np.maximum(fits[start, end] - fits[start, split] - fits[split, end], 0)
    roots: Array = np.copysign(np.sqrt(2 * gain), means[start, split] - means[split, end])
    return roots


@lru_cache(maxsize=256)
def threshold(r: int) -> float:
    """From a fixed seed, so that a label depends on the data alone."""
    rng = np.random.default_rng(0)
    knots, _ = _knots(r)
    sizes = np.diff(knots)[:, None]
    strongest = []
    for _ in range(_CALIBRATION_SAMPLES // _AT_ONCE):
        roots = _evidence(rng.gamma(sizes, size=(len(sizes), _AT_ONCE)), r)
        # The knots are symmetric, so the strongest fall is distributed as the strongest rise.
        strongest += [roots.max(axis=0), -roots.min(axis=0)]
    return float(np.quantile(strongest, 1 - LEVEL))


def direction(spacings: Array) -> str | None:
    """The shape that one sample's normalised spacings show, or None."""
    r = len(spacings)
    knots, (start, split, end) = _knots(r)
    blocks = np.add.reduceat(spacings, knots[:-1])
    roots = _evidence(blocks[:, None], r)[:, 0]
    rises, falls = roots > threshold(r), roots < -threshold(r)
    if not rises.any() and not falls.any():
        return None
    if not falls.any():
        return "increasing"
    if not rises.any():
        return "decreasing"
    strongest_rise, strongest_fall = split[roots.argmax()], split[roots.argmin()]
    # The opposite order, on stretches that do not overlap, means more than one turn.
    if strongest_fall < strongest_rise and end[rises].min() > start[falls].max():
        return "bathtub"
    if strongest_rise < strongest_fall and end[falls].min() > start[rises].max():
        return "hump"
    return None

"""The search for the cause of the mismatch in Table 4."""

import itertools
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...sample.scheme import Scheme
from ...simulation.procedure import Procedure
from ...simulation.studies import null_statistics
from .. import experiments, readings, tables
from ..cache import remembered
from ..readings import SmoothedReading
from ..settings import BOOK, Settings
from .ledger import THRESHOLD, check_table, honest_tables, z_scores

COPIES = 100
#: The readings differ by far more than this share of the samples can blur.
SCREENING_SHARE = 0.2


@dataclass(frozen=True)
class Attempt:
    """How well one explanation matches the published table, on the ledger's scale."""

    description: str
    rms_z: float
    mean_z: float
    differing: int


def _attempt(description: str, explained: Array, settings: Settings) -> Attempt:
    numbers = check_table(4, settings)
    z = np.array([each.z for each in numbers]) - z_scores(explained[None], numbers)[0]
    rms, differing = np.sqrt(np.mean(z**2)), np.count_nonzero(np.abs(z) > THRESHOLD)
    return Attempt(description, float(rms), float(z.mean()), int(differing))


def candidate_readings() -> list[SmoothedReading]:
    """Windows crossed with orders, then end conventions crossed with one another."""
    sizes = [SmoothedReading(shift, k) for shift in (-2, -1, 0, 1, 2) for k in (2, 3, 4, 5)]
    conventions = itertools.product(
        ("shortened", "repeated", "centred"), ((0.0, 1.0), (0.5, 0.5), (0.5, 1.0), (0.0, 0.5)), "yx"
    )
    return list(dict.fromkeys(sizes + [SmoothedReading(0, 3, *each) for each in conventions]))


@remembered
def other_readings(settings: Settings = BOOK) -> list[Attempt]:
    """Every candidate on the same draws, the best first."""
    candidates, run = candidate_readings(), settings.run("readings", SCREENING_SHARE)
    rows = []
    for n, r in tables.designs(4):
        base = experiments.procedure("smoothed", n, r)
        null = null_statistics([readings.with_statistic(base, each) for each in candidates], run)
        rows.append(np.quantile(null, 1 - np.array(tables.ALPHAS), axis=1))
    explained = np.array(rows).transpose(2, 0, 1)
    pairs = zip(candidates, explained, strict=True)
    return sorted((_attempt(str(c), t, settings) for c, t in pairs), key=lambda each: each.rms_z)


@remembered
def selection_effects(settings: Settings = BOOK) -> list[Attempt]:
    """Ways of picking low values from noisy runs, each averaged over many repeats."""
    honest = honest_tables(4, COPIES, settings)
    explained = {"One run, as the paper describes": honest.mean(axis=0)}
    for runs in (2, 5, 10):
        lowest = honest.reshape(-1, runs, *honest.shape[1:]).min(axis=1)
        explained[f"The lowest of {runs} runs"] = lowest.mean(axis=0)
    blocks = [np.minimum.accumulate(block, axis=1) for block in _by_n(honest)]
    explained["No row above the one before it"] = np.concatenate(blocks, axis=1).mean(axis=0)
    explained["The lowest over all windows"] = _lowest_over_windows(settings)
    return [_attempt(name, values, settings) for name, values in explained.items()]


def _lowest_over_windows(settings: Settings) -> Array:
    runs = 5
    run = settings.run("lowest window", runs * tables.PAPER_SAMPLES / settings.n_resamples)
    rows = []
    for n, r in tables.designs(4):
        # Narrower windows have critical values too high ever to be the lowest.
        windows = range(r // 2, r // 2 + 4)
        candidates = [Procedure.build("smoothed", Scheme.type_two(n, r), window=m) for m in windows]
        # Each window gets samples of its own, which gives noise its best chance.
        null = np.array([null_statistics([each], run).reshape(runs, -1) for each in candidates])
        rows.append(np.quantile(null, 1 - np.array(tables.ALPHAS), axis=2).min(axis=1).mean(axis=1))
    return np.array(rows)


def _by_n(copies: Array) -> list[Array]:
    sizes = np.array([n for n, _ in tables.designs(4)])
    return [copies[:, sizes == n] for n in np.unique(sizes)]


def upward_steps(settings: Settings = BOOK) -> tuple[int, Array]:
    """How often a column rises from one r to the next: as published, and in honest copies."""
    printed = np.reshape([each.value for each in tables.published(4)], (1, -1, 3))
    copies = np.concatenate([printed, honest_tables(4, COPIES, settings).round(4)])
    counts = np.sum([(np.diff(block, axis=1) > 0).sum(axis=(1, 2)) for block in _by_n(copies)], 0)
    return int(counts[0]), counts[1:]

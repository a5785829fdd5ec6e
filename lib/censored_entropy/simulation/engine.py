"""The one Monte Carlo loop: seeded, batched, and the same for any number of workers."""

import os
import pickle
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

import numpy as np

from .. import checks
from ..arrays import Array
from ..sample.scheme import Scheme

Seed = int | np.random.Generator | np.random.SeedSequence | None
Workers = int | Callable[..., Iterable[Any]]
Score = Callable[[Array], Array]
Item = TypeVar("Item")

MAX_RESAMPLES = 1_000_000_000
# A block is small enough to stay near the processor's cache, and large enough that threads
# spend their time inside NumPy. A task is a few blocks on one random stream. Changing either
# number changes the draws that a seed gives.
_VALUES_PER_BLOCK = 2**17
_BLOCKS_PER_TASK = 4
# A pool queues all that it is given before it starts.
_TASKS_AT_ONCE = 512


class Source(Protocol):
    def draw(self, rng: np.random.Generator, size: int) -> Array:
        """Draw a batch whose last axis runs over `size` samples."""


class Sampler(Source, Protocol):
    """A source of failure times, in batches of shape (r, size)."""

    @property
    def scheme(self) -> Scheme: ...


def generator(rng: Seed) -> np.random.Generator:
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise ValueError(
            f"The seed must be a whole number, 0 or more, or a NumPy Generator; got {rng!r}."
        ) from None


def simulate(
    sampler: Sampler, score: Score, n_resamples: int, rng: Seed = None, workers: Workers = 1
) -> Array:
    """Score `n_resamples` draws. The last axis of the result runs over the samples."""
    return simulate_rows(sampler, sampler.scheme.r, score, n_resamples, rng, workers)


def simulate_rows(
    source: Source, rows: int, score: Score, n_resamples: int, rng: Seed, workers: Workers
) -> Array:
    """As `simulate`, for any source whose samples have so many rows."""
    count = checks.whole_number("n_resamples", n_resamples)
    if count > MAX_RESAMPLES:
        raise ValueError(f"n_resamples = {count:,} is above the limit of {MAX_RESAMPLES:,}.")
    block = max(1, _VALUES_PER_BLOCK // rows)
    entropy = generator(rng).integers(2**63, size=2).tolist()
    task = _Task(source, score, entropy, count, block)
    starts = range(0, count, block * _BLOCKS_PER_TASK)
    _keep_blocks_on_the_heap()
    with _mapper(workers) as mapper:
        parts = progress(_in_rounds(mapper, task, starts), len(starts), "simulating")
        for start, part in zip(starts, parts, strict=True):
            if start == 0:
                scores = np.empty((*part.shape[:-1], count), dtype=part.dtype)
            scores[..., start : start + part.shape[-1]] = part
    return scores


def _in_rounds(
    mapper: Callable[..., Iterable[Array]], task: "_Task", starts: range
) -> Iterator[Array]:
    for first in range(0, len(starts), _TASKS_AT_ONCE):
        yield from mapper(task, starts[first : first + _TASKS_AT_ONCE])


def progress(items: Iterable[Item], total: int, label: str) -> Iterable[Item]:
    """Show a bar on a terminal once the work has taken a second."""
    if sys.stderr is None or not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, total=total, delay=1, leave=False, unit="step")


@dataclass(frozen=True)
class _Task:
    """Picklable, so that a process pool can run it."""

    sampler: Source
    score: Score
    entropy: list[int]
    count: int
    block: int

    def __reduce__(self) -> tuple[Callable[[bytes], "_Task"], tuple[bytes]]:
        # Plain pickle refuses lambdas, and the classes that scipy.stats.make_distribution makes.
        import cloudpickle

        fields = (self.sampler, self.score, self.entropy, self.count, self.block)
        return _unpickled_task, (cloudpickle.dumps(fields),)

    def __call__(self, start: int) -> Array:
        stream = np.random.SeedSequence(self.entropy, spawn_key=(start,))
        rng = np.random.Generator(np.random.SFC64(stream))
        stop = min(start + self.block * _BLOCKS_PER_TASK, self.count)
        sizes = [min(self.block, stop - first) for first in range(start, stop, self.block)]
        # Callers check the scores for NaN, and can name the cause.
        with np.errstate(all="ignore"):
            scores = np.concatenate([self.score(self.sampler.draw(rng, s)) for s in sizes], axis=-1)
        return scores


def _unpickled_task(fields: bytes) -> _Task:
    return _Task(*pickle.loads(fields))


def _keep_blocks_on_the_heap() -> None:
    """Free one large array, after which glibc reuses memory instead of mapping it per block."""
    np.empty(16 * _VALUES_PER_BLOCK)


@contextmanager
def _mapper(workers: Workers) -> Iterator[Callable[..., Iterable[Array]]]:
    if callable(workers):
        yield workers
        return
    if workers == -1:
        workers = os.cpu_count() or 1
    if checks.whole_number("workers (or -1 for every core)", workers) == 1:
        yield map
        return
    pool = ThreadPoolExecutor(int(workers))
    try:
        yield pool.map
    finally:
        pool.shutdown(cancel_futures=True)

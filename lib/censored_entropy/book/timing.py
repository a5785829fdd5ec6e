"""Speed, as ratios within one run. The book's page and ``make bench`` both use this."""

import os
import platform
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy
from scipy import stats

from ..arrays import Array
from ..inference import goodness_of_fit
from ..sample.life_test import LifeTest
from ..statistics.methods import methods_for
from ..statistics.windows import PARK

SIZE, SAMPLES = 30, 200_000
SCIPY = "SciPy's monte_carlo_test, Park's T"
_SAMPLE = LifeTest(np.random.default_rng(1).weibull(1, SIZE))


def seconds(work: Callable[[], Any], repeats: int = 3) -> float:
    """The best of several runs, as other load can only add time."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def machine() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return (
        f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores; Python "
        f"{platform.python_version()}, NumPy {np.__version__}, SciPy {scipy.__version__}"
    )


def _scipy_park(x: Array, axis: int) -> Any:
    entropy = stats.differential_entropy(
        x, window_length=PARK.default(SIZE), method="vasicek", axis=axis
    )
    return np.log(x.mean(axis=axis)) + 1 - entropy


def _random_numbers(samples: int) -> None:
    rng, block = np.random.Generator(np.random.SFC64(1)), np.empty((SIZE, 4000))
    for _ in range(samples // 4000):
        rng.standard_exponential(out=block)


def exponential_timings(
    repeats: int, methods: Iterable[str] = tuple(methods_for()), samples: int = SAMPLES
) -> dict[str, float]:
    """Seconds for one p-value from so many complete samples of 30."""
    ours = partial(goodness_of_fit, _SAMPLE, n_resamples=samples, rng=1)
    work: dict[str, Callable[[], Any]] = {
        SCIPY: partial(
            stats.monte_carlo_test,
            _SAMPLE.failures,
            np.random.default_rng(1).standard_exponential,
            _scipy_park,
            vectorized=True,
            n_resamples=samples,
            batch=10_000,
            alternative="greater",
        ),
        "the random numbers alone": partial(_random_numbers, samples),
        "park, two workers": partial(ours, method="park", workers=2),
        **{name: partial(ours, method=name) for name in methods},
    }
    # Taking turns spreads a spell of other load over all of them.
    rounds = [{name: seconds(each, 1) for name, each in work.items()} for _ in range(repeats)]
    return {name: min(times[name] for times in rounds) for name in work}


def weibull_timings(resamples: int) -> tuple[float, float]:
    """Seconds for SciPy's test of a Weibull null and for ours, both refitting every sample."""
    theirs = partial(
        stats.goodness_of_fit,
        stats.weibull_min,
        _SAMPLE.failures,
        known_params={"loc": 0},
        n_mc_samples=resamples,
        rng=1,
    )
    ours = partial(goodness_of_fit, _SAMPLE, "weibull", n_resamples=resamples, rng=1)
    return seconds(theirs, 1), seconds(ours)

import io
import multiprocessing
import sys
import time
import tracemalloc

import numpy as np
import pytest
from scipy import stats

import censored_entropy as ce
from censored_entropy.families.distributions import Distribution
from censored_entropy.sample.scheme import Scheme
from censored_entropy.simulation import engine, runs
from censored_entropy.simulation.samplers import Exponential, Lifetimes
from support import WORKED


def test_workers_do_not_change_the_result():
    made = stats.make_distribution(stats.weibull_min)(c=2.0)

    def results(workers):
        run = {"n_resamples": 120_000, "rng": 5, "workers": workers}
        rounded = ce.LifeTest(WORKED, 15, resolution=1)
        return (
            ce.goodness_of_fit(rounded, "weibull", **run).null_distribution.tobytes(),
            ce.power("park", stats.gamma(2), n=15, r=10, **run),
            ce.power(lambda x, n, axis: x[:, 0] / x[:, -1], made, n=15, r=10, **run),
        )

    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert results(1) == results(3) == results(map) == results(pool.map)


def test_a_generator_advances_and_no_draw_repeats():
    rng, sampler = np.random.default_rng(1), Exponential(Scheme.type_two(100, 100))
    draws = [engine.simulate(sampler, lambda x: x[0], 12_000, rng) for _ in range(2)]
    assert len(np.unique(draws)) == 24_000


@pytest.mark.parametrize(("n", "r"), [(12, 8), (200, 3)])
def test_the_last_failure_has_the_law_of_its_order_statistic(n, r):
    scheme, law, rng = Scheme.type_two(n, r), stats.gamma(2), np.random.default_rng(1)
    exponential = stats.expon.cdf(Exponential(scheme).draw(rng, 5000)[-1])
    other = law.cdf(Lifetimes(scheme, Distribution(law)).draw(rng, 5000)[-1])
    for uniform in (exponential, other):
        assert stats.kstest(uniform, stats.beta(r, n - r + 1).cdf).pvalue > 1e-4


def test_memory_is_the_statistics_and_little_else():
    tracemalloc.start()
    ce.goodness_of_fit(ce.LifeTest(range(1, 31)), method="park", n_resamples=10**6, rng=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    # All the samples at once would take 240 MB.
    assert peak < 30e6


@pytest.mark.slow
def test_a_plan_keeps_a_few_bytes_of_each_resample():
    tracemalloc.start()
    ce.required_failures(stats.weibull_min(4), n=18, method="park", n_resamples=10**6, rng=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    # One byte for each of 8 candidates and 25 more, as documented, and the blocks.
    assert peak < 33e6 + 10e6


def test_scoring_the_null_in_groups_changes_nothing(monkeypatch):
    def study():
        methods, laws = ["weibull-score", "park"], [stats.gamma(2), stats.gamma(3)]
        return ce.power_study(methods, laws, n=9, r=[5, 8], n_resamples=999, rng=1).records()

    together = study()
    monkeypatch.setattr(runs, "_NULL_VALUES_AT_ONCE", 1)
    assert study() == together


def test_a_pool_is_not_handed_every_task_at_once():
    class Enough(Exception):
        pass

    def pool(task, starts):
        raise Enough(len(starts))

    with pytest.raises(Enough) as handed:
        engine.simulate(Exponential(Scheme.type_two(10**5, 10**5)), np.sum, 10**9, 1, pool)
    assert handed.value.args[0] < 1000


def test_an_interrupt_drops_the_work_not_yet_started():
    calls = []

    def score(x):
        calls.append(1)
        if len(calls) == 1:
            raise KeyboardInterrupt
        return x[0]

    with pytest.raises(KeyboardInterrupt):
        engine.simulate(Exponential(Scheme.type_two(1000, 1000)), score, 10**6, 1, workers=2)
    assert len(calls) < 10**6 // 131 // 2


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_on_a_terminal_only(terminal, monkeypatch):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    for _ in engine.progress(range(2), 2, "simulating"):
        time.sleep(0.55)
    assert ("simulating" in stream.getvalue()) == terminal

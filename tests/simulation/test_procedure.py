"""Tails, p-values and workers, on inputs whose answers can be counted."""

import threading

import numpy as np
import pytest

from censored_entropy.sample.scheme import Scheme
from censored_entropy.simulation.engine import simulate
from censored_entropy.simulation.procedure import Procedure
from censored_entropy.simulation.runs import Run
from censored_entropy.simulation.samplers import Exponential

SCHEME = Scheme.type_two(8, 6)
NULL = np.array([-4.0, -3, -1, -0.5, 0, 0.5, 1, 2, 5])


@pytest.mark.parametrize(
    ("method", "alternative", "observed", "pvalue"),
    [
        ("park", "two-sided", 2, 0.3),
        ("park", "two-sided", 2 + 1e-14, 0.3),
        ("park", "two-sided", 2 + 1e-9, 0.2),
        ("park", "two-sided", 1e-14, 0.6),
        ("park", "two-sided", 9, 0.1),
        ("brain-shapiro-linear", "two-sided", -2, 0.5),
        ("brain-shapiro-linear", "decreasing", 2, 0.3),
        ("brain-shapiro-linear", "increasing", 2, 0.9),
        ("weibull-score", "increasing", 2, 0.3),
        ("weibull-score", "decreasing", -4, 0.2),
        ("weibull-score", "two-sided", 2, 0.6),
        ("weibull-score", "two-sided", -4, 0.4),
        ("weibull-score", "two-sided", 0, 1),
    ],
)
def test_a_pvalue_counts_the_draws_as_extreme_and_one_more(method, alternative, observed, pvalue):
    procedure = Procedure.build(method, SCHEME, alternative=alternative)
    assert procedure.pvalue(np.array([observed], dtype=float), NULL) == pytest.approx(pvalue)


@pytest.mark.parametrize(
    ("dist", "signs"),
    [("exponential", (1,)), ("pareto", (1,)), ("weibull", (1, -1)), ("lognormal", (1, -1))],
)
def test_z_is_symmetric_only_if_the_fit_leaves_an_exponential_sample(dist, signs):
    assert Procedure.build("brain-shapiro-linear", SCHEME, dist).signs == signs


@pytest.mark.parametrize("alpha", [0.125, 0.875])
def test_the_smaller_tail_must_expect_one_draw(alpha):
    Run(8).check_level(alpha)
    with pytest.raises(ValueError, match=r"a tail probability of 0\.125; use at least 800\."):
        Run(7).check_level(alpha)


@pytest.mark.parametrize(("workers", "is_here"), [(1, True), (2, False)])
def test_only_a_single_worker_stays_on_the_callers_thread(workers, is_here):
    threads = set()

    def score(x):
        threads.add(threading.current_thread())
        return x[0]

    assert simulate(Exponential(SCHEME), score, 5, 1, workers).shape == (5,)
    assert (threading.current_thread() in threads) == is_here


def test_minus_one_is_the_only_number_of_workers_below_one():
    assert simulate(Exponential(SCHEME), np.negative, 5, 1, -1).shape == (6, 5)
    for workers in (0, -2):
        with pytest.raises(ValueError, match="workers"):
            simulate(Exponential(SCHEME), np.negative, 5, 1, workers)


def test_each_sample_may_have_null_draws_of_its_own():
    pvalues = Procedure.build("park", SCHEME).pvalue(np.array([2.0, 2]), np.stack([NULL, NULL + 1]))
    assert pvalues == pytest.approx([0.3, 0.4])

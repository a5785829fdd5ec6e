import numpy as np
import pytest
from scipy import stats

import censored_entropy as ce
from censored_entropy.beyond.other_nulls import NULLS, SHAPES
from support import WORKED, assert_close

HARD_SAMPLES = {
    "worked": (WORKED, [0] * 9 + [5]),
    "five of 105": ([11, 35, 49, 170, 329], [0, 0, 0, 0, 100]),
    "close together": ([7000, 8400, 8550, 8760, 9020, 9031, 9100], [0] * 6 + [3]),
    "progressive": (WORKED, [3, 0, 0, 2, 0, 0, 1, 0, 0, 4]),
    "complete": (WORKED, [0] * 10),
}


def run(sample, dist, **options):
    return ce.goodness_of_fit(sample, dist, n_resamples=199, rng=1, **options)


@pytest.mark.parametrize("dist", ["weibull", "lognormal"])
@pytest.mark.parametrize("name", HARD_SAMPLES)
def test_fits_agree_with_scipy(dist, name):
    times, removed = HARD_SAMPLES[name]
    data = stats.CensoredData(times, right=np.repeat(times, removed))
    shape, _, scale = NULLS[dist].fit(data, floc=0)
    fitted = run(ce.LifeTest(times, removed=removed), dist).fitted
    assert fitted == pytest.approx({"shape": shape, "scale": scale}, rel=1e-3)


def test_pareto_fit_agrees_with_scipy():
    shape, _, scale = stats.pareto.fit(WORKED, floc=0)
    assert run(ce.LifeTest(WORKED), "pareto").fitted == pytest.approx(
        {"shape": shape, "scale": scale}
    )
    # SciPy's censored fit leaves out a failure that lies exactly on the threshold.
    shape = stats.pareto.fit(stats.CensoredData(WORKED, right=[214] * 5), floc=0, fscale=3.99999)[0]
    assert run(ce.LifeTest(WORKED, 15), "pareto").fitted["shape"] == pytest.approx(shape, rel=1e-3)


@pytest.mark.parametrize("dist", NULLS)
@pytest.mark.parametrize(("n", "r"), [(4, 4), (105, 5), (10**7, 4), (300, 300)])
def test_fits_converge_on_every_simulated_sample(dist, n, r):
    point = ce.critical_value(None, n=n, r=r, dist=dist, n_resamples=3000, rng=1)
    assert 0 < point.standard_error < point.value


@pytest.mark.parametrize("dist", NULLS)
@pytest.mark.parametrize("exponent", [1e-4, 0.3, 40])
def test_the_answer_is_free_of_the_parameters(dist, exponent):
    base = run(ce.LifeTest(WORKED, 15), dist)
    moved = run(ce.LifeTest(1e-150 * np.power(WORKED, float(exponent)), 15), dist)
    assert moved.statistic == pytest.approx(base.statistic, rel=1e-7)
    assert moved.pvalue == base.pvalue


@pytest.mark.parametrize("dist", NULLS)
@pytest.mark.parametrize("shape", SHAPES)
def test_size(dist, shape):
    law = NULLS[dist](shape, scale=50)
    assert_close(ce.power(None, law, n=30, r=20, dist=dist, n_resamples=10_000, rng=1), 0.05)


def test_refusals():
    with pytest.raises(ValueError, match="'weibull-score' is degenerate"):
        run(ce.LifeTest(WORKED), "weibull", method="weibull-score")
    with pytest.raises(ValueError, match="at least 4 failures"):
        run(ce.LifeTest([1, 2, 3]), "pareto")

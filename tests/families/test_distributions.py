"""Laws that SciPy offers but that few would think to try."""

import numpy as np
import pytest
from scipy import stats

import censored_entropy as ce

RUN = {"n": 20, "r": 15, "n_resamples": 500, "rng": 1}


@pytest.mark.parametrize(
    "law", [stats.gamma([2.0]), stats.gamma([2, 3]), stats.Uniform(a=[0.0], b=1.0)]
)
def test_arrays_of_parameters_are_refused(law):
    with pytest.raises(ValueError, match="single number"):
        ce.power("park", law, **RUN)


@pytest.mark.parametrize("shape", [3, 0.5])
def test_a_density_that_is_zero_or_infinite_at_the_median(shape):
    law = stats.dweibull(shape)
    assert ce.power("park", stats.dweibull(shape, loc=5000), **RUN).value == 1
    assert ce.true_entropy(law, n=9, r=9) == pytest.approx(law.entropy(), abs=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_the_entropy_of_a_histogram(seed):
    rng = np.random.default_rng(seed)
    counts, edges = np.histogram(rng.gamma(2, size=300), bins=3 + 9 * seed)
    law = stats.rv_histogram((counts, edges), density=False)
    shares, width = counts[counts > 0] / 300, edges[1] - edges[0]
    log_slopes, ends = np.log(width / shares), np.cumsum([0, *shares])

    def up_to(v):
        return np.interp(v, ends, np.cumsum([0, *(shares * log_slopes)]))

    assert ce.true_entropy(law, n=9, r=9) == pytest.approx(up_to(1), abs=1e-6)
    v = stats.beta(20, 10).ppf((np.arange(20_000) + 0.5) / 20_000)
    expected = np.mean(up_to(v) - (1 - v) * np.log1p(-v))
    assert ce.true_entropy(law, n=30, r=20) == pytest.approx(expected, abs=1e-5)


def test_an_infinite_entropy_is_refused():
    with pytest.raises(ValueError, match="did not converge"):
        ce.true_entropy(stats.exp(stats.make_distribution(stats.halfcauchy)()), n=9, r=9)

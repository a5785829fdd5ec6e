import numpy as np
import pytest
from scipy import integrate, stats

from censored_entropy.beyond import panel

LAWS = panel.laws(panel.TUNING, 3)


@pytest.mark.parametrize("name", LAWS)
def test_draws_follow_the_distribution_and_the_density(name):
    law = LAWS[name]
    draws = law.rvs(size=(3000,), random_state=np.random.default_rng(1))
    assert stats.kstest(draws, law.cdf).pvalue > 1e-4
    x = np.linspace(*np.quantile(draws, [0.3, 0.7]), 20_001)
    assert integrate.trapezoid(law.pdf(x), x) == pytest.approx(np.ptp(law.cdf(x)), abs=1e-3)
    assert law.cdf(law.median()) == pytest.approx(0.5)


def test_a_seed_fixes_the_panel():
    def medians(seed, count):
        return {law.median() for law in panel.laws(seed, count).values()}

    assert medians(7, 1) < medians(7, 2)
    assert not medians(7, 2) & medians(8, 2)

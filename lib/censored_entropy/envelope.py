"""The most powerful scale-free test against a known alternative, and its power."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import digamma, gammaln, logsumexp, polygamma

from . import estimates
from .arrays import Array
from .distributions import Distribution
from .estimates import Estimate, summarise
from .sampling import Exponential
from .scheme import Scheme
from .simulation import Seed, Workers, simulate
from .studies import Run

# In standard deviations of the logit of the r-th uniform order statistic.
_NODES = np.arange(-8, 8.01, 0.5)


@dataclass(frozen=True)
class LikelihoodRatio:
    """Log likelihood ratio of a law against the exponential, each with its scale integrated out.

    The variable of integration is the logit of F at the last failure. The nodes are then the same
    for every sample, and a law with a largest lifetime puts no step in the integrand.
    """

    scheme: Scheme
    law: Distribution

    def __call__(self, x: Array) -> Array:
        n, r = self.scheme.n, self.scheme.r
        spread = math.sqrt(polygamma(1, r) + polygamma(1, n - r + 1))
        logits = digamma(r) - digamma(n - r + 1) + spread * _NODES
        hazards = np.logaddexp(0, logits)
        last_failures = self.law.time_at(hazards)
        ratios = x / x[-1]
        terms = np.array([self.law.logpdf(t * ratios[:-1]).sum(axis=0) for t in last_failures])
        # With p = F(t): t^(r-1) (1 - p)^(n-r) dp, and dp = p (1 - p) d(logit).
        terms += ((r - 1) * np.log(last_failures) - (n - r + 2) * hazards + logits)[:, None]
        alternative = logsumexp(terms, axis=0) + math.log(spread * (_NODES[1] - _NODES[0]))
        null = gammaln(r) - r * np.log(self.scheme.time_on_test(ratios))
        ratio: Array = alternative - null
        return ratio


def best_power(log_ratios: Array, alpha: float) -> Array:
    """Replicates of the Neyman-Pearson power, from log likelihood ratios under the null alone.

    With c the upper alpha point of the ratio L, the power is 1 - E min(L, c) + c alpha. The terms
    are bounded, and an error in c has no first-order effect.
    """
    cut = np.quantile(log_ratios, 1 - alpha, method="inverted_cdf")
    return 1 + alpha * math.exp(cut) - estimates.mean(np.exp(np.minimum(log_ratios, cut)))


def power_envelope(
    lifetimes: Any,
    *,
    n: int,
    r: int,
    alpha: float = 0.05,
    n_resamples: int = 20_000,
    rng: Seed = None,
    workers: Workers = 1,
) -> Estimate:
    """Find the greatest power that a scale-free test of exponentiality can have.

    Parameters
    ----------
    lifetimes : SciPy distribution
        The alternative, known up to its scale.
    n, r, alpha, n_resamples, rng, workers
        As in `power`.

    Returns
    -------
    Estimate
        The power of the likelihood ratio test with the scale integrated out.

    Examples
    --------
    >>> import censored_entropy as ce
    >>> from scipy import stats
    >>> limit = ce.power_envelope(stats.weibull_min(2), n=30, r=15, n_resamples=5000, rng=1)
    >>> 0.75 < limit.value < 0.9
    True
    """
    scheme = Scheme.type_two(n, r)
    if scheme.r < 2:
        raise ValueError(f"One failure says nothing of shape; r must be 2 or more, got r = {r}.")
    Run(n_resamples).check_level(alpha)
    law = Distribution.of_lifetimes(lifetimes)
    ratios = simulate(Exponential(scheme), LikelihoodRatio(scheme, law), n_resamples, rng, workers)
    if np.isnan(ratios).any():
        raise ValueError(f"The density of {law} is beyond double precision; use a milder shape.")
    return summarise(best_power(ratios, alpha))

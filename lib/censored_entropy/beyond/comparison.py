"""Every method against every set of alternatives, and the most that any test could do."""

import math

import numpy as np
from scipy.special import logsumexp

from .. import estimates
from ..arrays import Array
from ..envelope import LikelihoodRatio, best_power
from ..estimates import Grid
from ..families.distributions import Distribution
from ..paper.alternatives import DISTINCT, EXPONENTIAL_LAW, laws_of, second_set, third_set
from ..paper.cache import remembered
from ..paper.experiments import POWER_ALPHA, N, power_grid
from ..paper.settings import BOOK, Settings
from ..sample.scheme import Scheme
from ..statistics.methods import METHODS

STOPS = (10, 15, 20, 24, 27)
OTHER_DESIGNS = ((10, 7), (20, 14), (60, 40))
#: Each sample costs a quadrature, but the envelope's estimator has a small variance.
ENVELOPE_SHARE = 0.4
OTHER_DESIGNS_SHARE = 0.25


@remembered
def power(n: int = N, stops: tuple[int, ...] = STOPS, settings: Settings = BOOK) -> Grid:
    """(alternative, r, method) over the three sets, with "null" for the exponential itself."""
    laws = {"null": EXPONENTIAL_LAW, **laws_of(DISTINCT | second_set() | third_set())}
    run = settings.run(f"comparison {n}", 1 if n == N else OTHER_DESIGNS_SHARE)
    return power_grid(laws, n, stops, list(METHODS), run)


@remembered
def envelope(stops: tuple[int, ...] = STOPS, settings: Settings = BOOK) -> Grid:
    """(alternative, r). The extra alternative "any one test" is the limit on mean power."""
    run = settings.run("envelope", ENVELOPE_SHARE)
    results = []
    for r in stops:
        scheme = Scheme.type_two(N, r)
        ratios = [LikelihoodRatio(scheme, Distribution(law)) for law in laws_of(DISTINCT).values()]

        def score(x: Array, ratios: list[LikelihoodRatio] = ratios) -> Array:
            return np.array([ratio(x) for ratio in ratios])

        logs = run.under(EXPONENTIAL_LAW, scheme, score)
        average = logsumexp(logs, axis=0) - math.log(len(logs))
        results.append([best_power(row, POWER_ALPHA) for row in (*logs, average)])
    return Grid(np.array(results).swapaxes(0, 1), ([*DISTINCT, "any one test"], stops))


def excess_over_envelope(rates: Grid, limits: Grid, settings: Settings = BOOK) -> Array:
    """By how many standard errors each power passes the envelope: (alternative, r, method)."""
    tests, best = rates[list(DISTINCT),], limits[list(DISTINCT),][:, :, None]
    errors = np.hypot(estimates.standard_errors(tests), estimates.standard_errors(best))
    # A test that never missed has no scatter, but is known only to within one sample.
    errors = np.maximum(errors, 1 / settings.n_resamples)
    scores: Array = (tests.mean(axis=-1) - best.mean(axis=-1)) / errors
    return scores

"""The paths that only long samples take: other layouts, paired sums and partial products."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from scipy import special

from censored_entropy import arrays
from censored_entropy.sample.scheme import Scheme
from censored_entropy.simulation.engine import simulate
from censored_entropy.simulation.procedure import Procedure
from censored_entropy.simulation.samplers import Exponential
from censored_entropy.statistics import omnibus
from censored_entropy.statistics.methods import methods_for
from term_by_term import Sample, ln

LONG = 4201


class TypeTwoSample(Sample):
    """The same exact values, from a constructor that takes linear time."""

    def __init__(self, times, n):
        self.x = [Fraction(float(each)) for each in times]
        self.r, self.n = len(times), n
        self.removed = [0] * (self.r - 1) + [n - self.r]
        self.ranks = self.rho = range(1, self.r + 1)
        gaps = [b - a for a, b in itertools.pairwise([0, *self.x])]
        self.spacings = [(n - i) * gap for i, gap in enumerate(gaps)]
        *spent, total = itertools.accumulate(self.spacings)
        self.u = [each / total for each in spent]


def slow_omnibus(sample):
    r, u = sample.r, [0, *sample.u, 1]
    early, late = math.fsum(map(ln, sample.u)), math.fsum(ln(1 - each) for each in sample.u)

    def run(start, length, factor):
        share = float(u[start + length]) - float(u[start])
        return -length * math.log(factor) - r * math.log1p(share * (1 / factor - 1))

    terms = [math.log(0.3) + run(0, 1, 3)]
    for tilts, weight in {(3, 0): 0.15, (-3, 0): 0.1, (0, 2.5): 0.05, (0, -2.5): 0.05}.items():
        a, b = (math.exp(tilt / math.sqrt(r)) for tilt in tilts)
        ratio = (a - 1) * early + (b - 1) * late - (r - 1) * special.betaln(a, b)
        terms.append(math.log(weight) + ratio)
    lengths = list(omnibus.run_lengths(r))
    for length in lengths:
        starts = omnibus.run_starts(r, length).tolist()
        factor = math.exp(2 * math.sqrt(r / (length * (r - length))))
        weight = math.log(0.35 / (2 * len(lengths) * len(starts)))
        terms += [weight + run(j, length, f) for j in starts for f in (factor, 1 / factor)]
    return special.logsumexp(terms)


def lifetimes(kind, r):
    rng = np.random.default_rng(r)
    if kind == "exponential":
        return np.sort(rng.exponential(size=r + 50))[:r]
    if kind == "wear-out":
        return np.sort(rng.weibull(4, r))
    return np.sort(10 ** rng.uniform(-200, 200, r))


def test_the_quick_constructor_is_the_slow_one():
    times = lifetimes("exponential", 12)
    quick, slow = TypeTwoSample(times, 15), Sample(times, [0] * 11 + [3])
    assert (quick.u, quick.spacings, list(quick.rho)) == (slow.u, slow.spacings, slow.rho)


@pytest.mark.parametrize("order", ["C", "F"])
@pytest.mark.parametrize(("kind", "r"), [("exponential", LONG), ("wear-out", LONG), ("wide", 700)])
def test_long_samples_agree_with_term_by_term(kind, r, order):
    times, scheme = lifetimes(kind, r), Scheme.type_two(r + 50, r)
    slow = TypeTwoSample(times, scheme.n)
    # Null samples stand beside it, since an extreme one may send its whole batch another way.
    others = Exponential(scheme).draw(np.random.default_rng(1), 30)
    batch = np.array(np.column_stack([times, others]), order=order)
    for method in ("park", "harmonic", "smoothed"):
        found = Procedure.build(method, scheme, window=11).statistic(batch)[0]
        assert found == pytest.approx(slow.information(method, 11), rel=1e-9, abs=1e-9)
    expected = {"omnibus": slow_omnibus(slow), "anderson-darling": slow.anderson_darling()}
    for method, value in expected.items():
        found = Procedure.build(method, scheme).statistic(batch)[0]
        assert found == pytest.approx(value, rel=1e-9, abs=1e-9)


@pytest.mark.slow
def test_omnibus_with_more_runs_than_one_group_holds():
    r = 70_001
    times, scheme = lifetimes("exponential", r), Scheme.type_two(r + 50, r)
    found = omnibus.omnibus(times[:, None], scheme).item()
    assert found == pytest.approx(slow_omnibus(TypeTwoSample(times, scheme.n)), abs=1e-9)


@pytest.mark.parametrize("method", methods_for())
def test_a_sample_scores_the_same_alone_and_in_a_batch(method):
    scheme = Scheme.removing(np.arange(LONG) % 3)
    batch = Exponential(scheme).draw(np.random.default_rng(1), 7)
    before, statistic = batch.copy(), Procedure.build(method, scheme).statistic
    alone = [statistic(column[:, None].copy()).item() for column in batch.T]
    np.testing.assert_allclose(statistic(batch), alone, rtol=1e-9, atol=1e-9)
    np.testing.assert_array_equal(batch, before)


@pytest.mark.parametrize(("r", "size"), [(30, 300), (1000, 131), (LONG, 31), (70_000, 1)])
def test_the_layout_leaves_the_draws_alone(r, size):
    scheme = Scheme.type_two(r + 5, r)
    gaps = np.random.default_rng(1).standard_exponential((r, size))
    expected = np.cumsum(gaps * (1 / scheme.at_risk[:, None]), axis=0)
    found = Exponential(scheme).draw(np.random.default_rng(1), size)
    np.testing.assert_array_equal(found, expected)


def test_workers_leave_the_scores_alone():
    scheme = Scheme.type_two(20_000, 20_000)
    statistic = Procedure.build("omnibus", scheme).statistic
    one, three = (simulate(Exponential(scheme), statistic, 60, 1, workers) for workers in (1, 3))
    np.testing.assert_array_equal(one, three)


@pytest.mark.parametrize("shape", [(1, 100), (201, 255), (40_000, 1), (40_001, 3)])
def test_running_sums_in_pairs(shape):
    whole_numbers = np.random.default_rng(1).integers(100, size=shape).astype(float)
    expected = np.cumsum(whole_numbers, axis=0)
    np.testing.assert_array_equal(arrays.accumulate_in_pairs(whole_numbers), expected)


@pytest.mark.parametrize("scale", [1e-300, 1e-20, 1, 1e300])
@pytest.mark.parametrize("rows", [65, 80, 1007])
def test_sum_of_logs_survives_any_scale(rows, scale):
    batch = scale * np.random.default_rng(1).exponential(size=(rows, 3))
    np.testing.assert_allclose(arrays.sum_of_logs(batch), np.log(batch).sum(axis=0), rtol=1e-12)


def test_negative_terms_of_a_long_sum_of_logs_do_not_cancel():
    with np.errstate(invalid="ignore"):
        assert np.isnan(arrays.sum_of_logs(np.full((160, 1), -1.0))).all()

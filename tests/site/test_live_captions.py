"""What each live figure's caption tells the reader to notice is really there."""

import math

import pytest

import censored_entropy as ce
from live_page import LiveFigure, numbers
from support import SIGMAS, WORKED

T1, T2 = "T⁽¹⁾", "T⁽²⁾"


@pytest.fixture
def show(page, site):
    page.emulate_media(reduced_motion="reduce")

    def load(chapter, name, **settings):
        page.goto("about:blank")
        return LiveFigure(page, site, chapter, name, **settings)

    return load


def clearly_less(first, second):
    return second[0] - first[0] > SIGMAS * math.hypot(first[1], second[1])


def test_the_second_test_finds_wear_and_misses_early_defects(show):
    def rejections(hazard):
        return numbers(show("index", "live-life-test", hazard=hazard, many="yes").status)[:2]

    first, second = rejections("B2")
    assert second > first
    first, second = rejections("A2")
    assert second < 5 < first


@pytest.mark.parametrize("family", ["weibull", "gamma"])
def test_the_entropy_peaks_where_the_hazard_tips(show, family):
    for shape, trend in ((0.9, "falling"), (1.1, "rising")):
        status = show("life-tests", "life-tests-figure-3", family=family, shape=shape).status
        assert trend in status
        assert numbers(status)[1] < 1


@pytest.mark.parametrize(
    ("chapter", "name", "method"),
    [
        ("joint-entropy", "joint-entropy-figure-1", "park"),
        ("harmonic-estimator", "harmonic-estimator-figure-1", "harmonic"),
        ("smoothed-estimator", "live-smoothed", "smoothed"),
    ],
)
def test_the_chords_give_the_librarys_estimate(show, chapter, name, method):
    for first in (4, 0.04):
        times = [first, *WORKED[1:]]
        status = show(chapter, name, m=4, times="_".join(map(str, times))).status
        assert f"= {ce.entropy(ce.LifeTest(times, n=15), method, window=4):.4f}" in status


def test_a_wide_window_sees_the_ends_and_not_the_middle():
    def moved(index):
        times = [time + 10 * (place == index) for place, time in enumerate(WORKED)]
        before, after = (ce.entropy(ce.LifeTest(e, n=15), window=8) for e in (WORKED, times))
        return abs(after - before)

    assert moved(5) < moved(9) / 10


@pytest.mark.parametrize("law", ["A3", "exponential"])
def test_only_the_wide_windows_error_stays(show, law):
    figure = show("consistency", "live-growth", law=law, n=30_000)
    rows, limit = figure.table, numbers(figure.status)[-1]
    bias, error, *rmse = rows["H⁽²⁾ wide"]
    assert abs(bias - limit) < SIGMAS * error
    assert clearly_less(rows["H⁽¹⁾ narrow"][2:], rmse)
    assert clearly_less(rows["H⁽²⁾ narrow"][2:], rmse)


def test_the_p_value_settles_on_the_librarys(show):
    *_, pvalue, error = numbers(show("test-statistics", "live-null", draws=10_000).status)
    result = ce.goodness_of_fit(ce.LifeTest(WORKED, n=15), method="harmonic", rng=1)
    assert abs(pvalue - result.pvalue) < SIGMAS * math.hypot(error, result.standard_error)


def test_the_critical_value_falls_and_then_rises_with_the_window(show):
    narrow, usual, wide = (
        show("critical-values", "live-critical-values", m=m).table["5%"] for m in (2, 4, 12)
    )
    assert clearly_less(usual, narrow)
    assert clearly_less(usual, wide)


def test_a_high_hazard_at_the_start_blinds_the_second_test(show):
    def drawn(*rates):
        return show("power", "live-power", law="drawn", rates="_".join(map(str, rates)))

    assert f"A blind spot for {T2}" in drawn(20, *[1] * 9).status
    assert "No test's power differs clearly" in drawn(*[1] * 9, 20).status


def test_no_test_stays_near_the_envelope(show):
    bars = [show("power-envelope", "live-envelope", law=law).powers for law in ("B4", "A2", "B1")]
    for test in bars[0].keys() - {"Envelope"}:
        assert max(each["Envelope"][0] - each[test][0] for each in bars) > 0.1


def test_the_second_estimator_minds_its_window_only_away_from_the_exponential(show):
    def biases(**settings):
        tables = (show("bias-and-rmse", "live-errors", m=m, **settings).table for m in (4, 16))
        return [table["H⁽²⁾"][0] for table in tables]

    narrow, wide = biases(law="exponential")
    assert abs(wide - narrow) < 0.1
    narrow, wide = biases(law="A3", r=27)
    assert wide - narrow > 0.3


def test_a_recomputed_value_stays_by_the_librarys(show):
    rows = show("audit", "live-recompute").table
    (here, error, *_), (library, library_error, *_) = rows["This page"], rows["Library"]
    assert abs(here - library) < SIGMAS * math.hypot(error, library_error)
    assert rows["Paper"][0] == 0.12

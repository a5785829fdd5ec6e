from datetime import timedelta

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import censored_entropy as ce
from support import WORKED

TIMES = WORKED + [214] * 5
FAILED = np.arange(15) < 10


@pytest.mark.parametrize(
    "sample",
    [
        lambda: ce.LifeTest(WORKED[::-1], n=15.0),
        lambda: ce.LifeTest(pd.Series(WORKED, index=range(5, 15), dtype="Int64"), n=15),
        lambda: ce.LifeTest(TIMES, status=FAILED),
        lambda: ce.LifeTest(TIMES, status=~FAILED),
        lambda: ce.LifeTest(TIMES, status=FAILED + 1.0),
        lambda: ce.LifeTest(TIMES, status=FAILED, failed={1}),
        lambda: ce.LifeTest(TIMES, status=np.where(FAILED, "", "Run-out"), failed=""),
        lambda: ce.LifeTest(TIMES, status=FAILED * 1, failed=True),
        lambda: ce.LifeTest(TIMES, status=np.where(FAILED, "F", "T")),
        lambda: ce.LifeTest(TIMES, status=np.where(FAILED, "T", "F")),
        lambda: ce.LifeTest(pd.Series(TIMES), status=pd.Series(["Failed"] * 10 + [" s"] * 5)),
        lambda: ce.LifeTest(TIMES, status=list("ababababab....."), failed=["a", "b"]),
        lambda: ce.LifeTest(stats.CensoredData.right_censored(TIMES, ~FAILED)),
        lambda: ce.LifeTest(WORKED + [300] * 5, status=FAILED, stop_at_last_failure=True),
        lambda: ce.LifeTest(np.array(WORKED, dtype="m8[h]"), 15),
        lambda: ce.LifeTest([timedelta(hours=each) for each in WORKED], 15),
        lambda: ce.LifeTest(pd.Series(pd.to_timedelta(TIMES, unit="h")), status=FAILED),
        lambda: ce.LifeTest(WORKED, removed=[0] * 9 + [5]),
    ],
)
def test_ways_to_give_the_worked_example(sample):
    built = sample()
    assert (built.n, built.r, built.resolution) == (15, 10, None)
    assert built.failures.tolist() == WORKED
    assert built.removed.tolist() == [0] * 9 + [5]


@pytest.mark.parametrize(
    ("times", "status", "design"),
    [
        ([1, 2, 3], [1, 1, 1], "complete"),
        ([1, 2, 3, 3], [1, 1, 1, 0], "Type-II"),
        ([1, 1, 2, 3], [1, 0, 1, 1], "progressive"),
        ([1, 2, 3, 9, 9], [1, 1, 1, 0, 0], "Type-I"),
        ([1, 2, 3, 4], [1, 0, 1, 1], "multiple"),
    ],
)
def test_the_design_is_named(times, status, design):
    sample = ce.LifeTest(times, status=status)
    assert (sample.design, sample.n, sample.r) == (design, len(times), sum(status))


def test_ties_on_a_coarse_grid_do_not_turn_the_codes_round():
    survivors = np.random.default_rng(1).integers(1, 60, 1759)
    sample = ce.LifeTest([20, 20, 41, *survivors], status=[1] * 3 + [0] * 1759)
    assert (sample.n, sample.r) == (1762, 3)


def test_a_progressive_test_with_reversed_codes_is_read_with_a_caution():
    sample = ce.LifeTest([*WORKED, 13, 52], status=[0] * 10 + [1] * 2)
    assert (sample.r, sample.design) == (10, "progressive")
    assert "Caution" in sample.notes[0]


def test_other_codes_are_censored_and_counted():
    sample = ce.LifeTest([1, 2, 3, 4, 5, 6], status=[0, 0, 0, 1, 2, 2], failed=0)
    assert "'1' (1) and '2' (2) as censored" in sample.notes[0]


def test_removals_follow_their_failures_when_sorted():
    assert ce.LifeTest([5, 1, 3], removed=[2, 4, 0]).removed.tolist() == [4, 0, 2]


@pytest.mark.parametrize("step", [timedelta(minutes=30), np.timedelta64(30, "m"), 0.5])
def test_durations_and_their_step_are_in_hours(step):
    sample = ce.LifeTest(pd.to_timedelta(["90min", "1D"]), resolution=step)
    assert (sample.failures.tolist(), sample.resolution) == ([1.5, 24], 0.5)
    assert "hours" in sample.notes[0]


def test_the_sample_owns_its_times():
    times = np.array([1.0, 2, 3])
    sample = ce.LifeTest(times)
    times[0] = 9
    assert sample.failures[0] == 1
    with pytest.raises(ValueError, match="read-only"):
        sample.failures[0] = 9


@pytest.mark.parametrize(
    ("times", "options", "message"),
    [
        ([], {}, "empty"),
        ("data.csv", {}, "read_life_test"),
        ([1, np.nan], {}, "nan at index 1"),
        ([1, np.inf], {}, "inf at index 1"),
        ([1, -13], {}, "-13"),
        (["1", "5z"], {}, "5z"),
        ([[1, 2]], {}, r"\(1, 2\)"),
        (np.array([1, 2], dtype="M8[s]"), {}, "datetime"),
        (np.array([1, 2], dtype="m8[M]"), {}, "no fixed length"),
        (pd.to_timedelta(["1h", None]), {}, "nan at index 1"),
        ([timedelta(1), 5], {}, "nan at index 1"),
        ([1, 2], {"resolution": np.timedelta64(1, "h")}, "resolution"),
        ([1, 2, 2], {"n": [1, 1, 0]}, "status=events"),
        ([1, 2, 2], {"n": pd.Series([True, True, False])}, "status=events"),
        (pd.DataFrame({"time": [1, 2]}), {}, "read_life_test"),
        (np.ma.array([1, 2], mask=[0, 1]), {}, "masked"),
        ([1, 2, 3], {"n": 2}, "n = 2"),
        ([1, 2, 3], {"n": 4.5}, "4.5"),
        ([1, 2, 3], {"n": 10**400}, "limit"),
        ([1, 2, 3], {"removed": [1, 1]}, "2 entries"),
        ([1, 2, 3], {"removed": [1, 0.5, 1]}, "0.5"),
        ([1, 2, 3], {"removed": [1, 1, 1], "n": 9}, "add up to 6"),
        ([1, 2, 3], {"resolution": 0}, "got 0"),
        ([0, 2, 3], {"rounding": "up"}, "time of 0"),
        ([1, 2, 3], {"status": [1, 1]}, "one code for each"),
        ([1, 2, 3], {"status": [1, np.nan, 1]}, "index 1"),
        ([1, 2, 3], {"status": list("CCC")}, "Every unit is censored"),
        ([1, 2, 3, 4], {"status": [2, 1, 2, 2]}, "unclear which of the codes"),
        ([1, 2, 9, 9], {"status": [0, 0, 1, 1]}, "unclear which of the codes"),
        ([1, 2, 3], {"status": [0, 0, 0]}, "nothing failed"),
        ([1, 2, 3, 9], {"status": list("FFFS"), "n": 5}, "add up to 4"),
        ([1, 2, 3, 4], {"status": ["failed", "faild", "failed", "S"], "failed": "failed"}, "faild"),
        ([1, 2, 3, 4], {"status": ["1", "", "1", "0"], "failed": 1}, "index 1"),
        ([1, 2, 3, 3], {"status": [1, 7, 1, 0], "failed": 1}, "unclear"),
        (stats.CensoredData([1, 2, 3], left=[-1]), {}, "left must be finite"),
    ],
)
def test_refusals(times, options, message):
    with pytest.raises(ValueError, match=message):
        ce.LifeTest(times, **options)

"""What a LifeTest makes of its survivors."""

from datetime import timedelta

import numpy as np
import pytest
from scipy import stats

from censored_entropy import LifeTest
from censored_entropy.sample.life_test import as_life_test
from censored_entropy.sample.observations import Observations


def life_test(failures, survivors, **options):
    status = ["failed"] * len(failures) + ["censored"] * len(survivors)
    return LifeTest([*failures, *survivors], status=status, **options)


@pytest.mark.parametrize(
    ("survivors", "design", "removed", "censored"),
    [
        ([], "complete", [0, 0, 0], []),
        ([9, 9], "Type-II", [0, 0, 2], []),
        ([5], "progressive", [0, 1, 0], []),
        ([2, 9], "progressive", [1, 0, 1], []),
        ([12, 12], "Type-I", [0, 0, 0], [12, 12]),
        ([12, 11], "multiple", [0, 0, 0], [11, 12]),
        ([9, 12], "multiple", [0, 0, 1], [12]),
        ([1], "multiple", [0, 0, 0], [1]),
    ],
)
def test_the_survivors_decide_the_design(survivors, design, removed, censored):
    sample = life_test([9, 2, 5], survivors)
    assert (sample.design, sample.n, sample.r) == (design, 3 + len(survivors), 3)
    assert sample.failures.tolist() == [2, 5, 9]
    assert (sample.removed.tolist(), sample.censored.tolist()) == (removed, censored)
    assert not sample.was_cut_back


def test_survivors_tied_with_the_last_failures_leave_the_design_type_two():
    sample = life_test([2, 5, 9, 9], [9, 9], resolution=1)
    assert (sample.design, sample.removed.tolist()) == ("Type-II", [0, 0, 0, 2])


def test_removed_units_are_sorted_with_their_failures():
    assert LifeTest([9, 2, 5], removed=[3, 1, 0]).removed.tolist() == [1, 0, 3]


def test_n_adds_survivors_only_if_none_is_listed():
    assert life_test([2, 5, 9], [], n=7).removed.tolist() == [0, 0, 4]
    assert life_test([2, 5, 9], [3], n=4).censored.tolist() == [3]
    for n in (3, 5):
        with pytest.raises(ValueError, match=f"n = {n}, .* add up to 4"):
            life_test([2, 5, 9], [3], n=n)


@pytest.mark.parametrize(("survivors", "count"), [([3, 9, 12], 1), ([3, 10, 12], 2)])
def test_only_survivors_past_the_last_failure_are_cut_back(survivors, count):
    sample = life_test([2, 5, 9], survivors, stop_at_last_failure=True)
    assert (sample.removed.tolist(), sample.censored.tolist()) == ([0, 0, 2], [3])
    assert sample.was_cut_back
    assert f"({count}) were cut back to it, at 9." in sample.notes[-1]


def test_nothing_is_said_if_nothing_was_cut_back():
    sample = life_test([2, 5, 9], [3, 9], stop_at_last_failure=True)
    assert not sample.was_cut_back
    assert not any("cut back" in note for note in sample.notes)


def test_durations_and_their_step_are_counted_in_hours():
    times = [timedelta(minutes=30), timedelta(days=1)]
    sample = LifeTest(times, resolution=timedelta(minutes=15))
    assert (sample.failures.tolist(), sample.resolution) == ([0.5, 24], 0.25)


def test_only_a_zero_cannot_have_been_rounded_up():
    assert LifeTest([1, 2, 5], resolution=1, rounding="up").rounding == "up"
    assert LifeTest([0, 2, 5], resolution=1, rounding="down").rounding == "down"
    with pytest.raises(ValueError, match="0 cannot be rounded 'up'"):
        LifeTest([0, 2, 5], resolution=1, rounding="up")


def test_a_life_test_cannot_be_altered():
    sample = life_test([2, 5, 9], [3])
    for values in (sample.failures, sample.removed, sample.censored):
        with pytest.raises(ValueError, match="read-only"):
            values[0] = 1
    for name in ("n", "anything_else"):
        with pytest.raises(AttributeError):
            setattr(sample, name, 5)


def test_life_tests_are_compared_by_identity_and_can_be_keys():
    first, second = LifeTest([2, 5, 9]), LifeTest([2, 5, 9])
    assert first != second
    assert len({first, second, first}) == 2


def test_bare_times_are_said_to_be_a_complete_sample():
    sample = as_life_test([4, 2, 2, 8])
    assert (sample.design, sample.resolution) == ("complete", 2)
    inferred, complete = sample.notes
    assert "step of 2 was inferred" in inferred
    assert "4 times were taken as a complete sample" in complete
    assert as_life_test(sample) is sample


def test_a_row_that_counts_no_unit_is_not_the_last_failure():
    times, failed = np.array([2.0, 5, 9, 20, 12]), np.array([True, True, True, True, False])
    rows = Observations.of(times, failed, np.array([1.0, 1, 1, 0, 2]))
    assert LifeTest(rows, stop_at_last_failure=True).removed.tolist() == [0, 0, 2]


def test_left_and_interval_censored_units_keep_their_bounds():
    sample = LifeTest(stats.CensoredData(left=[1], interval=[[3, 4], [1, 3]], right=[4, 6]))
    assert (sample.design, sample.n, sample.r) == ("inspected", 5, 3)
    assert sample.intervals.tolist() == [[0, 1], [1, 3], [3, 4]]
    assert sample.survivors.tolist() == [4, 6]

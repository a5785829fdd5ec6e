"""Which codes are read as failed, and which are queried."""

import pytest

from censored_entropy import LifeTest, read_life_test

EITHER = "unclear which of the codes"


def coded(codes, **options):
    codes = codes.split(",")
    return LifeTest([10 + 7 * each for each in range(len(codes))], status=codes, **options)


def two_codes(first, second, codes="25", **options):
    status = [codes[0]] * len(first) + [codes[1]] * len(second)
    return LifeTest([*first, *second], status=status, **options)


@pytest.mark.parametrize(
    ("codes", "failed", "r"),
    [
        ("seal,seal,bearing,bearing", "seal", 2),
        ("seal,seal,bearing,ok,ok", "seal", 2),
        ("mode1,mode1,mode2", "mode1", 2),
        ("uncensored,uncensored,censored", "uncensored", 2),
        ("bearing,bearing,baering,baering", "bearing", 2),
        ("1,1,0,0,ok", 1, 2),
        ("1,1,0,0,x,x", 1, 2),
        ("1,1,0,0,2", 1, 2),
        ("1,1,4,4,3", 1, 2),
        ("seal,seal,ok,ok,xy", "seal", 2),
        ("seal,seal,ok,ok,,", "seal", 2),
        ("seal,seal,ok,ok,dead,dead", "seal", 2),
        ("true,true,false", 1, 2),
        ("1,1,0", False, 1),
        ("a,b,b,ok,ok", ["a", "b"], 3),
    ],
)
def test_the_named_codes_fail_and_the_rest_survive(codes, failed, r):
    assert coded(codes, failed=failed).r == r


@pytest.mark.parametrize(
    ("codes", "failed", "index"),
    [
        ("bearing,bearing,baering", "bearing", 2),
        ("seal,seal,running,running,runing", "seal", 4),
        ("seal,seal,ok,ok,x", "seal", 4),
        ("1,1,0,0,lost", 1, 4),
        ("1,1,0,0,3", 1, 4),
        ("1,1,0,0,11", 1, 4),
        ("1,1,0,0,,", 1, 4),
        ("failed,failed,ok,ok,,", "failed", 4),
        ("failed,failed,ok,ok,dead,dead", "failed", 4),
        ("1,1,0,0,2", None, 4),
        ("failed,failed,ok,ok,oops", None, 4),
    ],
)
def test_a_likely_slip_is_refused_by_its_place(codes, failed, index):
    with pytest.raises(ValueError, match=f"At index {index}, the status is unclear"):
        coded(codes, failed=failed)


@pytest.mark.parametrize(
    ("codes", "listed"),
    [
        ("a,a,b", "'a' (2) and 'b' (1)."),
        ("a,b,c", "'a' (1), 'b' (1), 'c' (1)."),
        ("a,b,c,d,e,f,g,h", "'g' (1), 'h' (1)."),
    ],
)
def test_an_absent_code_is_answered_with_those_present(codes, listed):
    with pytest.raises(ValueError, match="No unit has the status 'z'") as refusal:
        coded(codes, failed="z")
    assert str(refusal.value).endswith(listed)


@pytest.mark.parametrize("codes", ["25", "52", "01"])
@pytest.mark.parametrize(
    ("failures", "survivors"),
    [
        ([1, 2, 3, 4], [4, 4]),
        ([3, 8], [8]),
        ([11, 23, 37, 59], [23, 59]),
        # A quarter of the possible times hold a failure.
        ([1, 5, 11, 16], [5]),
        ([11, 11, 23, 23, 59, 59], [23]),
    ],
)
def test_a_code_fails_if_all_the_others_leave_at_its_times(failures, survivors, codes):
    assert two_codes(failures, survivors, codes).failures.tolist() == failures


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ([11, 23, 37], [30]),
        ([11, 23, 37], [11, 23, 37]),
        ([7, 7], [7]),
        # On a coarse grid, or among many tied failures, such ties come by chance.
        ([1, 2, 3, 4], [2]),
        ([10, 50, 110, 150], [50]),
        ([11, 11, 11, 23, 23, 59, 59], [23]),
    ],
)
def test_times_that_do_not_settle_the_codes_raise_a_question(first, second):
    with pytest.raises(ValueError, match=EITHER):
        two_codes(first, second)


def test_one_later_time_counts_as_a_stop_only_if_it_is_to_be_cut_back():
    assert two_codes([11, 23, 37], [50, 50], stop_at_last_failure=True).r == 3
    for survivors, stop in (([50, 50], False), ([50, 60], True)):
        with pytest.raises(ValueError, match=EITHER):
            two_codes([11, 23, 37], survivors, stop_at_last_failure=stop)


@pytest.mark.parametrize(
    ("failures", "survivors"), [([50], [11, 23]), ([30, 30], [11, 50]), ([50, 60], [11, 23])]
)
def test_one_means_failed_unless_several_would_fail_together_at_the_end(failures, survivors):
    assert two_codes(failures, survivors, "10").failures.tolist() == failures
    with pytest.raises(ValueError, match=EITHER):
        two_codes([50, 50], [11, 23], "10")


def test_ties_that_contradict_a_heading_raise_a_question(tmp_path):
    def read(zeros, ones):
        rows = [f"{time},0" for time in zeros] + [f"{time},1" for time in ones]
        path = tmp_path / "units.csv"
        path.write_text("\n".join(["time,failed", *rows]), encoding="utf-8")
        return read_life_test(path)

    for ones in ([59, 59], [23, 23]):
        with pytest.raises(ValueError, match=EITHER):
            read([11, 23, 37, 59], ones)


def test_unknown_words_are_offered_as_causes_of_failure():
    with pytest.raises(ValueError, match=r"that is --failed bearing --failed seal \("):
        coded("seal,bearing,ok,ok")


def test_a_single_flag_means_what_it_usually_does():
    assert coded("1,1,1").r == 3
    with pytest.raises(ValueError, match="Every unit is censored"):
        coded("0,0,0")


def test_a_survivor_at_the_last_failure_is_no_later_time():
    assert two_codes([11, 23, 37], [37, 50], stop_at_last_failure=True).r == 3


def test_a_survivor_at_the_last_failure_does_not_excuse_a_coarse_grid():
    with pytest.raises(ValueError, match=EITHER):
        two_codes([1, 2, 3, 4], [2, 4])


def test_codes_with_no_usual_meaning_contradict_no_heading():
    assert not any("opposite" in note for note in two_codes([11, 23, 37], [37]).notes)


def test_two_spellings_of_yes_do_not_settle_the_codes():
    with pytest.raises(ValueError, match=EITHER):
        coded("1,1,true")


def test_left_and_right_mark_units_that_were_inspected_once():
    sample = LifeTest([10, 10, 20], status=["Left", "Right", "left-censored"])
    assert (sample.intervals.tolist(), sample.n) == ([[0, 10], [0, 20]], 3)


def test_an_interval_needs_its_two_bounds():
    with pytest.raises(ValueError, match=r"index 1.*CensoredData"):
        LifeTest([10, 15, 20], status=["Left", "Interval", "Right"])


def test_numbered_causes_are_offered_together_whatever_the_heading(tmp_path):
    path = tmp_path / "units.csv"
    path.write_text("time,censored\n4,0\n9,1\n15,2\n22,0\n31,1\n47,2", encoding="utf-8")
    with pytest.raises(ValueError, match="--failed 1 --failed 2"):
        read_life_test(path)

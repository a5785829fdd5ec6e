import pandas as pd
import pytest

import censored_entropy as ce
from support import SAMPLES, WORKED

CLEAN = pd.read_csv(SAMPLES / "clean.csv")


@pytest.mark.parametrize(
    "frame",
    [
        CLEAN,
        CLEAN.astype(float),
        CLEAN.convert_dtypes(),
        CLEAN.astype(str),
        CLEAN.astype({"status": bool}).iloc[::-1],
        CLEAN.astype({"status": "category"}),
        CLEAN.set_axis([0, 1], axis=1),
        CLEAN.assign(time=pd.to_timedelta(CLEAN["time"], unit="h")),
        CLEAN.value_counts().astype(float).reset_index(),
        pd.read_csv(SAMPLES / "letters_and_counts.csv"),
    ],
)
def test_frames_that_hold_the_worked_example(frame):
    sample = ce.read_life_test(frame)
    assert (sample.n, sample.failures.tolist()) == (15, WORKED)


def test_three_decimals_are_not_taken_for_thousands():
    assert ce.read_life_test(pd.DataFrame({"t": [1.125, 2.5, 950]})).failures[0] == 1.125


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (CLEAN.iloc[:0], "empty"),
        (pd.DataFrame({"time": [1, None, 3]}, index=list("abc")), "row b, the time is missing"),
        (pd.DataFrame({"time": pd.to_timedelta(["1h", None])}), "row 1, the time is missing"),
        (pd.DataFrame({"time": [1, 3, 4]}, index=["a", "b", "Total"]), "summary"),
        (pd.DataFrame({"time": pd.to_datetime(["2020-01-01"])}), "not a number"),
    ],
)
def test_refusals(frame, message):
    with pytest.raises(ValueError, match=message):
        ce.read_life_test(frame)

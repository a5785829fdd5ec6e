import datetime

import numpy as np
import pandas as pd
import pytest

from censored_entropy.reading.dates import is_date, parse_dates
from censored_entropy.reading.stored import stored_date

START = datetime.datetime(2023, 12, 28, 0, 30)
ENDS = [datetime.datetime(2024, 1, 2, 12, 15), datetime.datetime(2024, 9, 21, 17, 45)]


def hours(start, *ends):
    starts, stops = parse_dates([[start] * len(ends), ends], lambda row: f"row {row}")
    return ((stops - starts) / 3600).tolist()


@pytest.mark.parametrize(
    "day",
    "%Y-%m-%d|%d/%m/%Y|%m/%d/%y|%d.%m.%y|%d-%b-%y|%d %B %Y|%b %d, %Y|%d%b%Y|%Y-%b-%d"
    "|%a, %d %b %Y|%A, %B %d, %Y".split("|"),
)
@pytest.mark.parametrize("clock", [" %H:%M", "T%H:%M:%SZ", " %I:%M %p", " %H:%M:%S.%f IST"])
def test_spellings(day, clock):
    cells = [each.strftime(day + clock) for each in [START, *ENDS]]
    assert all(map(is_date, cells))
    assert hours(*cells) == [(each - START).total_seconds() / 3600 for each in ENDS]


@pytest.mark.parametrize("zone", ["+02:00", " +0200", "+02", " GMT+2", " CEST"])
def test_offsets_count(zone):
    assert hours("2024-03-30 12:00Z", f"2024-03-31 12:00{zone}") == [22]


def test_stored_dates_across_a_change_of_the_clocks():
    noons = pd.to_datetime(["2024-03-30 12:00", "2024-03-31 12:00"]).tz_localize("Europe/Berlin")
    assert hours(*map(stored_date, noons)) == [23]


def test_short_years_run_across_the_century():
    assert hours("31/12/99", "13/01/00") == [13 * 24]
    assert hours("12/31/68", "01/13/69") == [13 * 24]


def test_a_blank_is_nan():
    assert np.isnan(hours("1 Mar 2024", "", "2 Mar 2024")).tolist() == [True, False]


@pytest.mark.parametrize("cell", ["12", "1.5", "May", "March 2024", "7:30", "1.200.300", "A-1-2"])
def test_what_is_no_date(cell):
    assert not is_date(cell)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["01/02/2024", "03/04/2024"], "the day, the month"),
        (["01/02/24", "03/04/24"], "the day, the month"),
        (["24/03/01", "24/03/15"], "two-digit year"),
        (["13/02/2024", "14/02/2024", "02/15/2024"], "row 1, '02/15/2024' is not a date"),
        (["1 Feb 2024", "30 Feb 2024"], "row 0, '30 Feb 2024' is not a date"),
        (["1 Feb 2024", "March 2024"], "not a date"),
        (["2024-03-01 10:00", "2024-03-02 10:00Z"], "time zone"),
        (["2024-03-01 10:00 CST", "2024-04-02 10:00 CDT"], "time zone"),
        (["2024-03-01", "#N/A"], "spreadsheet error"),
    ],
)
def test_refusals(cells, message):
    with pytest.raises(ValueError, match=message):
        hours(*cells)

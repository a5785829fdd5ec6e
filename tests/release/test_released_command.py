"""The released flags, exit statuses and JSON keys."""

import json
import os
import subprocess
import sys

import openpyxl
import pytest

from censored_entropy import cli
from release.record import METHODS, NULLS
from support import SAMPLES

CLEAN = SAMPLES / "clean.csv"
TEST_KEYS = (
    "n r resolution dist fitted mean_life_interval method alternative window statistic pvalue "
    "standard_error resamples seed alpha reject direction conclusion notes"
)
AUDIT_KEYS = {
    "numbers": "table n r column published recomputed standard_error recomputed_standard_error z "
    "verdict borderline real_size",
    "claims": "id topic where statement verdict evidence borderline supporting contradicting "
    "undecided",
    "tables": "table contents values differing borderline largest_z verdict",
}
CLAIMS = (
    "h1-scale h1-improves-on-park h2-scale smoother-path consistency-proved consistent "
    "consistent-with-table-3 h2-least-error park-below-h1 figure-5 h2-least-error-in-general "
    "table-1-windows table-3-windows t1-detects-departures t2-detects-decreasing hazard-groups "
    "t1-best-decreasing t2-best-increasing t1-beats-one-sided-z t2-beats-one-sided-z "
    "park-beats-brain-shapiro no-test-wins-everywhere orders-3-and-5-agree"
)


@pytest.fixture
def record(capsys):
    def run(*parts):
        words = [w for part in parts for w in (part.split() if isinstance(part, str) else [part])]
        assert cli.main([*map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def test_every_flag_of_test(record, tmp_path):
    book = openpyxl.Workbook()
    for row in ["abc", (4, "x", 1), (13, "y", 2), (21, "x", 1), (38, "x", 1), (50, "z", 3)]:
        book.active.append(list(row))
    book.save(tmp_path / "life.xlsx")
    found = record(
        "test",
        tmp_path / "life.xlsx",
        "--sheet Sheet --n 8 --time a --status 2 --count c --removed none --failed x --failed y",
        "--stop-at-last-failure --resolution 1 --rounding up --decimal . --dist exponential",
        "--method weibull-score --alternative increasing --alpha 0.1 --resamples 99 --seed 7",
        "--plot",
        tmp_path / "check.svg",
    )
    assert found.keys() >= set(TEST_KEYS.split())
    expected = {"n": 8, "r": 5, "resolution": 1, "alpha": 0.1, "resamples": 99, "seed": 7}
    assert {key: found[key] for key in expected} == expected
    assert found["reject"] is (found["pvalue"] <= 0.1)
    assert (tmp_path / "check.svg").stat().st_size


def test_every_method_and_null(record):
    for flag, names in (("method", METHODS), ("dist", NULLS)):
        for name in names:
            assert record("test", CLEAN, f"--{flag} {name} --resamples 9")[flag] == name
    found = record("test", CLEAN)
    assert [found[key] for key in ("seed", "alpha", "resamples")] == [1, 0.05, 9999]


@pytest.mark.parametrize("law", ["weibull", "gamma", "lognormal", "loglogistic", "lomax"])
def test_plan(record, law):
    found = record(
        f"plan {law} --shape 2 --scale 10 --n 12 --power 0.3 --method park --alpha 0.1",
        "--resamples 500 --seed 2",
    )
    assert found.keys() >= set("n r method alpha target power standard_error duration".split())
    assert [found[key] for key in ("n", "method", "alpha", "target")] == [12, "park", 0.1, 0.3]


def test_audit(record):
    found = record("audit --resamples 1000 --seed 1")
    for part, keys in AUDIT_KEYS.items():
        assert all(each.keys() >= set(keys.split()) for each in found[part])
    assert {each["id"] for each in found["claims"]} >= set(CLAIMS.split())
    assert found["numbers"][0]["real_size"].keys() >= {"value", "standard_error"}
    assert found["threshold"] > 3
    assert found["provenance"].keys() >= set(
        "resamples seed censored_entropy python numpy scipy".split()
    )


@pytest.mark.parametrize(
    ("arguments", "given", "status"),
    [
        ("--version", "", 0),
        ("test - --n 9", "1 2 4 8", 0),
        ("test -", "1001 1002 1003 1004 1005 1006", 0),
        ("test -", "1 2 -4", 2),
        ("test --no-such-flag", "", 2),
    ],
)
def test_exit_statuses(arguments, given, status):
    program = os.path.join(os.path.dirname(sys.executable), "censored-entropy")
    done = subprocess.run(
        [program, *arguments.split()], input=given, text=True, capture_output=True, check=False
    )
    assert (done.returncode, bool(done.stdout), bool(done.stderr)) == (
        status,
        not status,
        bool(status),
    )


def test_an_interrupt(monkeypatch):
    class Interrupted:
        @property
        def buffer(self):
            raise KeyboardInterrupt

    monkeypatch.setattr(sys, "stdin", Interrupted())
    assert cli.main(["test", "-"]) == 130

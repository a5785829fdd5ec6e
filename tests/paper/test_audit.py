import json
import re
from dataclasses import replace

import numpy as np
import pytest

from censored_entropy.cli import main
from censored_entropy.paper import readings, tables
from censored_entropy.paper.audit import CHECKS, Audit, ledger, proofs, verdicts
from censored_entropy.paper.settings import Settings
from censored_entropy.sample.scheme import Scheme
from censored_entropy.statistics import entropy_tests
from support import SHARED, SIGMAS, WORKED, needs_shared


def test_the_ledger_has_every_value():
    assert len({(e.table, e.n, e.r, e.column) for e in Audit().numbers()}) == 246


@needs_shared
def test_the_tables_are_the_papers():
    source = (SHARED / "paper" / "paper.tex").read_text(encoding="latin-1")
    tabulars = "".join(re.findall(r"begin\{tabular\}.*?end\{tabular\}", source, re.DOTALL))
    printed = [float(each) for each in re.findall(r"-?0\.\d{4}", tabulars)]
    assert printed == [each.value for table in ledger.TABLES for each in tables.published(table)]
    for table in ledger.TABLES:
        rows = np.loadtxt(SHARED / "paper" / f"table{table}.csv", delimiter=",", skiprows=1)
        assert [tuple(row[:2]) for row in rows] == tables.designs(table)


@pytest.mark.parametrize("table", [2, 5])
def test_tables_2_and_5_reproduce(table):
    assert max(abs(each.z) for each in ledger.check_table(table)) < ledger.THRESHOLD


def test_table_4_runs_low():
    differing = [each for each in ledger.check_table(4) if each.verdict == "differs"]
    assert differing
    assert all(each.z < 0 and each.real_size.value > float(each.column[6:]) for each in differing)


@pytest.mark.parametrize("table", [2, 5])
def test_a_value_moved_by_six_standard_errors_is_flagged(table):
    pairs = list(zip(tables.published(table), ledger.check_table(table), strict=True))
    # Moved towards our figure, a value already 2 standard errors off would end up only 4 away.
    moved = [replace(e, value=e.value + np.copysign(6 * n.standard_error, n.z)) for e, n in pairs]
    assert {each.verdict for each in ledger.check_table(table, entries=moved)} == {"differs"}


def test_the_other_reading_of_the_harmonic_windows_is_flagged():
    numbers = ledger.check_table(2, test="harmonic-repeating-ends")
    assert sum(each.verdict == "differs" for each in numbers) > len(numbers) / 2


def test_honest_tables_have_standard_normal_scores():
    copies = ledger.honest_tables(2, 10)
    # Rows are independent; the three levels in a row are not.
    scores = ledger.z_scores(copies, ledger.check_table(2))[:, 1::3]
    assert abs(scores.std() - 1) < SIGMAS / np.sqrt(2 * scores.size)


def test_the_default_reading_is_the_librarys():
    x, scheme = np.array(WORKED, dtype=float)[:, None], Scheme.type_two(15, 10)
    assert readings.SmoothedReading()(x, scheme, 8) == pytest.approx(
        entropy_tests.smoothed(x, scheme, 8)
    )


def test_counter_examples():
    steps = proofs.steps()
    assert not any(step.holds for step in steps)
    assert steps[2].left == pytest.approx(2 / 3 * np.log(2), rel=1e-3)
    assert proofs.Step("", "", 1, "≤", 2).holds


@pytest.mark.parametrize(
    ("scores", "expected"),
    [
        ([9, 9, 0], "holds"),
        ([9, 9, -9], "holds in part"),
        ([9, -9, -9], "fails"),
        ([0], "holds in part"),
    ],
)
def test_the_rule_for_claims(scores, expected):
    assert verdicts.verdict(np.array(scores)) == expected


def test_a_claim_near_the_threshold_is_borderline():
    check = replace(CHECKS[0], compute=lambda _: (np.array([9, 9, -4.5]), ""))
    assert check(Settings()).borderline


def test_the_command_prints_the_librarys_result(capsys):
    assert main(["audit", "--resamples", "1000", "--json"]) == 0
    record, audit = json.loads(capsys.readouterr().out), Audit(1000)
    assert [each["z"] for each in record["numbers"]] == [each.z for each in audit.numbers()]
    assert [each["verdict"] for each in record["claims"]] == [e.verdict for e in audit.claims()]
    assert all(each["evidence"] and each["statement"] for each in record["claims"])
    assert main(["audit", "--resamples", "1000"]) == 0
    assert "Table 4:" in capsys.readouterr().out


@pytest.mark.slow
@pytest.mark.parametrize("seed", [2, 3, 4])
def test_verdicts_do_not_depend_on_the_seed(seed):
    ours, other = Audit(), Audit(seed=seed)
    assert [e.verdict for e in other.tables()] == [e.verdict for e in ours.tables()]
    assert {e.id: e.verdict for e in other.claims()} == {e.id: e.verdict for e in ours.claims()}
    for first, second in zip(ours.numbers(), other.numbers(), strict=True):
        assert first.verdict == second.verdict or first.borderline or second.borderline

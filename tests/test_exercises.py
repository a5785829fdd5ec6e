import re

import pytest

from censored_entropy import Estimate
from censored_entropy.book.display import badge
from censored_entropy.book.exercises import seal, self_check
from censored_entropy.results.html import SITE_VARIABLE, Html, table

SIMULATED = Estimate(0.1, 0.003)


@pytest.mark.parametrize(
    ("truth", "answer"),
    [(3, 3), (-1 / 3, -0.3333), ([1, 2], (1.0, 2.0)), (SIMULATED, 0.11), (SIMULATED, SIMULATED)],
)
def test_right_answers(truth, answer, capsys):
    self_check(answer, seal(truth))
    assert capsys.readouterr().out == "Right.\n"


@pytest.mark.parametrize(
    ("truth", "answer", "hint"),
    [
        (3, 4, "not right"),
        (3, float("nan"), "not right"),
        (3, "three", "one number"),
        ([2, 2], 2, "list of 2"),
        (SIMULATED, 0.12, "not right"),
    ],
)
def test_a_wrong_answer_gets_a_hint_on_the_error_stream(truth, answer, hint, capsys):
    self_check(answer, seal(truth))
    printed = capsys.readouterr()
    assert hint in printed.err
    assert printed.out == ""


def test_a_missing_answer_gets_a_calm_note(capsys):
    self_check(None, seal(3))
    printed = capsys.readouterr()
    assert printed.out.startswith("No answer yet")
    assert printed.err == ""


def test_an_answer_sealed_by_release_0_2(capsys):
    self_check(3, "WzMuMCwgMC4wMDZd")
    assert capsys.readouterr().out == "Right.\n"


def test_a_borderline_note_stands_apart_from_the_claim_in_a_notebook(monkeypatch):
    monkeypatch.delenv(SITE_VARIABLE, raising=False)
    assert badge("holds", borderline=True)._repr_html_().endswith("<em>(borderline)</em>")


def test_a_verdict_has_inline_styles_in_a_notebook_and_none_on_the_site(monkeypatch):
    links = '<span class="ce-links"><a href="#x">#</a></span><a href="../source/a.html">rule</a>'
    verdicts = table("Verdicts.", ["Verdict"], [[badge("holds")], [badge("fails")]]) + Html(links)
    monkeypatch.delenv(SITE_VARIABLE, raising=False)
    in_notebook = verdicts._repr_html_()
    assert len(set(re.findall(r'class="ce-badge[^"]*" style="([^"]+)"', in_notebook))) == 2
    assert in_notebook.endswith("</div>rule")
    monkeypatch.setenv(SITE_VARIABLE, "1")
    assert "style=" not in verdicts._repr_html_()
    assert verdicts._repr_html_().endswith(links)

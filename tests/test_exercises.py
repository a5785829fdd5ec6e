import pytest

from censored_entropy import Estimate
from censored_entropy.book.exercises import seal, self_check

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
        (3, None, "No answer yet"),
        (3, 4, "Not yet"),
        (3, float("nan"), "Not yet"),
        (3, "three", "one number"),
        ([2, 2], 2, "list of 2"),
        (SIMULATED, 0.12, "Not yet"),
    ],
)
def test_wrong_answers(truth, answer, hint):
    with pytest.raises(AssertionError, match=hint):
        self_check(answer, seal(truth))

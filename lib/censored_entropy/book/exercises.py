"""Self-checks for the notebooks' exercises."""

import base64
import json
import math
import sys
from typing import Any

import numpy as np

from ..estimates import Estimate

_SIGMAS = 4
_RELATIVE_TOLERANCE = 0.002


def seal(answer: Any) -> str:
    """An answer and its tolerance, in a form that a student will not read by accident."""
    if isinstance(answer, Estimate):
        # The student's own simulation, of the same size, has an error too.
        value, tolerance = answer.value, _SIGMAS * math.sqrt(2) * answer.standard_error
    else:
        value, tolerance = answer, _RELATIVE_TOLERANCE * np.abs(answer)
    # More digits would only lengthen the string that the notebook shows.
    shorten = np.vectorize(lambda number: float(f"{number:.6g}"))
    pair = [shorten(np.asarray(each, dtype=float)).tolist() for each in (value, tolerance)]
    return base64.b64encode(json.dumps(pair).encode()).decode()


def _mistake(answer: Any, sealed: str) -> str | None:
    """A hint about what is wrong with the answer, or None if it is right."""
    expected, tolerance = map(np.asarray, json.loads(base64.b64decode(sealed)))
    wanted = f"a list of {expected.size} numbers" if expected.ndim else "one number"
    try:
        given = np.asarray(answer.value if isinstance(answer, Estimate) else answer, dtype=float)
    except (TypeError, ValueError):
        return f"The answer should be {wanted}."
    if given.shape != expected.shape:
        return f"The answer should be {wanted}."
    if not np.all(np.abs(given - expected) <= tolerance):
        return "That is not right yet. Check your working, and give at least four digits."
    return None


def self_check(answer: Any, sealed: str) -> None:
    """Print whether an answer is right, wrong or still missing.

    No answer raises an exception, so Run All always reaches the later exercises. For the same
    reason, this function cannot serve as a grader's test.
    """
    if answer is None:
        print("No answer yet. When you have one, put it in place of None above and run both cells.")
    elif hint := _mistake(answer, sealed):
        # Jupyter shows this stream on red, so a wrong answer stands out from a missing one.
        print(hint, file=sys.stderr)
    else:
        print("Right.")

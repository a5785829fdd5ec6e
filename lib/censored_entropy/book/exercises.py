"""Self-checks for the notebooks' exercises."""

import base64
import json
import math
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
    pair = [np.asarray(each, dtype=float).tolist() for each in (value, tolerance)]
    return base64.b64encode(json.dumps(pair).encode()).decode()


def self_check(answer: Any, sealed: str) -> None:
    """Say that an answer is right, or raise ``AssertionError`` with a hint."""
    if answer is None:
        raise AssertionError("No answer yet. Replace None in the cell above, and run both cells.")
    expected, tolerance = map(np.asarray, json.loads(base64.b64decode(sealed)))
    wanted = f"a list of {expected.size} numbers" if expected.ndim else "one number"
    try:
        given = np.asarray(answer.value if isinstance(answer, Estimate) else answer, dtype=float)
    except (TypeError, ValueError):
        raise AssertionError(f"The answer should be {wanted}.") from None
    if given.shape != expected.shape:
        raise AssertionError(f"The answer should be {wanted}.")
    if not np.all(np.abs(given - expected) <= tolerance):
        raise AssertionError("Not yet. Check your working, and give at least four digits.")
    print("Right.")

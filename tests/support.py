"""What several test files share."""

import math
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SITE = ROOT / "_build" / "html"
CHAPTERS = sorted((ROOT / "chapters").glob("*.md"))
SAMPLES = ROOT / "tests" / "reading" / "samples"
LAYOUTS = SAMPLES.with_name("layouts")
ADDRESSES = (ROOT / "tests" / "release" / "addresses.txt").read_text(encoding="utf-8").split()
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.exists(), reason="the reference files are not here")

WORKED = [4, 13, 21, 38, 52, 77, 95, 131, 160, 214]
#: Standard errors. One honest check in 16,000 passes it.
SIGMAS = 4


def assert_rate(rate, expected, trials):
    assert abs(rate - expected) < SIGMAS * math.sqrt(expected * (1 - expected) / trials)


def assert_close(estimate, expected, other_error=0.0):
    error = math.hypot(estimate.standard_error, other_error)
    assert abs(estimate.value - expected) < SIGMAS * error

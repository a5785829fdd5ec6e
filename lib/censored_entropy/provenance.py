"""What a simulated figure depends on, besides its seed."""

import platform

import numpy as np
import scipy

from . import __version__


def versions() -> dict[str, str]:
    """NumPy promises the same random numbers from a seed only within one build."""
    return {
        "censored_entropy": __version__,
        "python": platform.python_version(),
        "numpy": np.__version__,
        "scipy": scipy.__version__,
    }

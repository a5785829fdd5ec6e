"""What the public functions return, and how it shows itself."""

from .fit import GoodnessOfFitResult
from .study import Study

__all__ = ["GoodnessOfFitResult", "Study"]

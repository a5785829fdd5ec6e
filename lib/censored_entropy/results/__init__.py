"""What the public functions return, and how it shows itself."""

from .fit import GoodnessOfFitResult
from .groups import GroupedResult
from .study import Study

__all__ = ["GoodnessOfFitResult", "GroupedResult", "Study"]

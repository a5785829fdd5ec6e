"""Estimators and test statistics, as pure functions of a batch of sorted samples.

Every statistic is unchanged by the unit of time, so its null distribution depends only on the
censoring scheme.
"""

from .methods import METHODS

__all__ = ["METHODS"]

"""Lifetime distributions: the null families with their fits, and any that SciPy provides."""

from .nulls import FAMILIES

__all__ = ["FAMILIES"]

"""Laws of lifetimes: the null families with their fits, and any law that SciPy provides."""

from .nulls import FAMILIES

__all__ = ["FAMILIES"]

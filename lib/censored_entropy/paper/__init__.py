"""The paper as data, its simulation studies, and the audit. The names below are public."""

from .alternatives import alternative_laws
from .tables import published_table

__all__ = ["alternative_laws", "published_table"]

"""Pieces that many figures share."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes

from ...arrays import Array
from ...plots import style


def curve(ax: Axes, x: Sequence[float], replicates: Array, method: str, **changes: Any) -> None:
    """A method's estimates, in its own look but for `changes`."""
    style.curve(ax, x, replicates, style.look(method) | changes)


def reference_line(ax: Axes, height: float) -> None:
    ax.axhline(height, color=style.GREY, linestyle=":", linewidth=1.2)

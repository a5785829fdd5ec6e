"""Pieces that many figures share."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...arrays import Array
from ...estimates import standard_errors
from ...plots.style import GREY, look


def curve(ax: Axes, x: Sequence[float], replicates: Array, method: str, **changes: Any) -> None:
    """A method's estimates, in a band of two standard errors."""
    values, margin = replicates.mean(axis=-1), 2 * standard_errors(replicates)
    style = look(method) | changes
    ax.fill_between(x, values - margin, values + margin, color=style["color"], alpha=0.25, lw=0)
    ax.plot(x, values, **style)


def reference_line(ax: Axes, height: float) -> None:
    ax.axhline(height, color=GREY, linestyle=":", linewidth=1.2)


def legend_below(figure: Figure, columns: int = 5) -> None:
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=columns)

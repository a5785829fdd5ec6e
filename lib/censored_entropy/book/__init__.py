"""The book's figures, tables and explorers. Only `datasets` is public.

Downloaded notebooks call `exercises.self_check`, so it must keep reading their sealed answers.
"""

import matplotlib as mpl
from cycler import cycler

from ..plots import style


def start() -> None:
    """Give a notebook the book's figure style."""
    from matplotlib_inline.backend_inline import set_matplotlib_formats

    set_matplotlib_formats("svg")
    mpl.rcParams.update(
        {
            "figure.figsize": (style.WIDTH, 2.9),
            "figure.constrained_layout.use": True,
            "font.size": 10,
            "axes.titlesize": 10,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.grid": True,
            "axes.axisbelow": True,
            "axes.prop_cycle": cycler(color=[style.INK, style.BLUE, style.VERMILION, style.GREEN]),
            "grid.color": "#E6E6E6",
            "legend.frameon": False,
            "legend.fontsize": 9,
            "lines.linewidth": 1.5,
            "lines.markersize": 4.5,
            "svg.hashsalt": "censored-entropy",
        }
    )

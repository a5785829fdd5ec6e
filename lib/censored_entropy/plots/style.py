"""One look for every figure: a method keeps its colour and marker wherever it appears."""

from typing import Any

from ..statistics.methods import METHODS

# From the Okabe-Ito palette, which colour-blind readers can tell apart.
BLUE, VERMILION, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
SKY, PINK, GREY, INK = "#56B4E9", "#CC79A7", "#808080", "#1A1A1A"

_LOOKS = {
    "harmonic": (BLUE, "o"),
    "smoothed": (VERMILION, "s"),
    "park": (GREEN, "^"),
    "brain-shapiro-linear": (ORANGE, "v"),
    "brain-shapiro-quadratic": (PINK, "D"),
    "weibull-score": (SKY, "P"),
    "anderson-darling": (GREY, "X"),
    "combined": (INK, "*"),
    "corrected": (INK, "h"),
}


def look(method: str) -> dict[str, Any]:
    """Keyword arguments for ``Axes.plot``."""
    colour, marker = _LOOKS.get(method, (GREY, "."))
    label = METHODS[method].label if method in METHODS else method
    return {"color": colour, "marker": marker, "label": label}

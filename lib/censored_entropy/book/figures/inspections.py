"""Figures for the chapter on inspection data."""

import matplotlib.pyplot as plt

from ...arrays import Array
from ...plots import style
from ...plots.diagnostics import probability_plot
from ...results import GoodnessOfFitResult
from .common import curve, reference_line


def fits(*results: GoodnessOfFitResult) -> None:
    """The share that had failed, beside each fitted null."""
    _, axes = plt.subplots(1, len(results), sharey=True)
    for ax, result in zip(axes, results, strict=True):
        probability_plot(result, ax=ax)
        ax.set(title=None, xlabel="Days")
        ax.label_outer()


def power_curve(counts: tuple[int, ...], power: Array) -> None:
    """`power` has replicates for each number of inspections, and last for exact times."""
    _, ax = plt.subplots()
    curve(ax, counts, power[:-1], "anderson-darling", color=style.BLUE)
    exact = float(power[-1].mean())
    reference_line(ax, exact)
    ax.annotate(
        "Exact failure times", (counts[0], exact), xytext=(0, 4), textcoords="offset points"
    )
    ax.set(xscale="log", xlabel="Number of inspections", ylabel="Power", ylim=(0, 1))
    ax.set_xticks(counts, map(str, counts))
    ax.minorticks_off()

"""Controls over precomputed panels. The script only shows and hides; it computes nothing."""

import io
import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

from ..beyond import comparison, lookup
from ..paper.alternatives import DISTINCT
from ..paper.experiments import PAPER_ESTIMATORS
from ..plots.style import GREY, WIDTH, legend_below, look
from ..results.html import Html, markup, table
from ..statistics.methods import METHODS, methods_for
from .display import as_csv, data_url, downloads
from .figures.common import curve

_SCRIPT = """
(() => {
  const root = document.getElementById("%s");
  const inputs = [...root.querySelectorAll("input, select")];
  const show = () => {
    const key = inputs.map((input) => input.value).join("-");
    for (const panel of root.querySelectorAll("[data-key]")) {
      panel.hidden = panel.dataset.key !== key;
    }
    for (const slider of root.querySelectorAll("input")) {
      const text = slider.dataset.labels.split("|")[slider.value];
      slider.nextElementSibling.textContent = text;
      slider.setAttribute("aria-valuetext", text);
    }
  };
  root.addEventListener("input", show);
  root.querySelector(".ce-controls").hidden = false;
  show();
})();
"""


@dataclass(frozen=True)
class Control:
    label: str
    choices: Sequence[Any]
    default: Any
    slider: bool = True

    def render(self, identifier: str) -> str:
        start, names = self.choices.index(self.default), [markup(str(c)) for c in self.choices]
        if self.slider:
            field = (
                f'<input id="{identifier}" type="range" min="0" max="{len(names) - 1}" '
                f'value="{start}" data-labels="{"|".join(names)}"><output></output>'
            )
        else:
            options = "".join(
                f'<option value="{i}"{" selected" * (i == start)}>{name}</option>'
                for i, name in enumerate(names)
            )
            field = f'<select id="{identifier}">{options}</select>'
        return f'<span><label for="{identifier}">{markup(self.label)}</label> {field}</span>'


def explorer(name: str, controls: Sequence[Control], panel: Callable[..., Html]) -> Html:
    """Without JavaScript the controls stay hidden and the default panel stands alone."""
    panels = []
    for choice in itertools.product(*(each.choices for each in controls)):
        key = "-".join(str(c.choices.index(v)) for c, v in zip(controls, choice, strict=True))
        hidden = " hidden" * (choice != tuple(each.default for each in controls))
        panels.append(f'<div data-key="{key}"{hidden}>{panel(*choice).markup}</div>')
    fields = "".join(each.render(f"{name}-{i}") for i, each in enumerate(controls))
    return Html(
        f'<div class="ce-explorer" id="{name}"><div class="ce-controls" hidden>{fields}</div>'
        f"{''.join(panels)}</div><script>{_SCRIPT % name}</script>"
    )


def window_explorer() -> Html:
    grid = lookup.window_effects()
    measures, (n, r) = grid.labels[0], lookup.WINDOW_DESIGN
    figure = Figure(figsize=(WIDTH, 2.6))
    cursors = []
    for ax, measure in zip(figure.subplots(1, 3), measures, strict=True):
        for method in PAPER_ESTIMATORS:
            curve(ax, lookup.WINDOWS, grid[measure, :, method], method, marker="")
        ax.set(xlabel="Window m", ylabel=measure[0].upper() + measure[1:])
        cursors.append((ax, measure, ax.axvline(2, color=GREY, linewidth=1)))
    legend_below(figure)

    def panel(m: int) -> Html:
        dots = []
        for ax, measure, cursor in cursors:
            cursor.set_xdata([m, m])
            for method in PAPER_ESTIMATORS:
                dots += ax.plot(m, grid.values(measure, m, method), markersize=7, **look(method))
        svg = io.StringIO()
        # Letters as text, not outlines, keep the many panels light.
        with mpl.rc_context({"svg.fonttype": "none"}):
            figure.savefig(svg, format="svg", metadata={"Date": None})
        # The layout is settled now, and solving it again would double the cost of each panel.
        figure.set_layout_engine("none")
        for dot in dots:
            dot.remove()
        alt = f"Bias, RMSE and critical value against the window, with m = {m} marked."
        image = f'<img alt="{alt}" src="{data_url("image/svg+xml", svg.getvalue())}">'
        return Html(f'<div class="ce-scroll">{image}</div>') + table(
            f"Window m = {m}; exponential lifetimes, n = {n}, r = {r}, 100,000 samples.",
            ["Method", "Bias of the estimator", "Its RMSE", "5% point of the test"],
            [
                [METHODS[name].label, *(grid.estimate(each, m, name) for each in measures)]
                for name in PAPER_ESTIMATORS
            ],
            ".4f",
        )

    return explorer("window-explorer", [Control("Window m", lookup.WINDOWS, 4)], panel)


def power_explorer() -> Html:
    rates, limits = comparison.power(), comparison.envelope()
    keys = {each.name: key for key, each in DISTINCT.items()}

    def bar(share: float, colour: str) -> Html:
        fill = f'<span style="width: {share:.1%}; background: {colour}"></span>'
        return Html(f'<span class="ce-bar" aria-hidden="true">{fill}</span>')

    def panel(name: str, r: int) -> Html:
        rows = [("Envelope", limits.estimate(keys[name], r), "#B8B8B8")]
        for method in methods_for():
            style = look(method)
            rows.append((style["label"], rates.estimate(keys[name], r, method), style["color"]))
        return table(
            f"Power against {name} at n = 30, r = {r}, level 0.1.",
            ["Test", "Power", "From 0 to 1"],
            [[label, power, bar(power.value, colour)] for label, power, colour in rows],
        )

    controls = [
        Control("Alternative", list(keys), "Gamma 2", slider=False),
        Control("Failures r", comparison.STOPS, 20),
    ]
    return explorer("power-explorer", controls, panel)


def critical_value_explorer() -> Html:
    points, methods = lookup.critical_values(), PAPER_ESTIMATORS + lookup.FREE_OF_N
    labels = [
        f"|{METHODS[m].label}|" if METHODS[m].symmetric else METHODS[m].label for m in methods
    ]

    def panel(n: int, alpha: float) -> Html:
        return table(
            f"Critical values for n = {n} at level {alpha}, with the default windows.",
            ["r", *labels],
            [
                [r, *(points[n, r, m, alpha] for m in methods)]
                for r in range(lookup.SIZES[0], n + 1)
            ],
        )

    records = [
        dict(zip(("n", "r", "method", "alpha"), key, strict=True))
        | {"critical_value": f"{each.value:.4f}", "standard_error": f"{each.standard_error:.4f}"}
        for key, each in points.items()
    ]
    download = downloads({"critical-values.csv": as_csv(records)})
    controls = [Control("Units n", lookup.SIZES, 15), Control("Level", lookup.ALPHAS, 0.05, False)]
    return download + explorer("critical-value-explorer", controls, panel)

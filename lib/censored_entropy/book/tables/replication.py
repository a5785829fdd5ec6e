"""The paper's tables beside ours."""

from collections.abc import Sequence

import numpy as np

from ...estimates import Estimate, summarise
from ...paper import consistency, experiments
from ...paper.audit import Audit
from ...paper.audit.ledger import Number
from ...paper.audit.power_claims import window_excess
from ...paper.audit.verdicts import DECISIVE, z_of
from ...paper.experiments import PAPER_ESTIMATORS
from ...paper.settings import BOOK
from ...results.html import Html, markup, table
from ...statistics.methods import ESTIMATOR_LABELS, METHODS
from ..display import strong


def _printed(number: Number) -> Html:
    text = markup(number.published, ".4f")
    flag = " ×" * (number.verdict == "differs") + " ?" * number.borderline
    return Html(f"<strong>{text}{flag}</strong>" if flag else text)


def _side_by_side(caption: str, numbers: list[Number], names: Sequence[str]) -> Html:
    rows: dict[tuple[int, int], list[Html | Estimate]] = {}
    for each in numbers:
        ours = Estimate(each.recomputed, each.recomputed_standard_error)
        rows.setdefault((each.n, each.r), []).extend([_printed(each), ours])
    header = ["n", "r", *(f"{name}, {whose}" for name in names for whose in ("paper", "ours"))]
    return table(caption, header, [[*design, *cells] for design, cells in rows.items()], ".4f")


def critical_values(number: int) -> Html:
    caption = f"The paper's Table {number} beside ours (100,000 samples, ± one standard error)."
    return _side_by_side(caption, Audit().numbers(number), ["10%", "5%", "2.5%"])


def table_5(measure: str) -> Html:
    name = {"bias": "bias", "rmse": "RMSE"}[measure]
    return _side_by_side(
        f"The paper's Table 5 beside ours: {name} for the exponential (100,000 samples).",
        [each for each in Audit().numbers(5) if each.column.startswith(measure)],
        [ESTIMATOR_LABELS[each] for each in PAPER_ESTIMATORS],
    )


def windows(method: str) -> Html:
    rows = []
    for design, (excess, noise) in window_excess(method, BOOK).items():
        recommended = experiments.procedure(method, *design).options["window"]
        best = experiments.best_window(experiments.window_search(method)[design])
        apart = "yes" if z_of(excess).item() > DECISIVE else "no"
        rows.append([*design, recommended, best, summarise(excess), apart, noise])
    return table(
        f"Windows for {METHODS[method].label}. The excess is the paper's window's 5% point less "
        "the lowest, on the same 100,000 samples. The last column is the standard error that "
        "10,000 samples leave in one critical value.",
        ["n", "r", "Paper's m", "Best m", "Excess", "Distinguishable", "Paper's noise"],
        rows,
        ".4f",
    )


def growth(measure: str, spec: str) -> Html:
    grid = consistency.growth()
    return table(
        f"The {measure} for exponential lifetimes with r/n = 2/3 and m near √r.",
        ["n", *(ESTIMATOR_LABELS[each] for each in PAPER_ESTIMATORS), "H⁽²⁾, Table 3's m"],
        [
            [f"{n:,}", *(grid.estimate(n, measure, case) for case in consistency.CASES)]
            for n in consistency.SIZES
        ],
        spec,
    )


def with_best_marked(estimates: list[Estimate], lowest: bool = False) -> list[Estimate | Html]:
    values = [each.value for each in estimates]
    best = np.argmin(values) if lowest else np.argmax(values)
    return [strong(each, ".3f") if i == best else each for i, each in enumerate(estimates)]


def power_as_n_grows() -> Html:
    grid = experiments.power_as_n_grows()
    return table(
        "Power against Gamma 0.5 at level 0.1, with r/n = 2/3 (100,000 samples).",
        ["n", *(METHODS[each].label for each in PAPER_ESTIMATORS)],
        [[n, *(grid.estimate(n, each) for each in PAPER_ESTIMATORS)] for n in grid.labels[0]],
        ".4f",
    )

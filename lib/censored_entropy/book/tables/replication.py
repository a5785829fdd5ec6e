"""The paper's tables beside ours."""

import numpy as np

from ...estimates import Estimate, summarise
from ...paper import experiments
from ...paper.audit.power_claims import window_excess
from ...paper.audit.verdicts import DECISIVE, z_of
from ...paper.settings import BOOK
from ...results.html import Html, table
from ...statistics.methods import METHODS
from ..display import strong


def windows(method: str) -> Html:
    rows = []
    for design, (excess, noise) in window_excess(method, BOOK).items():
        recommended = experiments.procedure(method, *design).options["window"]
        best = experiments.best_window(experiments.window_search(method)[design])
        apart = "yes" if z_of(excess).item() > DECISIVE else "no"
        rows.append([*design, recommended, best, summarise(excess), apart, noise])
    return table(
        f"Windows for {METHODS[method].label}. The excess is the paper's window's 5% point less "
        "the lowest, on the same 100,000 samples. It is clear if it passes four of our standard "
        "errors. The verdict allows for the paper's noise, which is the standard error that "
        "10,000 samples leave in one critical value.",
        ["n", "r", "Paper's m", "Best m", "Excess", "Clear", "Paper's noise"],
        rows,
        ".4f",
    )


def with_best_marked(estimates: list[Estimate], lowest: bool = False) -> list[Estimate | Html]:
    values = [each.value for each in estimates]
    best = np.argmin(values) if lowest else np.argmax(values)
    return [strong(each, ".3f") if i == best else each for i, each in enumerate(estimates)]

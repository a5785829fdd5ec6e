"""The paper's tables beside ours."""

import numpy as np

from ...estimates import Estimate, summarise, z_scores
from ...paper import alternative_laws, consistency, experiments, limits
from ...paper.audit import Audit, exact_park
from ...paper.audit.power_claims import window_excess
from ...paper.audit.verdicts import DECISIVE
from ...paper.settings import BOOK
from ...results.html import Html, markup, table
from ...statistics.methods import ESTIMATOR_LABELS, METHODS
from ...statistics.windows import PARK
from ..display import strong


def windows(method: str) -> Html:
    rows = []
    for design, (best, excess, noise) in window_excess(method, BOOK).items():
        recommended = experiments.procedure(method, *design).options["window"]
        apart = "yes" if z_scores(excess) > DECISIVE else "no"
        rows.append([*design, recommended, best, summarise(excess), apart, noise])
    return table(
        f"Windows for {METHODS[method].label}. The best window is the one with the lowest 5% "
        "critical value, among the paper's window and all those within the paper's bound. The "
        "excess is the critical value at the paper's window minus that at the best window, both "
        "from the same 100,000 samples. We call an excess clear if it is more than four times its "
        "standard error. The last column is the standard error that a critical value has with "
        "only 10,000 samples. Even a clear excess is acceptable if it is less than 2√2 times this "
        "number, because the paper could not have detected it.",
        [
            "n",
            "r",
            "Paper's m",
            "Best m within the bound",
            "Excess",
            "Clear?",
            "Paper's standard error",
        ],
        rows,
        ".4f",
    )


def with_best_marked(estimates: list[Estimate], lowest: bool = False) -> list[Estimate | Html]:
    values = [each.value for each in estimates]
    best = np.argmin(values) if lowest else np.argmax(values)
    return [strong(each, ".3f") if i == best else each for i, each in enumerate(estimates)]


def exact_errors() -> Html:
    printed = {(each.r, each.column): each.published for each in Audit().numbers(5)}
    grid, rows = experiments.exponential_errors(), []
    for r in experiments.STOPS:
        exact, row = exact_park.bias_and_rmse(experiments.N, r, PARK.default(r)), []
        for measure, value in zip(("bias", "rmse"), exact, strict=True):
            row += [printed[r, f"{measure}_park"], strong(value, ".5f")]
            row.append(grid.estimate(measure, r, "park"))
        rows.append([r, *row])
    header = [
        f"{name}, {whose}" for name in ("Bias", "RMSE") for whose in ("paper", "exact", "ours")
    ]
    caption = (
        "The bias and the RMSE of Park's estimator: as printed in the paper's Table 5, as "
        "calculated exactly, and as found by our simulation."
    )
    return table(caption, ["r", *header], rows, ".4f")


def rmse_by_law(rmse: dict[tuple[str, int, str], Estimate], setting: str) -> Html:
    sizes, names = consistency.LAW_SIZES[1:], experiments.PAPER_ESTIMATORS
    header = [f"{ESTIMATOR_LABELS[name]}, n = {n:,}" for name in names for n in sizes]
    laws = dict.fromkeys(law for law, _, _ in rmse)
    rows = [[law, *(rmse[law, n, name] for name in names for n in sizes)] for law in laws]
    caption = (
        f"The RMSE {setting}, using a window m near √r. The values come from 1,000 samples at the "
        "smaller n, and from 100 at the larger."
    )
    body = table(caption, ["Distribution", *header], rows)
    return Html('<div class="ce-wide">') + body + Html("</div>")


def limits_of_t2() -> Html:
    study, rows = limits.power_in_a_large_test(), []
    for name, law in alternative_laws(distinct=True).items():
        row: list[object] = [name]
        for p, r in zip(limits.SHARES, study.r, strict=True):
            shift = limits.shift_of_t2(p, law)
            row.append(strong(shift, "+.3f") if shift < 0 else Html(markup(shift, "+.3f")))
            row.append(study.estimate(law=name, r=r, method="smoothed"))
        rows.append(row)
    header = [each for p in limits.SHARES for each in (f"Shift, p = {p:.2g}", "Power")]
    caption = (
        "The shift is the limit of T⁽²⁾ under each distribution minus its limit under the null, "
        "found by numerical integration. Negative shifts are in bold. The power is at level 0.1, "
        f"from 1,000 samples with n = {limits.LARGE_N:,}."
    )
    return table(caption, ["Distribution", *header], rows, ".2f")

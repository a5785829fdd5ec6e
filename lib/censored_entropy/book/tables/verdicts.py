"""The audit, as tables."""

import html

from ...paper.audit import VERDICTS, Audit, proofs
from ...paper.audit.errata import errata as errata_rows
from ...paper.audit.table_four import Attempt
from ...paper.audit.verdicts import Claim
from ...results.html import Html, table
from ..display import badge, csv_link, folded


def numbers(*tables: int) -> Html:
    return table(
        "The published numbers.",
        ["Table", "Contents", "Verdict", "Values that differ", "Borderline", "Largest deviation"],
        [
            [
                each.table,
                each.contents,
                badge(each.verdict),
                f"{each.differing} of {each.values}",
                each.borderline,
                each.largest_z,
            ]
            for each in Audit().tables(*tables)
        ],
        ".1f",
    )


def _claim(claim: Claim, unfolded: bool) -> str:
    tally = f"{claim.supporting} for, {claim.contradicting} against, {claim.undecided} undecided"
    return (
        f'<details class="ce-claim"{" open" * unfolded}><summary>'
        f"{badge(claim.verdict, claim.borderline).markup} {html.escape(claim.statement)}</summary>"
        f"<p>{html.escape(claim.evidence)} <small>{html.escape(claim.where)}. "
        f"Comparisons: {tally}.</small></p></details>"
    )


def claims(topic: str | None = None) -> Html:
    """One chapter's claims with their evidence showing, or all of them with it folded."""
    ordered = sorted(Audit().claims(topic), key=lambda each: VERDICTS.index(each.verdict))
    return Html(f"<div>{''.join(_claim(each, topic is not None) for each in ordered)}</div>")


def ledger(*tables: int) -> Html:
    audit = Audit()
    fields = "table n r column published recomputed standard_error z verdict borderline".split()
    result = csv_link(
        f"table-{tables[0]}.csv" if tables else "audit.csv",
        [*fields, "recomputed_standard_error", "real_size"],
        [
            [
                *(getattr(each, field) for field in fields),
                each.recomputed_standard_error,
                each.real_size.value if each.real_size else "",
            ]
            for each in audit.numbers(*tables)
        ],
    )
    for summary in audit.tables(*tables):
        rows = [
            [
                *(each.n, each.r, each.column.replace("_", " "), each.published, each.recomputed),
                *(each.standard_error, f"{each.z:+.1f}", badge(each.verdict, each.borderline)),
                f"{each.real_size:.2%}" if each.real_size else "–",
            ]
            for each in audit.numbers(summary.table)
        ]
        header = ["n", "r", "Column", "Paper", "Ours", "SE", "Deviation", "Verdict", "Real size"]
        caption = "SE is the standard error of the difference."
        result += folded(
            f"Table {summary.table}, value by value", table(caption, header, rows, ".4f")
        )
    return result


def attempts(caption: str, tried: list[Attempt]) -> Html:
    return table(
        caption,
        ["Explanation", "RMS deviation", "Mean deviation", "Values that differ"],
        [[each.description, each.rms_z, each.mean_z, each.differing] for each in tried],
        ".1f",
    )


def counter_examples() -> Html:
    return table(
        "Each printed relation, evaluated on an example.",
        ["Line", "Example", "Left side", "Printed", "Right side"],
        [[s.where, s.example, s.left, s.relation, s.right] for s in proofs.steps()],
    )


def errata() -> Html:
    return table("Readings and errata.", ["Where", "Printed", "Meant", "Evidence"], errata_rows())


def provenance() -> Html:
    record = Audit().provenance()
    header = ["Samples", "Seed", "censored-entropy", "Python", "NumPy", "SciPy"]
    return table("What this build used.", header, [list(record.values())])

"""The audit in words, for the command and the book alike."""

import textwrap
from collections.abc import Sequence
from typing import Any

from .ledger import THRESHOLD, Number, TableVerdict
from .verdicts import ARGUMENT, VERDICTS, Claim

HEADINGS = {"paper": "What the paper states", "ours": "Further questions of ours"}


def tally(claims: Sequence[Claim], origin: str) -> dict[str, int]:
    """How many claims of one origin have each verdict. A repeated finding counts once."""
    found = [e.verdict for e in claims if e.origin == origin and e.same_finding_as is None]
    return {each: found.count(each) for each in VERDICTS}


def answer(claim: Claim) -> str:
    """A verdict on the paper, or the answer to a question of ours."""
    if claim.origin == "paper" or claim.verdict == "undecided":
        return claim.verdict
    return "yes" if claim.verdict == "holds" else "not always" if claim.supporting else "no"


def in_order(claims: Sequence[Claim], origin: str) -> list[Claim]:
    chosen = (each for each in claims if each.origin == origin)
    return sorted(chosen, key=lambda each: VERDICTS.index(each.verdict))


def tally_in_words(claims: Sequence[Claim], origin: str) -> str:
    words = [answer(each) for each in in_order(claims, origin) if each.same_finding_as is None]
    return ", ".join(f"{each}: {words.count(each)}" for each in dict.fromkeys(words))


def details(claim: Claim) -> str:
    """Its place in the paper, its basis and its counts."""
    text = f"In the paper: {claim.where}. Rests on {claim.basis}."
    # A list of counter-examples is no tally.
    if claim.basis != ARGUMENT or claim.supporting:
        text += (
            f" Comparisons: {claim.supporting} for, {claim.contradicting} against, "
            f"{claim.undecided} undecided."
        )
    repeat = " It repeats the finding of another claim, so it is not tallied."
    return text + " Borderline." * claim.borderline + repeat * bool(claim.same_finding_as)


def describe_commit(provenance: dict[str, Any]) -> str:
    if provenance["commit"] is None:
        return "no commit, as it does not run from a git checkout"
    changes = ", with uncommitted changes" * provenance["tree_changed"]
    return f"commit {provenance['commit'][:12]}{changes}"


def number_lines(tables: list[list[Number]], in_full: bool) -> list[str]:
    lines = ["", f"Numbers (a value differs when |z| > {THRESHOLD:.2f})"] if tables else []
    for numbers in tables:
        table = TableVerdict.of(numbers)
        lines.append(
            f"  {table.verdict:<14} Table {table.table}: {table.differing} of {table.values} "
            f"values differ, {table.borderline} borderline, largest |z| {table.largest_z:.1f}"
        )
        lines += [
            f"    n = {e.n}, r = {e.r:<3} {e.column:<14} paper {e.published:7.4f}  ours "
            f"{e.recomputed:7.4f}  SE {e.standard_error:.4f}  z {e.z:+.1f}  {e.verdict}"
            + " (borderline)"
            * e.borderline
            for e in (numbers if in_full else [])
        ]
    return lines


def claim_lines(claims: Sequence[Claim], origin: str) -> list[str]:
    chosen, counts = in_order(claims, origin), tally_in_words(claims, origin)
    lines = ["", HEADINGS[origin] + f" ({counts})" * bool(counts)] if chosen else []
    for claim in chosen:
        lines += textwrap.wrap(
            f"{claim.statement} [{claim.id}] {claim.evidence} {details(claim)}",
            width=100,
            initial_indent=f"  {answer(claim):<15}",
            subsequent_indent=" " * 17,
            break_on_hyphens=False,
        )
    return lines

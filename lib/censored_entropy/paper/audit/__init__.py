"""The audit: the one result that the book, its front page and the command all show."""

import textwrap
from dataclasses import asdict, dataclass
from typing import Any

from ... import checks
from ...provenance import versions
from ...simulation.engine import progress
from ..settings import BOOK, Settings
from . import estimator_claims, power_claims
from .ledger import TABLES, THRESHOLD, Number, check_table
from .verdicts import Claim

CHECKS = (*estimator_claims.CHECKS, *power_claims.CHECKS)
VERDICTS = ("holds", "holds in part", "fails")
_CONTENTS = {2: "Critical values of T⁽¹⁾", 4: "Critical values of T⁽²⁾", 5: "Bias and RMSE"}


@dataclass(frozen=True)
class TableVerdict:
    table: int
    contents: str
    values: int
    differing: int
    borderline: int
    largest_z: float
    verdict: str

    @classmethod
    def of(cls, numbers: list[Number]) -> "TableVerdict":
        table, differing = numbers[0].table, sum(each.verdict == "differs" for each in numbers)
        return cls(
            table,
            _CONTENTS[table],
            len(numbers),
            differing,
            borderline=sum(each.borderline for each in numbers),
            largest_z=max(abs(each.z) for each in numbers),
            verdict="differs" if differing else "reproduced",
        )


class Audit:
    """Runs only the simulations that a question needs, and each of them once."""

    def __init__(self, n_resamples: int = BOOK.n_resamples, seed: int = BOOK.seed) -> None:
        self.settings = Settings(
            checks.whole_number("resamples", n_resamples, 1000),
            checks.whole_number("The seed", seed, 0),
        )

    def numbers(self, *tables: int) -> list[Number]:
        return [each for table in tables or TABLES for each in check_table(table, self.settings)]

    def tables(self, *tables: int) -> list[TableVerdict]:
        return [TableVerdict.of(self.numbers(table)) for table in tables or TABLES]

    def claims(self, topic: str | None = None) -> list[Claim]:
        chosen = [check for check in CHECKS if topic in {None, check.topic}]
        return [check(self.settings) for check in progress(chosen, len(chosen), "claims")]

    def verdict(self, claim_id: str) -> str:
        return {check.id: check for check in CHECKS}[claim_id](self.settings).verdict

    def provenance(self) -> dict[str, Any]:
        return {
            "resamples": self.settings.n_resamples,
            "seed": self.settings.seed,
            **versions(),
        }

    def as_record(self) -> dict[str, Any]:
        return {
            "claims": [asdict(each) for each in self.claims()],
            "tables": [asdict(each) for each in self.tables()],
            "numbers": [asdict(each) for each in self.numbers()],
            "threshold": THRESHOLD,
            "provenance": self.provenance(),
        }

    def as_text(self) -> str:
        claims = self.claims()
        lines = [
            "Audit of Kohansal and Rezakhah, arXiv 1207.3238",
            f"{self.settings.n_resamples:,} samples, seed {self.settings.seed}",
            "",
            f"Numbers (a value differs when |z| > {THRESHOLD:.2f})",
        ]
        lines += [
            f"  {each.verdict:<14} Table {each.table}: {each.differing} of {each.values} values "
            f"differ, {each.borderline} borderline, largest |z| {each.largest_z:.1f}"
            for each in self.tables()
        ]
        lines += ["", "Claims (the paper's figures are not available; only claims are checked)"]
        for claim in sorted(claims, key=lambda each: VERDICTS.index(each.verdict)):
            flag = " Borderline." if claim.borderline else ""
            lines += textwrap.wrap(
                f"{claim.statement} [{claim.where}] {claim.evidence}{flag}",
                width=100,
                initial_indent=f"  {claim.verdict:<15}",
                subsequent_indent=" " * 17,
            )
        return "\n".join(lines)

"""Every value of Tables 2, 4 and 5 beside ours, under one rule."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from ... import estimates
from ...arrays import Array
from ...sample.scheme import Scheme
from ...simulation.procedure import estimator
from ...simulation.runs import estimation_errors, null_statistics
from .. import experiments, tables
from ..alternatives import EXPONENTIAL_LAW
from ..cache import remembered
from ..settings import BOOK, Settings
from ..tables import PAPER_SAMPLES, Published

TABLES = (2, 4, 5)
_CONTENTS = {2: "Critical values of T⁽¹⁾", 4: "Critical values of T⁽²⁾", 5: "Bias and RMSE"}
FALSE_ALARM_RATE = 0.05
#: Bonferroni's bound over all the values, which holds however they are correlated.
THRESHOLD = float(-ndtri(FALSE_ALARM_RATE / 2 / sum(len(tables.published(t)) for t in TABLES)))
#: Of each table, made as the paper describes, to see what chance alone does to it.
COPIES = 40


@dataclass(frozen=True)
class Number:
    table: int
    n: int
    r: int
    column: str
    published: float
    recomputed: float
    #: Of the difference: the paper's samples and ours together.
    standard_error: float
    recomputed_standard_error: float
    z: float
    verdict: str
    #: Whether another seed of ours could change the verdict.
    borderline: bool
    #: For a critical value, how often the published one rejects a true null.
    real_size: estimates.Estimate | None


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


def judge(entry: Published, ours: Array, n_resamples: int, size: Array | None = None) -> Number:
    estimate = estimates.summarise(ours)
    error = estimate.standard_error * math.sqrt(1 + n_resamples / PAPER_SAMPLES)
    z = (entry.value - estimate.value) / error
    return Number(
        table=entry.table,
        n=entry.n,
        r=entry.r,
        column=entry.column,
        published=entry.value,
        recomputed=estimate.value,
        standard_error=error,
        recomputed_standard_error=estimate.standard_error,
        z=z,
        verdict="differs" if abs(z) > THRESHOLD else "reproduced",
        borderline=abs(abs(z) - THRESHOLD) < 3 * estimate.standard_error / error,
        real_size=None if size is None else estimates.summarise(size),
    )


def check_table(
    table: int,
    settings: Settings = BOOK,
    *,
    test: str | None = None,
    entries: Iterable[Published] | None = None,
) -> list[Number]:
    """Judge a table. `test` swaps in another reading, and `entries` other printed values."""
    numbers = []
    for entry in tables.published(table) if entries is None else entries:
        measure, _, detail = entry.column.partition("_")
        if table in tables.CRITICAL_TABLES:
            grid = experiments.critical_table(
                table, test or tables.CRITICAL_TABLES[table], settings
            )
            ours, size = grid[:, (entry.n, entry.r), float(detail)]
        else:
            ours, size = experiments.exponential_errors(settings)[measure, entry.r, detail], None
        numbers.append(judge(entry, ours, settings.n_resamples, size))
    return numbers


@remembered
def faultless_tables(table: int, copies: int, settings: Settings = BOOK) -> Array:
    """Copies of a table made as the paper describes, with fresh samples for each row.

    The shape is (copy, row, column).
    """
    run = settings.run(f"copies of {table}", share=copies * PAPER_SAMPLES / settings.n_resamples)
    rows = []
    for n, r in tables.designs(table):
        if table in tables.CRITICAL_TABLES:
            procedure = experiments.procedure(tables.CRITICAL_TABLES[table], n, r)
            null = null_statistics([procedure], run).reshape(copies, PAPER_SAMPLES)
            rows.append(np.quantile(null, 1 - np.array(tables.ALPHAS), axis=1))
        else:
            scores = [
                (r, estimator(m, Scheme.type_two(n, r))) for m in experiments.PAPER_ESTIMATORS
            ]
            errors = estimation_errors(scores, EXPONENTIAL_LAW, n, run).reshape(3, copies, -1)
            rows.append(np.concatenate([errors.mean(axis=2), np.sqrt((errors**2).mean(axis=2))]))
    return np.array(rows).transpose(2, 0, 1)


def z_scores(values: Array, numbers: list[Number]) -> Array:
    """The z of every cell of each copy of a table, against the ledger's own figures."""
    centre, error = np.array([(each.recomputed, each.standard_error) for each in numbers]).T
    scores: Array = (values.reshape(len(values), -1) - centre) / error
    return scores


def faultless_z_scores(copies: int, settings: Settings = BOOK) -> Array:
    """(copy, value) for whole simulated papers in which nothing is wrong."""
    return np.hstack(
        [z_scores(faultless_tables(t, copies, settings), check_table(t, settings)) for t in TABLES]
    )

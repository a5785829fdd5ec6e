"""The paper's tables: the only typed-in results in the project."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import NoReturn

PAPER_SAMPLES = 10_000
ALPHAS = (0.1, 0.05, 0.025)
#: The statistic behind each table of critical values.
CRITICAL_TABLES = {2: "harmonic", 4: "smoothed"}
#: Tables 1 and 3, as (first r, last r, m). Table 3 goes on as m = r/2 + 3, rounded down.
TABLE_1 = ((5, 19, 3), (20, 40, 4), (41, 50, 5))
TABLE_3 = ((4, 5, 5), (6, 7, 6), (8, 9, 7), (10, 11, 8), (12, 13, 9))


@dataclass(frozen=True)
class Published:
    table: int
    n: int
    r: int
    column: str
    value: float


@cache
def published(table: int) -> tuple[Published, ...]:
    """Every value of Table 2, 4 or 5, row by row."""
    text = (files(__package__) / "data" / f"table{table}.csv").read_text(encoding="ascii")
    return tuple(
        Published(table, int(row["n"]), int(row["r"]), column, float(value))
        for row in csv.DictReader(text.splitlines())
        for column, value in row.items()
        if column not in {"n", "r"}
    )


def designs(table: int) -> list[tuple[int, int]]:
    """The (n, r) of each row."""
    return list(dict.fromkeys((each.n, each.r) for each in published(table)))


class _Rows(dict[tuple[int, int], dict[str, float]]):
    """A table that says which rows it has when asked for another."""

    def __missing__(self, key: object) -> NoReturn:
        raise KeyError(
            f"The paper's table has no row {key!r}. Its rows are {', '.join(map(str, self))}. For "
            "another design, use critical_value or error_study."
        )


def published_table(number: int) -> dict[tuple[int, int], dict[str, float]]:
    """One of the paper's five tables, as printed.

    Parameters
    ----------
    number : {1, 2, 3, 4, 5}

    Returns
    -------
    dict
        The rows, indexed by (n, r). Tables 2 and 4 have the columns ``alpha_0.1``, ``alpha_0.05``
        and ``alpha_0.025``. Table 5 has ``bias_`` and ``rmse_``, each followed by ``harmonic``,
        ``smoothed`` or ``park``. Tables 1 and 3 give the window ``m`` by (first r, last r).

    Examples
    --------
    >>> from censored_entropy import paper
    >>> paper.published_table(2)[30, 20]["alpha_0.05"]
    0.28
    """
    if number not in (1, 2, 3, 4, 5):
        raise ValueError(f"The paper has Tables 1 to 5; got {number!r}.")
    if number in (1, 3):
        windows = TABLE_1 if number == 1 else TABLE_3
        return _Rows({(low, high): {"m": m} for low, high, m in windows})
    rows = _Rows()
    for each in published(int(number)):
        rows.setdefault((each.n, each.r), {})[each.column] = each.value
    return rows

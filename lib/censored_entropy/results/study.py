"""The result of a simulation study."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from ..estimates import Estimate, Grid
from .html import aligned, table

MEASURE_LABELS = {"power": "Power", "bias": "Bias", "rmse": "RMSE"}
_AXES = ("law", "measure", "r", "method")


@dataclass(frozen=True, repr=False, eq=False)
class Study:
    """The result of `power_study` or `error_study`. It prints as a table.

    Attributes
    ----------
    laws, methods : tuple
        The names of the distributions and of the methods, in order.
    measures : tuple of str
        ``("power",)`` or ``("bias", "rmse")``.
    r : tuple of int
        The numbers of failures.
    n : int
        The number of units on test.
    """

    #: (distribution, measure, r, method)
    grid: Grid
    n: int
    #: What the whole study shares, in words.
    setting: str
    #: How to head each method's column.
    headings: Mapping[Any, str]
    alpha: float | None = None

    @property
    def laws(self) -> tuple[Any, ...]:
        return tuple(self.grid.labels[0])

    @property
    def measures(self) -> tuple[str, ...]:
        return tuple(self.grid.labels[1])

    @property
    def r(self) -> tuple[int, ...]:
        return tuple(self.grid.labels[2])

    @property
    def methods(self) -> tuple[Any, ...]:
        return tuple(self.grid.labels[3])

    def select(
        self, *, method: Any = None, law: Any = None, r: Any = None, measure: Any = None
    ) -> "Study":
        """Select part of the study. Each argument is a name or a number, or a list of them."""
        choices = zip(_AXES, (law, measure, r, method), self.grid.labels, strict=True)
        labels = tuple(_chosen(*each) for each in choices)
        return replace(self, grid=Grid(self.grid[labels], labels))

    def estimate(
        self, *, method: Any = None, law: Any = None, r: Any = None, measure: Any = None
    ) -> Estimate:
        """One estimate, chosen as in `select` and averaged over its distributions and r."""
        part = self.select(method=method, law=law, r=r, measure=measure)
        for axis, names in (("method", part.methods), ("measure", part.measures)):
            if len(names) > 1:
                raise ValueError(f"Choose one {axis} with {axis}=; there are {list(names)}.")
        return part.grid.estimate()

    def records(self) -> list[dict[str, Any]]:
        """One dictionary for each estimate, for ``pandas.DataFrame`` or ``csv.DictWriter``.

        The keys are ``law``, ``measure``, ``r``, ``method``, ``n``, ``value`` and
        ``standard_error``.
        """
        records = []
        for keys in itertools.product(*self.grid.labels):
            position = dict(zip(_AXES, keys, strict=True))
            records.append({**position, "n": self.n, **asdict(self.grid.estimate(*keys))})
        return records

    def _table(self) -> tuple[str, list[str], list[list[Any]]]:
        """Caption, header and rows. What every row would share moves to the caption."""
        names = ("Distribution", "Measure", "r")
        shown = [len(each) > 1 for each in (self.laws, self.measures, self.r)]
        title = " and ".join(MEASURE_LABELS[each] for each in self.measures)
        if len(self.laws) == 1:
            title += f" for {self.laws[0]}"
        design = f"n = {self.n:,}"
        if len(self.r) == 1:
            design += f", r = {self.r[0]:,}"
        rows = [
            [
                *itertools.compress((law, MEASURE_LABELS[measure], r), shown),
                *(self.grid.estimate(law, measure, r, method) for method in self.methods),
            ]
            for law, measure, r in itertools.product(*self.grid.labels[:3])
        ]
        header = [*itertools.compress(names, shown), *(self.headings[m] for m in self.methods)]
        return f"{title}: {design}, {self.setting}.", header, rows

    @property
    def _format(self) -> str:
        return ".3f" if self.measures == ("power",) else ".4f"

    def __repr__(self) -> str:
        caption, header, rows = self._table()
        # The methods' own names, which any terminal can print and a reader can type.
        header[-len(self.methods) :] = map(str, self.methods)
        return f"{caption}\n{aligned([header, *rows], self._format)}"

    def _repr_html_(self) -> str:
        return table(*self._table(), self._format).markup


def _chosen(axis: str, wanted: Any, present: Sequence[Any]) -> list[Any]:
    if wanted is None:
        return list(present)
    several = isinstance(wanted, Iterable) and not isinstance(wanted, str)
    # A tuple may itself be one name.
    is_name = isinstance(wanted, tuple) and wanted in present
    names = list(wanted) if several and not is_name else [wanted]
    unknown = [each for each in names if each not in present]
    if unknown or not names:
        got = unknown[0] if unknown else names
        raise ValueError(f"The study has no {axis} {got!r}; choose from {list(present)}.")
    return [present[present.index(each)] for each in dict.fromkeys(names)]

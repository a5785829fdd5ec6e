"""The columns of a table: what each holds, and what each was selected for."""

import shlex
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..arrays import Array
from ..checks import Question
from ..sample.status import normalise
from . import cells, headings
from .table import Table

Choice = str | int | None
_FLAG_NUMBERS = frozenset({"-1", "0", "1", "2"})
_EXAMINED = 2000


@dataclass(eq=False)
class Column:
    index: int
    name: str
    cells: Sequence[str]

    @cached_property
    def role(self) -> str | None:
        return headings.hint(self.name)

    @property
    def label(self) -> str:
        return repr(self.name[:40]) if self.name else f"number {self.index + 1}"

    @cached_property
    def examined(self) -> Sequence[str]:
        """From both ends of a long column, since survivors tend to come last."""
        is_short = len(self.cells) < 2 * _EXAMINED
        return self.cells if is_short else [*self.cells[:_EXAMINED], *self.cells[-_EXAMINED:]]

    @cached_property
    def codes(self) -> Counter[str]:
        counted: Counter[str] = Counter()
        for cell, count in Counter(self.examined).items():
            counted[normalise(cell)] += count
        return counted

    def share(self, codes: Iterable[str]) -> float:
        return sum(self.codes[code] for code in codes) / self.codes.total()

    @cached_property
    def filled(self) -> int:
        """The rows down to the last that is no padding."""
        rows = len(self.cells)
        while rows > 0 and self.cells[rows - 1] in cells.PADDING:
            rows -= 1
        return rows

    @cached_property
    def is_numeric(self) -> bool:
        top = self.cells[: min(self.filled, 1000)]
        return 2 * sum(map(cells.is_time, top)) > len(top)

    @cached_property
    def is_dated(self) -> bool:
        top = self.cells[:1000]
        is_headed = self.role != "time" and "date" in headings.words(self.name)
        return is_headed or 2 * sum(map(cells.is_date, top)) > len(top)

    @cached_property
    def is_worded(self) -> bool:
        return self.share(code for code in self.codes if cells.is_code_word(code)) > 0.5

    @property
    def is_mostly_flags(self) -> bool:
        return self.share(_FLAG_NUMBERS) > 0.7

    @property
    def is_whole(self) -> bool:
        return all(code.isdecimal() for code in self.codes)

    @cached_property
    def is_serial(self) -> bool:
        return self.is_whole and cells.is_serial(self.cells)


@dataclass
class ColumnSelection:
    """A layout takes the columns that it explains. The rest must still be accounted for."""

    table: Table
    #: These three are the user's options, as in `read_life_test`.
    decimal: str | None
    failed: Any
    stop_at_last_failure: bool
    columns: list[Column] = field(init=False)
    #: By role. None means that the user said there is no such column.
    chosen: dict[str, Column | None] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    #: The notes that a Python caller is also warned of.
    guesses: list[str] = field(default_factory=list)
    #: For each row of the layout's observations, the row of the table that it came from.
    source_rows: Array = field(init=False)
    #: If the columns are the groups, the name of the column that each came from.
    source_columns: Array | None = None

    def __post_init__(self) -> None:
        names = self.table.names or [""] * len(self.table.columns)
        self.columns = [
            Column(index, str(name), self.table.columns[index]) for index, name in enumerate(names)
        ]

    def untaken(self) -> list[Column]:
        taken = set(self.chosen.values())
        return [each for each in self.columns if each not in taken]

    def headed(self, *roles: str) -> list[Column]:
        return [each for each in self.untaken() if each.role in roles]

    def take(self, role: str, column: Column) -> Column:
        self.chosen[role] = column
        return column

    def take_named(self, choices: Mapping[str, Choice]) -> None:
        for role, choice in choices.items():
            if choice is None:
                continue
            if role != "time" and str(choice).strip().casefold() == "none":
                self.chosen[role] = None
            else:
                self.chosen[role] = self._named(choice)

    def is_ruled_out(self, role: str) -> bool:
        """Whether the user said that no column has this role."""
        return role in self.chosen and self.chosen[role] is None

    def _named(self, choice: str | int) -> Column:
        text = str(choice).strip().casefold()
        matches = [each for each in self.columns if each.name.casefold() == text]
        matches = matches or [each for each in self.columns if str(each.index + 1) == text]
        if len(matches) != 1:
            raise ValueError(
                f"No single column is {choice!r}; the columns are {labels(self.columns)}."
            )
        if matches[0] not in self.untaken():
            raise ValueError(f"The column {choice!r} was given for two different things.")
        return matches[0]

    def settle(self, role: str, candidates: list[Column]) -> Column | None:
        """The user's choice, or else the only candidate."""
        if role not in self.chosen:
            if len(candidates) > 1:
                raise self.unclear(role, candidates)
            if candidates:
                self.take(role, candidates[0])
        return self.chosen.get(role)

    def option(self, column: Column) -> str:
        """How to name a column on the command line."""
        is_unique = sum(e.name.casefold() == column.name.casefold() for e in self.columns) == 1
        is_plain = column.name.isprintable() and 0 < len(column.name) < 40 and column.name[0] != "-"
        return column.name if is_unique and is_plain else str(column.index + 1)

    def unclear(self, role: str, candidates: Sequence[Column], other: str = "") -> Question:
        seen = ", ".join(
            f"{each.label} ({', '.join(repr(cell[:12]) for cell in each.cells[:3])}, …)"
            for each in candidates[:8]
        )
        options = [shlex.quote(self.option(each)) for each in candidates[:8]]
        if role != "time":
            options.append("none")
        return Question(
            f"It is unclear which column holds the {role}, if any: {seen}. Give "
            f"{' or '.join(f'--{role} {each}' for each in options)} ({role}= in Python).{other}",
            **{role: self.option(candidates[0])},
        )

    def times(self, column: Column, rows: int | None = None) -> Array:
        """The top `rows` of a column as times, less any marks of survivors."""
        values, notes = cells.parse_times(
            column.cells[:rows], self.table.where, self.decimal, self.table.usual_mark
        )
        self.notes += [each for each in notes if each not in self.notes]
        return values

    def counts(self, column: Column, rows: int | None = None) -> Array:
        if self.decimal is not None:
            mark = self.decimal
        elif cells.COMMA_NOTE in self.notes:
            mark = ","
        else:
            mark = self.table.usual_mark
        return cells.parse_counts(column.cells[:rows], self.table.where, mark)


def labels(columns: Sequence[Column]) -> str:
    return ", ".join(each.label for each in columns[:12])

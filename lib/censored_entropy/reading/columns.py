"""Decide which column holds what, or name the option that would settle it."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

from ..sample.status import CENSORED_WORDS, FLAG_WORDS, normalise
from . import headings
from .cells import is_code_word, is_number, is_serial
from .layout import Table

Choice = str | int | None
_FLAG_NUMBERS = frozenset({"-1", "0", "1", "2"})
# Long enough not to be a grade, an initial or a remark.
_PLAINLY_CENSORED = frozenset(word for word in CENSORED_WORDS if len(word) > 5) - {"passed"}


@dataclass
class _Column:
    index: int
    name: str
    cells: list[str]

    @cached_property
    def codes(self) -> Counter[str]:
        """From both ends of a long column, since survivors tend to come last."""
        cells = self.cells if len(self.cells) < 4000 else self.cells[:2000] + self.cells[-2000:]
        return Counter(map(normalise, cells))

    def _share(self, codes: list[str]) -> float:
        return sum(self.codes[code] for code in codes) / self.codes.total()

    @property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_number, self.cells[:1000])) > len(self.cells[:1000])

    @property
    def is_worded(self) -> bool:
        return self._share([code for code in self.codes if is_code_word(code)]) > 0.5

    @property
    def is_flag(self) -> bool:
        return self._share(list(_FLAG_NUMBERS)) > 0.7

    @property
    def looks_like_counts(self) -> bool:
        whole = all(code.isdecimal() for code in self.codes)
        varied = len(self.codes) > 1 and not is_serial(self.cells)
        return whole and varied and ("0" in self.codes or "1" in self.codes)

    @property
    def holds_numbers_of_units(self) -> bool:
        """Whether the cells bear out a heading that suggests counts or removals."""
        if headings.may_number_rows(self.name) and is_serial(self.cells):
            return False
        if headings.may_be_a_measurement(self.name):
            return "0" in self.codes or "1" in self.codes
        return any(map(is_number, self.cells))


@dataclass
class _Chooser:
    table: Table
    columns: list[_Column]
    chosen: dict[str, _Column | None] = field(default_factory=dict)

    def untaken(self) -> list[_Column]:
        taken = {each.index for each in self.chosen.values() if each}
        return [each for each in self.columns if each.index not in taken]

    def headed(self, *roles: str) -> list[_Column]:
        return [each for each in self.untaken() if headings.role(each.name) in roles]

    def settle(self, role: str, candidates: list[_Column]) -> None:
        if len(candidates) > 1:
            raise self.unclear(role, candidates)
        self.chosen[role] = candidates[0] if candidates else None

    def labels(self, columns: list[_Column]) -> str:
        return ", ".join(self.table.label(each.index) for each in columns[:12])

    def unclear(self, role: str, candidates: list[_Column]) -> ValueError:
        refuse = "" if role == "time" else ", or give 'none'"
        return ValueError(
            f"It is unclear which column holds the {role}, if any: {self.labels(candidates)}. "
            f"Name or number it with --{role} ({role}= in Python){refuse}."
        )

    def named(self, role: str, choice: str | int) -> _Column | None:
        text = str(choice).strip().casefold()
        if text == "none" and role != "time":
            return None
        matches = [each for each in self.columns if each.name.casefold() == text]
        matches = matches or [each for each in self.columns if str(each.index + 1) == text]
        if len(matches) != 1:
            raise ValueError(
                f"No single column is {choice!r}; the columns are {self.labels(self.columns)}."
            )
        if matches[0] not in self.untaken():
            raise ValueError(f"The column {choice!r} was given for two different things.")
        return matches[0]

    def find_time(self) -> None:
        headed = self.headed("time")
        candidates = [each for each in headed if each.is_numeric] or headed
        if len(self.columns) == 1:
            candidates = self.columns
        elif not candidates:
            counts = self.headed("count", "removed")
            numeric = [c for c in self.untaken() if c.is_numeric and c not in counts]
            plausible = [each for each in numeric if not each.is_flag]
            candidates = [each for each in plausible if not is_serial(each.cells)] or plausible
            if not candidates:
                raise self.unclear("time", self.columns)
        self.settle("time", candidates)

    def times_of(self, column: _Column, code: str) -> set[str]:
        time = self.chosen["time"]
        assert time is not None
        return {t for t, cell in zip(time.cells, column.cells, strict=True) if cell == code}

    def flags_survivors(self, column: _Column) -> bool:
        """Whether a column of 0 and 1, headed like a number of units, works as a status."""
        ones, zeros = self.times_of(column, "1"), self.times_of(column, "0")
        return set(column.codes) == {"0", "1"} and (ones <= zeros or zeros <= ones)

    def numbers_of_units(self, role: str) -> list[_Column]:
        headed = self.headed(role)
        return [c for c in headed if c.holds_numbers_of_units and not self.flags_survivors(c)]

    def find_count(self) -> None:
        columns = self.numbers_of_units("count")
        for column in columns:
            # One value all the way down may be n itself; all different may be serial numbers.
            is_odd = len(column.codes) == 1 or len(column.codes) == len(column.cells) > 5
            if is_odd and "1" not in column.codes:
                raise self.unclear("count", [column])
        self.settle("count", columns)

    def find_removed(self) -> None:
        self.settle("removed", self.numbers_of_units("removed"))

    def find_status(self) -> None:
        others = self.untaken()
        headed = self.headed("status") + [
            c for c in self.headed("count", "removed") if c.is_worded or self.flags_survivors(c)
        ]
        coded = [each for each in headed if each.is_worded or each.is_flag]
        worded = [each for each in others if each.is_worded and each.codes.keys() - FLAG_WORDS]
        if candidates := coded or worded or headed:
            return self.settle("status", candidates)
        # Passing over a status column would turn survivors into failures.
        others = [each for each in others if any(each.cells) and not is_serial(each.cells)]
        if self.table.names is None:
            suspects = [each for each in others if each.is_numeric or self.may_be_status(each)]
        else:
            suspects = [each for each in others if len(each.codes) > 1 and self.may_be_status(each)]
        is_plain = len(others) == 1 and others[0].codes.keys() <= _FLAG_NUMBERS | FLAG_WORDS
        if suspects and not is_plain:
            raise self.unclear("status", suspects)
        return self.settle("status", suspects)

    def may_be_status(self, column: _Column) -> bool:
        # Survivors share one time, whatever they are called.
        stops_together = len(column.codes) == 2 and any(
            len(self.times_of(column, code)) == 1 for code in set(column.cells)
        )
        names_survivors = any(word in code for code in column.codes for word in _PLAINLY_CENSORED)
        return column.is_flag or column.is_worded or stops_together or names_survivors

    def notes(self) -> list[str]:
        if len(self.columns) == 1:
            return []
        used = [f"{self.labels([c])} as the {role}" for role, c in self.chosen.items() if c]
        rest = self.untaken()
        notes = [
            f"Read the columns {', '.join(used)}" + f"; ignored {self.labels(rest)}" * bool(rest)
        ]
        if doubtful := [each for each in rest if each.looks_like_counts]:
            notes.append(
                f"Caution: if {self.labels(doubtful)} gives numbers of units, name it with --count "
                "or --removed"
            )
        return [f"{note}." for note in notes]


def choose(table: Table, choices: dict[str, Choice]) -> tuple[dict[str, int], list[str]]:
    """The column of each role that the table has, and notes on the choice."""
    names = table.names or [""] * len(table.columns)
    columns = [_Column(i, *each) for i, each in enumerate(zip(names, table.columns, strict=True))]
    chooser = _Chooser(table, columns)
    for role, choice in choices.items():
        if choice is not None:
            chooser.chosen[role] = chooser.named(role, choice)
    for column in chooser.untaken():
        if len(column.codes) > 1 and all(map(headings.is_unit, column.codes)):
            raise ValueError(
                f"The column {table.label(column.index)} mixes units of time. Convert the times to "
                "one unit."
            )
    finders = {
        "time": chooser.find_time,
        "count": chooser.find_count,
        "removed": chooser.find_removed,
        "status": chooser.find_status,
    }
    for role, find in finders.items():
        if role not in chooser.chosen:
            find()
    return {role: each.index for role, each in chooser.chosen.items() if each}, chooser.notes()

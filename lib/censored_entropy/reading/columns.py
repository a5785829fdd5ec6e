"""Decide which column holds what, or name the option that would settle it."""

from dataclasses import dataclass, field

from ..status import FLAG_WORDS, normalise
from . import headings
from .cells import is_code_word, is_number
from .layout import Table

Choice = str | int | None


@dataclass
class _Chooser:
    table: Table
    chosen: dict[str, int | None] = field(default_factory=dict)

    def free(self) -> list[int]:
        columns = enumerate(self.table.columns)
        return [i for i, cells in columns if i not in self.chosen.values() and any(cells)]

    def headed(self, role: str) -> list[int]:
        names, taken = enumerate(self.table.names or []), self.chosen.values()
        return [i for i, name in names if i not in taken and headings.role(name) == role]

    def settle(self, role: str, candidates: list[int]) -> None:
        if len(candidates) > 1:
            raise self.unclear(role, candidates)
        self.chosen[role] = candidates[0] if candidates else None

    def unclear(self, role: str, candidates: list[int]) -> ValueError:
        labels = ", ".join(self.table.label(i) for i in candidates[:8])
        refuse = "" if role == "time" else ", or give 'none'"
        return ValueError(
            f"It is unclear which column holds the {role}, if any: {labels}. "
            f"Name or number it with --{role} ({role}= in Python){refuse}."
        )

    def named(self, role: str, choice: str | int) -> int | None:
        names = [name.casefold() for name in self.table.names or []]
        text, width = str(choice).strip().casefold(), len(self.table.columns)
        if names.count(text) == 1:
            column = names.index(text)
        elif text == "none" and role != "time":
            return None
        elif text.isdecimal() and 1 <= int(text) <= width:
            column = int(text) - 1
        else:
            labels = ", ".join(self.table.label(i) for i in range(min(width, 20)))
            raise ValueError(f"No single column is {choice!r}; the columns are {labels}.")
        if column in self.chosen.values():
            raise ValueError(f"The column {choice!r} was given for two different things.")
        return column

    def is_numeric(self, column: int) -> bool:
        cells = self.table.columns[column][:1000]
        return 2 * sum(map(is_number, cells)) > len(cells)

    def is_serial(self, column: int) -> bool:
        cells = self.table.columns[column]
        if len(cells) < 3 or not all(cell.isdecimal() and len(cell) < 19 for cell in cells):
            return False
        numbers = set(map(int, cells))
        return len(numbers) == len(cells) == max(numbers) - min(numbers) + 1

    def codes(self, column: int) -> set[str]:
        return {normalise(cell) for cell in set(self.table.columns[column])}

    def is_worded(self, column: int) -> bool:
        cells = self.table.columns[column][:1000]
        return 2 * sum(map(is_code_word, cells)) > len(cells)

    def is_flag(self, column: int) -> bool:
        cells = [normalise(cell) for cell in self.table.columns[column][:1000]]
        return sum(cell in {"0", "1", "2"} for cell in cells) > 0.7 * len(cells)

    def find_time(self) -> None:
        headed = self.headed("time")
        candidates = [i for i in headed if self.is_numeric(i)] or headed
        if len(self.table.columns) == 1:
            candidates = [0]
        elif not candidates:
            numeric = [i for i in self.free() if self.is_numeric(i) and not self.is_flag(i)]
            counts = self.headed("count") + self.headed("removed")
            numeric = [i for i in numeric if i not in counts]
            candidates = [i for i in numeric if not self.is_serial(i)] or numeric
            if not candidates:
                raise self.unclear("time", list(range(len(self.table.columns))))
        self.settle("time", candidates)

    def find_count(self) -> None:
        columns = [
            i
            for i in self.headed("count")
            if any(map(is_number, self.table.columns[i]))
            and not (self.is_serial(i) and headings.may_number_rows(self.table.label(i)))
        ]
        for column in columns:
            codes, rows = self.codes(column), len(self.table.lines)
            # One value all the way down may be n itself; all different may be serial numbers.
            if "1" not in codes and len(codes) in {1, rows}:
                raise self.unclear("count", [column])
        self.settle("count", columns)

    def find_status(self) -> None:
        headed = self.headed("status") + [i for i in self.headed("removed") if self.is_worded(i)]
        coded = [i for i in headed if self.is_worded(i) or self.is_flag(i)]
        others = [i for i in self.free() if i not in self.headed("removed")]
        worded = [i for i in others if self.is_worded(i) and self.codes(i) - FLAG_WORDS]
        if candidates := coded or worded or headed:
            return self.settle("status", candidates)
        # Passing over a status column would turn survivors into failures.
        suspects = [i for i in others if len(self.codes(i)) > 1 and self._may_be_status(i)]
        if self.table.names is None:
            suspects = [i for i in others if not self.is_serial(i) and self.is_numeric(i)]
            suspects += [i for i in others if self.is_worded(i)]
        if len(others) == 1 and suspects and (self.is_flag(others[0]) or self.is_worded(others[0])):
            return self.settle("status", suspects)
        if suspects:
            raise self.unclear("status", suspects)
        return self.settle("status", [])

    def _may_be_status(self, column: int) -> bool:
        cells, times = self.table.columns[column], self.table.columns[self.chosen["time"] or 0]
        codes = set(cells)
        # Survivors share one time, whatever they are called.
        stops_together = len(codes) == 2 and any(
            len({time for time, cell in zip(times, cells, strict=True) if cell == code}) == 1
            for code in codes
        )
        return self.is_flag(column) or self.is_worded(column) or stops_together


def choose(table: Table, time: Choice, status: Choice, count: Choice) -> dict[str, int]:
    """The column of each role that the table has: time, status, count, removed."""
    chooser = _Chooser(table)
    for role, choice in {"time": time, "status": status, "count": count}.items():
        if choice is not None:
            chooser.chosen[role] = chooser.named(role, choice)
    if time is None:
        chooser.find_time()
    if count is None:
        chooser.find_count()
    if status is None:
        chooser.find_status()
    if removed := [i for i in chooser.headed("removed") if any(map(is_number, table.columns[i]))]:
        chooser.chosen["removed"] = removed[0]
    return {role: column for role, column in chooser.chosen.items() if column is not None}

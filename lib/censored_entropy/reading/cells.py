"""What a cell holds: a number in some convention, a status code, or text."""

import math
import re
from collections.abc import Callable, Sequence

import numpy as np

from ..arrays import Array
from ..sample.status import CENSORED_WORDS, FAILED_WORDS, FLAG_WORDS, normalise


def _number(point: str, group: str) -> re.Pattern[str]:
    plain = rf"(?:\d+(?:[{point}]\d*)?|[{point}]\d+)(?:[eE][-+]?\d+)?"
    grouped = rf"[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+(?:[{point}]\d*)?"
    return re.compile(rf"[-+]?(?:{plain}|{grouped})", re.ASCII)


_CONVENTIONS = {".": _number(".", ","), ",": _number(",", ".")}
_TO_PYTHON = {".": str.maketrans("", "", ", '’"), ",": str.maketrans(",", ".", ". '’")}
_STARTS_LIKE_NUMBER = re.compile(r"[-+<>~]?[.,]?\d")
_CODE_WORDS = FAILED_WORDS | CENSORED_WORDS | FLAG_WORDS


def is_marked(cell: str) -> bool:
    """Whether a time is written as a survivor's: ``214+`` or ``>214``."""
    return cell.endswith("+") or cell.startswith(">")


def unmarked(cell: str) -> str:
    return cell.removesuffix("+").removeprefix(">").strip()


def is_number(cell: str) -> bool:
    text = unmarked(cell)
    return any(pattern.fullmatch(text) for pattern in _CONVENTIONS.values())


def resembles_number(cell: str) -> bool:
    """True for ``5z`` too, so that a slip is reported and not skipped as a title."""
    missing = cell.casefold() in {"na", "n/a", "nan", "inf", "null", "none", "#n/a", "?"}
    return missing or bool(_STARTS_LIKE_NUMBER.match(cell))


def is_serial(cells: Sequence[str]) -> bool:
    """Whether the cells number the rows, which may since have been sorted."""
    if len(cells) < 3 or not all(cell.isdecimal() and len(cell) < 19 for cell in cells):
        return False
    numbers = list(map(int, cells))
    ordered = sorted(numbers)
    consecutive = ordered == list(range(ordered[0], ordered[0] + len(cells)))
    # A few small counts, such as 3, 5, 4, 2, can be consecutive by chance.
    return consecutive and (ordered[0] <= 1 or numbers == ordered or ordered[-1] > 9)


def is_code_word(cell: str) -> bool:
    return normalise(cell) in _CODE_WORDS


def parse_numbers(
    cells: Sequence[str], what: str, where: Callable[[int], str], decimal: str | None, usual: str
) -> tuple[Array, str]:
    """Parse a column in one convention, and return its decimal mark too.

    `usual` is the mark that this kind of file normally has.
    """
    marks = [decimal] if decimal else sorted(_CONVENTIONS, key=lambda mark: mark != usual)
    if not any("." in cell or "," in cell for cell in cells):
        marks = [decimal or "."]
    readings = {mark: _parse(cells, mark) for mark in marks}
    mark = min(marks, key=lambda each: np.isnan(readings[each]).sum())
    if (bad := np.flatnonzero(~np.isfinite(readings[mark]) | (readings[mark] < 0))).size:
        cell = cells[bad[0]]
        if not cell:
            fault = "is missing. Fill it in or delete the row."
        elif readings[mark][bad[0]] < 0:
            fault = f"{cell!r} is negative. Correct it."
        elif np.isnan(readings[mark][bad[0]]) and is_number(cell):
            fault = f"{cell!r} does not fit the decimal mark {mark!r}. Use one mark throughout."
        else:
            fault = f"{cell[:40]!r} is not a number. Write it as one, with no unit or date."
        raise ValueError(f"At {where(bad[0])}, the {what} {fault}")
    if len(marks) == 2 and all(np.isfinite(values).all() for values in readings.values()):
        mark = _settle(cells, readings, where, usual)
    return readings[mark], mark


def _parse(cells: Sequence[str], mark: str) -> Array:
    fits, table = _CONVENTIONS[mark].fullmatch, _TO_PYTHON[mark]
    return np.array([float(cell.translate(table)) if fits(cell) else math.nan for cell in cells])


def _settle(
    cells: Sequence[str], readings: dict[str, Array], where: Callable[[int], str], usual: str
) -> str:
    """Every mark is followed by three digits, so it could be a thousands separator."""
    differs = readings["."] != readings[","]
    row = int(differs.argmax())
    mark = "." if "." in cells[row] else ","
    values = readings[mark]
    # "950" beside "1.200" suggests twelve hundred, whatever the kind of file.
    if mark == usual and values[~differs].max(initial=0) <= values[differs].max():
        return mark
    raise ValueError(
        f"At {where(row)}, {cells[row]!r} could be {readings['.'][row]:g} or "
        f"{readings[','][row]:g}. Name the decimal mark with --decimal (decimal= in Python)."
    )

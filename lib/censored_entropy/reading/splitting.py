"""Find the separator of a text file and cut its lines into cells."""

import csv
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from . import headings
from .cells import is_number, is_serial, resembles_number

_LINES_EXAMINED = 200
_COMMENT = re.compile(r"#(?!N/A|DIV/0|VALUE!|REF!|NAME\?|NUM!|NULL!)(?: |[^\W\d])")
_has_digit = re.compile(r"\d").search
#: What pandas writes above its index and unnamed columns.
INDEX_HEADING = re.compile(r",0(,1(,2)?)?")
_TOKEN = re.compile(r'"[^"]*"|\S+(?: \+(?!\S))?')
_INVISIBLE = str.maketrans("\u2212", "-", "\ufeff\u200b\u200e\u200f")
# A no-break space groups digits, so it must not part them as a plain space would.
_GROUPING_SPACE = re.compile(r"(?<=\d)[\xa0\u202f\u2009](?=\d{3}(?!\d))")


class Row(NamedTuple):
    line: int
    cells: list[str]


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    #: The decimal mark that such a file usually has.
    usual_mark: str
    notes: list[str]

    @classmethod
    def of(cls, rows: list[Row], usual_mark: str, notes: list[str]) -> "Sheet":
        """Drop empty rows, empty cells at the ends of rows, and an empty margin."""
        for row in rows:
            while row.cells and not row.cells[-1]:
                row.cells.pop()
        rows = [row for row in rows if row.cells]
        if not any(any(map(resembles_number, row.cells)) for row in rows):
            raise ValueError("The file holds no numbers. It should list the failure times.")
        while not any(row.cells[0] for row in rows):
            rows = [Row(row.line, row.cells[1:]) for row in rows]
        return cls(rows, usual_mark, notes)


def plain_characters(text: str) -> str:
    if text.isascii():
        return text
    return unicodedata.normalize("NFKC", _GROUPING_SPACE.sub("'", text)).translate(_INVISIBLE)


def split(text: str, decimal: str | None) -> Sheet:
    if pasted := re.fullmatch(r"(\s*)(?:\[|c\()([^][()]*)[])]\s*", text):
        text = pasted[1] + pasted[2]
    lines, notes = plain_characters(text).split("\n"), []
    declared = re.fullmatch(r'"?sep=(.)"?', lines[0], re.IGNORECASE)
    if declared:
        lines[0] = ""
    comments = [i for i, line in enumerate(lines) if line[:1] == "#" and _is_comment(line)]
    for i in comments:
        lines[i] = ""
    if comments:
        notes.append(f"Skipped comment lines ({len(comments):,}), from line {comments[0] + 1}.")
    examined = [line.strip(" ") for line in lines[: 5 * _LINES_EXAMINED] if line.strip()]
    separator = declared[1] if declared else _separator(examined[:_LINES_EXAMINED], decimal)
    rows = _by_spaces(lines) if separator is None else _by_separator(lines, separator)
    return Sheet.of(rows, "," if separator == ";" else ".", notes)


def _is_comment(line: str) -> bool:
    """Not "#A1,4", a row with a serial number, nor "# in state,time", a heading."""
    later = [cell.strip() for cell in re.split(r"[,;\t]", line)[1:]]
    is_row = line[1:2] != " " and any(map(is_number, later))
    is_heading = any(headings.role(cell) == "time" for cell in later)
    return bool(_COMMENT.match(line)) and not is_row and not is_heading


def _separator(lines: list[str], decimal: str | None) -> str | None:
    """The separator, or None for spaces."""
    bare = [re.sub(r'"[^"]*"', '""', line) for line in lines]
    data = [line for line, full in zip(bare, lines, strict=True) if _has_digit(full)]
    for separator in "\t;|":
        if 2 * sum(separator in line.strip() for line in data) >= max(len(data), 1):
            return separator
    if bare and INDEX_HEADING.fullmatch(bare[0]):
        return ","
    after_words = max(
        (i + 1 for i, line in enumerate(bare[:-1]) if not _has_digit(line)), default=0
    )
    start = next((i for i, line in enumerate(bare) if resembles_number(line)), after_words)
    body = bare[start:]
    if not any("," in line for line in body):
        heading = bare[start - 1] if start else ""
        return next((each for each in "\t;|," if each in heading and " " not in heading), None)
    return None if _commas_are_inside_numbers(bare[:start], body, decimal) else ","


def _commas_are_inside_numbers(above: list[str], body: list[str], decimal: str | None) -> bool:
    """Tell "0,4" and "1,3" from the time and status in "4,1" and "13,1"."""
    tokens = [token for line in body for token in line.split() if "," in token]
    listed = [token.removesuffix(",") for token in tokens]
    is_list = ", " in body[0] and listed != tokens
    if is_list and all(map(is_number, listed)) and any("," in each for each in listed):
        return True
    if 2 * sum(map(is_number, tokens)) <= len(tokens) or any(t.endswith(",") for t in tokens):
        return False
    if any(token.count(",") > 1 for token in tokens):
        return False
    name, comma, rest = (above[-1] if above else "").partition(",")
    # A comma in the heading parts columns, unless it only sets off a unit, as in "Time, h".
    if comma and not (headings.role(name) == "time" and headings.is_unit(rest) and rest[0] == " "):
        return False
    if any(len(line.split()) > 1 for line in body):
        return True
    if decimal is not None:
        return decimal == "," or all(re.search(r",\d{3}(?!\d)", token) for token in tokens)
    starts, _, ends = zip(*(token.partition(",") for token in tokens), strict=True)
    endings = Counter(ends)
    if max(endings["0"], endings["2"]) + endings["1"] >= 0.7 * len(body):
        return False
    labels_rows = is_serial(starts) or set(starts) <= set("012")
    if labels_rows and not above and len(tokens) == len(body) and len(set(map(len, ends))) > 1:
        raise ValueError(
            f"Lines such as {tokens[0]!r} could be one number or two columns. Add a heading, or "
            "name the decimal mark with --decimal (decimal= in Python)."
        )
    return True


def _by_separator(lines: list[str], separator: str) -> list[Row]:
    reader = csv.reader(
        (line.rstrip(" ") + "\n" for line in lines), delimiter=separator, skipinitialspace=True
    )
    rows, line = [], 1
    try:
        for cells in reader:
            # An unclosed quote would swallow the rows below it into one cell.
            if reader.line_num > line and any(_holds_rows(cell, separator) for cell in cells):
                raise csv.Error("a quotation mark is not closed")
            rows.append(Row(line, [cell.strip() for cell in cells]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise ValueError(f"At line {line}, {error}. Check its quotation marks.") from None
    return rows


def _holds_rows(cell: str, separator: str) -> bool:
    return any(any(map(is_number, line.split(separator))) for line in cell.split("\n")[1:])


def _by_spaces(lines: list[str]) -> list[Row]:
    tokens = [[token.strip('",').strip() for token in _TOKEN.findall(line)] for line in lines]
    numeric = (row for row in tokens[: 5 * _LINES_EXAMINED] if any(map(is_number, row)))
    widths = Counter(map(len, numeric))
    width = max(widths, key=lambda each: (widths[each], -each), default=1)
    for i, row in enumerate(tokens[:_LINES_EXAMINED]):
        # A heading such as "Time (h)" has spaces of its own.
        if row and len(row) > width and not resembles_number(row[0]):
            tokens[i] = [cell.strip('"') for cell in re.split(r"\s{2,}|\t", lines[i].strip())]
    return [Row(line, cells) for line, cells in enumerate(tokens, 1)]

"""One sheet of an xlsx, xls or ods workbook as rows of cells.

Calamine reads the values. It does not tell of hidden rows, errors or formulas that were never
calculated, so those are looked up in the workbook's own XML.
"""

import datetime
import io
import posixpath
import re
import sys
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from .cells import UNCALCULATED, is_time
from .dates import is_date
from .splitting import Row, Sheet, plain_characters
from .stored import stored_clock_time, stored_date, stored_duration, stored_number

MAX_UNPACKED_BYTES = 512 * 2**20
#: Of the rectangle that holds a sheet's cells, which is filled in whether they are empty or not.
MAX_CELLS = 12_000_000
_TOO_LARGE = (
    f"The workbook is too large: the limits are {MAX_UNPACKED_BYTES // 2**20} MB unpacked and "
    f"{MAX_CELLS:,} cells to a sheet, empty ones included. Save the data alone as CSV."
)
_TAG = rb"<(?:\w+:)?"
_ODD_CELL = re.compile(
    _TAG + rb'c r="([A-Z]+)(\d+)"([^>/]*)>\s*(' + _TAG + rb"f[ >/].*?)</(?:\w+:)?c>", re.DOTALL
)
_ERROR_CELL = re.compile(rb'r="([A-Z]+)(\d+)"[^>]*? t="e"')
_VALUE = re.compile(_TAG + rb"v>([^<]*)<")
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^>]*)>")
_ODS_REPEATS = re.compile(rb'-repeated="(\d{1,18})"')
_HIDDEN_ROW = re.compile(_TAG + rb'row [^>]*hidden="(?:1|true)"|table-row [^>]*visibility="[cf]')

_RowsAndNotes = tuple[list[list[str]], list[str]]


class _Refusal(ValueError):
    """Ours, as against the many errors of a damaged file."""


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def as_cell(value: Any) -> str:
    """Numbers, durations and dates keep their values. Anything else is read as text."""
    if value is None:
        return ""
    is_number = isinstance(value, (float, int)) and not isinstance(value, bool)
    if is_number and abs(value) <= sys.float_info.max:
        return stored_number(value)
    if isinstance(value, datetime.timedelta):
        return stored_duration(value)
    if isinstance(value, datetime.date):
        return stored_date(value)
    if isinstance(value, datetime.time) and value.tzinfo is None:
        return stored_clock_time(value)
    return plain_characters(str(value)).strip(" \n\t")


def read_workbook(content: bytes, name: str | None) -> Sheet:
    try:
        rows, notes = _Workbook(content).read(name)
    except (_Refusal, MemoryError, KeyboardInterrupt):
        raise
    # A damaged workbook surfaces as any of a dozen zip and XML errors, or as a panic in Rust.
    except BaseException as error:
        raise ValueError(
            "The file is damaged or encrypted, or is no xlsx, xls or ods workbook. Save it as CSV."
        ) from error
    return Sheet.of([Row(line, cells) for line, cells in enumerate(rows, 1)], ".", notes)


class _Workbook:
    def __init__(self, content: bytes) -> None:
        from python_calamine import CalamineWorkbook

        self.archive = zipfile.ZipFile(io.BytesIO(content)) if content[:2] == b"PK" else None
        entries = self.archive.infolist() if self.archive else []
        if sum(each.file_size for each in entries) > MAX_UNPACKED_BYTES:
            raise _Refusal(_TOO_LARGE)
        self.parts = {each.filename for each in entries}
        # An ods file is unfolded as it is opened, all sheets at once.
        _refuse_vast_repeats(self._part("content.xml"))
        self.book = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def read(self, name: str | None) -> _RowsAndNotes:
        sheets = [each for each in self.book.sheets_metadata if "WorkSheet" in str(each.typ)]
        titles = [each.name for each in sheets]
        if name is not None:
            if name not in titles:
                raise _Refusal(f"The workbook has no sheet {name!r}; it has {titles}.")
            return self._sheet(name)
        shown = [each.name for each in sheets if str(each.visible).endswith(".Visible")]
        found = self._first_two_with_numbers(shown)
        if len(found) > 1:
            first, second = found
            raise _Refusal(
                f"More than one sheet holds numbers: {first!r} and {second!r}, among "
                f"{shown}. Choose one with --sheet (sheet= in Python)."
            )
        rows, notes = next(iter(found.values()), ([], []))
        hidden = [each for each in titles if each not in shown]
        if hidden:
            notes.append(f"Passed over the hidden sheets {hidden}.")
        return rows, notes

    def _first_two_with_numbers(self, names: list[str]) -> dict[str, _RowsAndNotes]:
        found = {}
        for name in names:
            rows, notes = self._sheet(name)
            if any(_may_be_data(cell) for row in rows for cell in row):
                found[name] = rows, notes
            if len(found) == 2:
                break
        return found

    def _sheet(self, name: str) -> _RowsAndNotes:
        xml, notes = self._xml(name), [f"Read the sheet {name!r}."]
        _refuse_vast_rectangle(xml)
        sheet = self.book.get_sheet_by_name(name)
        rows = [list(map(as_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
        for row, column, text in self._faulty_cells(xml):
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = text
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
            for cells in rows[top + 1 : bottom + 1]:
                if left < len(cells):
                    cells[left] = rows[top][left]
        if re.search(rb'number-rows-spanned="(?!1")', xml):
            raise _Refusal("The workbook has merged rows. Unmerge them, or save it as xlsx.")
        if b'value-type="error"' in xml:
            raise _Refusal("A formula in the workbook gives an error. Correct it.")
        hidden = len(_HIDDEN_ROW.findall(xml))
        if self.archive is None:
            notes.append("Any hidden or filtered rows were read too.")
        elif hidden:
            notes.append(
                f"Caution: hidden or filtered rows ({hidden:,}) were read too. To leave them out, "
                "copy the visible rows to a new sheet."
            )
        return rows, notes

    def _part(self, path: str) -> bytes:
        return self.archive.read(path) if self.archive and path in self.parts else b""

    def _xml(self, name: str) -> bytes:
        if "xl/workbook.xml" not in self.parts:
            return self._part("content.xml")
        sheets = ElementTree.fromstring(self._part("xl/workbook.xml")).iterfind(".//{*}sheet")
        sheet = next(each for each in sheets if each.get("name") == name)
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        links = ElementTree.fromstring(self._part("xl/_rels/workbook.xml.rels"))
        target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
        return self._part(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/"))

    def _faulty_cells(self, xml: bytes) -> Iterator[tuple[int, int, str]]:
        # Some programs store 0 for every formula, and ask the spreadsheet to calculate on opening.
        is_stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', self._part("xl/workbook.xml")))
        for letters, line, attributes, body in _ODD_CELL.findall(xml):
            found = _VALUE.search(body)
            value = found[1] if found else b""
            lacks_a_value = not value and b't="str"' not in attributes
            if lacks_a_value or (value == b"0" and is_stale):
                yield int(line) - 1, _column_index(letters), UNCALCULATED
        if b't="e"' in xml:
            for letters, line in _ERROR_CELL.findall(xml):
                yield int(line) - 1, _column_index(letters), "#ERROR!"


def _may_be_data(cell: str) -> bool:
    return is_time(cell) or is_date(cell) or cell == UNCALCULATED


def _column_index(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def _refuse_vast_repeats(xml: bytes) -> None:
    """In ods a few bytes can repeat a row or a cell. Empty ones at the end cost nothing."""
    row = column = width = height = earlier_sheets = 0
    for tag in _ODS_TAG.finditer(xml):
        kind, attributes = tag.groups()
        repeated = _ODS_REPEATS.search(attributes)
        repeats = int(repeated[1]) if repeated else 1
        if kind == b"table":
            earlier_sheets += width * height
            row = width = height = 0
        elif kind == b"table-row":
            row += repeats
            column = 0
        else:
            column += repeats
            if b"value-type" in attributes:
                width, height = max(width, column), row
                if earlier_sheets + width * height > MAX_CELLS:
                    raise _Refusal(_TOO_LARGE)


def _refuse_vast_rectangle(xml: bytes) -> None:
    """Before the reader sets aside memory for the whole rectangle. Empty cells do not count."""
    width = height = 0
    for match in re.finditer(rb'c r="([A-Z]{1,3})(\d{1,9})"[^>/]*>', xml):
        if len(match[1]) > 1 or match[1][0] - 64 > width:
            width = max(width, _column_index(match[1]) + 1)
        height = max(height, int(match[2]))
        if width * height > MAX_CELLS:
            raise _Refusal(_TOO_LARGE)

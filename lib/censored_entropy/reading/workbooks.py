"""One sheet of an xlsx, xls or ods workbook as rows of text.

Calamine reads the values. It does not tell of hidden rows, errors or formulas that were never
calculated, so those are looked up in the workbook's own XML.
"""

import datetime
import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from .cells import UNCALCULATED, is_date, is_time
from .splitting import Row, Sheet, plain_characters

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


class _Refusal(ValueError):
    """Ours, as against the many errors of a damaged file."""


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def cell_text(value: Any) -> str:
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # With an exponent, a stored 1.125 cannot pass for a thousand and more.
        return f"{text}e0" if len(text.partition(".")[2]) == 3 and "e" not in text else text
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return "" if value is None else plain_characters(str(value)).strip(" \n\t")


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

    def read(self, name: str | None) -> tuple[list[list[str]], list[str]]:
        sheets = [each for each in self.book.sheets_metadata if "WorkSheet" in str(each.typ)]
        titles = [each.name for each in sheets]
        if name is not None:
            if name not in titles:
                raise _Refusal(f"The workbook has no sheet {name!r}; it has {titles}.")
            return self._sheet(name)
        shown = [each.name for each in sheets if str(each.visible).endswith(".Visible")]
        filled = self._with_numbers(shown)
        first, second = next(filled, None), next(filled, None)
        if first and second:
            raise _Refusal(
                f"More than one sheet holds numbers: {first[0]!r} and {second[0]!r}, among "
                f"{shown}. Choose one with --sheet (sheet= in Python)."
            )
        rows, notes = first[1] if first else ([], [])
        hidden = [each for each in titles if each not in shown]
        return rows, notes + [f"Passed over the hidden sheets {hidden}."] * bool(hidden)

    def _with_numbers(self, names: list[str]) -> Iterator[tuple[str, Any]]:
        for name in names:
            sheet = self._sheet(name)
            if any(is_time(e) or is_date(e) or e == UNCALCULATED for r in sheet[0] for e in r):
                yield name, sheet

    def _sheet(self, name: str) -> tuple[list[list[str]], list[str]]:
        xml, notes = self._xml(name), [f"Read the sheet {name!r}."]
        _refuse_vast(xml)
        sheet = self.book.get_sheet_by_name(name)
        rows = [list(map(cell_text, row)) for row in sheet.to_python(skip_empty_area=False)]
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
        if self.archive is None:
            notes.append("Any hidden or filtered rows were read too.")
        elif hidden := len(_HIDDEN_ROW.findall(xml)):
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
            value = found[1] if (found := _VALUE.search(body)) else b""
            if (not value and b't="str"' not in attributes) or (value == b"0" and is_stale):
                yield int(line) - 1, _column(letters), UNCALCULATED
        for letters, line in _ERROR_CELL.findall(xml) if b't="e"' in xml else []:
            yield int(line) - 1, _column(letters), "#ERROR!"


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def _refuse_vast_repeats(xml: bytes) -> None:
    """In ods a few bytes can repeat a row or a cell. Empty ones at the end cost nothing."""
    row = column = width = height = earlier_sheets = 0
    for kind, attributes in (match.groups() for match in _ODS_TAG.finditer(xml)):
        repeats = int(found[1]) if (found := _ODS_REPEATS.search(attributes)) else 1
        if kind == b"table":
            earlier_sheets, row, width, height = earlier_sheets + width * height, 0, 0, 0
        elif kind == b"table-row":
            row, column = row + repeats, 0
        else:
            column += repeats
            if b"value-type" in attributes:
                width, height = max(width, column), row
                if earlier_sheets + width * height > MAX_CELLS:
                    raise _Refusal(_TOO_LARGE)


def _refuse_vast(xml: bytes) -> None:
    """Before the reader sets aside memory for the whole rectangle. Empty cells do not count."""
    width = height = 0
    for match in re.finditer(rb'c r="([A-Z]{1,3})(\d{1,9})"[^>/]*>', xml):
        if len(match[1]) > 1 or match[1][0] - 64 > width:
            width = max(width, _column(match[1]) + 1)
        height = max(height, int(match[2]))
        if width * height > MAX_CELLS:
            raise _Refusal(_TOO_LARGE)

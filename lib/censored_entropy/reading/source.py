"""From a path or a stream to rows of cells, whatever the encoding or the container."""

import codecs
import io
import os
import warnings
import zipfile
from pathlib import Path
from typing import IO, Any

from ..checks import MAX_UNITS
from .cells import is_number
from .splitting import Row, Sheet, plain_characters, split

Source = str | os.PathLike[str] | IO[bytes] | IO[str]

MAX_BYTES = 256 * 2**20
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LEGACY_ENCODINGS = ["cp1252", "cp1250", "cp1251", "cp932", "gbk", "big5", "cp949", "mac_roman"]
_TOO_LARGE = (
    f"The file is too large: the limits are {MAX_BYTES // 2**20} MB and {MAX_UNITS:,} units. "
    "A count column can stand for repeated rows."
)


def load(source: Source, sheet: str | None, decimal: str | None) -> Sheet:
    content = _content(source)
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):
        return _workbook(content, sheet)
    if sheet is not None:
        raise ValueError(f"The file is no xlsx workbook, so it has no sheet {sheet!r}.")
    text = content if isinstance(content, str) else _decode(content)
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\x00")
    if "\x00" in text:
        raise ValueError("The file is not text or xlsx. Save it as CSV or xlsx.")
    if text.count("\n") > MAX_UNITS + 1000:
        raise ValueError(_TOO_LARGE)
    return split(text, decimal)


def _content(source: Source) -> bytes | str:
    if isinstance(source, str | os.PathLike):
        try:
            if Path(source).stat().st_size > MAX_BYTES:
                raise ValueError(_TOO_LARGE)
            with open(source, "rb") as stream:
                return _content(stream)
        except OSError as error:
            raise ValueError(f"Cannot read {str(source)!r}: {error.strerror}.") from None
    if not hasattr(source, "read"):
        raise ValueError(
            f"Expected a path, an open file or a DataFrame; got {type(source).__name__}."
        )
    try:
        content = source.read(MAX_BYTES + 1)
    except OSError as error:
        raise ValueError(f"Cannot read the data: {error.strerror or error}.") from None
    if len(content) > MAX_BYTES:
        raise ValueError(_TOO_LARGE)
    return content


def _decode(content: bytes) -> str:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("The file is an old or encrypted Excel workbook. Save it as xlsx or CSV.")
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    if encoding is None and content.count(0) > len(content) / 4:
        encoding = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding is not None:
            raise ValueError("The file is damaged or not text. Save it as CSV or xlsx.") from None
    # Detection is unreliable on a few accented letters. Digits and separators are the same in
    # all these encodings, so only a heading is at stake.
    western = content.decode("cp1252", errors="replace")
    if not any(len(word) > 1 and not any(map(str.isascii, word)) for word in western[:999].split()):
        return western
    from charset_normalizer import from_bytes

    match = from_bytes(content, cp_isolation=_LEGACY_ENCODINGS).best()
    return western if match is None else str(match)


def _workbook(content: bytes, name: str | None) -> Sheet:
    sheets = _sheets(content, cached=False)
    if any(cell.startswith("=") for rows in sheets.values() for row in rows for cell in row):
        # A formula that was never calculated stays as text, to be reported and not dropped.
        for title, rows in _sheets(content, cached=True).items():
            sheets[title] = [
                [value or formula for value, formula in zip(values, formulas, strict=True)]
                for values, formulas in zip(rows, sheets[title], strict=True)
            ]
    if name is None:
        filled = [
            title for title, rows in sheets.items() if any(any(map(is_number, r)) for r in rows)
        ]
        if len(filled) > 1:
            raise ValueError(
                f"The sheets {filled} all hold numbers. Choose one with --sheet (sheet= in Python)."
            )
        name = (filled or list(sheets) or [""])[0]
    if name not in sheets:
        raise ValueError(f"The workbook has no sheet {name!r}; it has {list(sheets)}.")
    numbered = [Row(line, cells) for line, cells in enumerate(sheets[name], 1)]
    return Sheet.of(numbered, ".", [f"Read the sheet {name!r}."])


def _sheets(content: bytes, cached: bool) -> dict[str, list[list[str]]]:
    import openpyxl

    try:
        size = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if size <= 2 * MAX_BYTES:
            with warnings.catch_warnings(action="ignore"):
                book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=cached)
                return {sheet.title: _cells(sheet) for sheet in book.worksheets}
    # A damaged workbook surfaces as any of a dozen zip, XML and key errors.
    except Exception as error:
        raise ValueError("The file is not a readable xlsx workbook. Save it as CSV.") from error
    raise ValueError(_TOO_LARGE)


def _cells(sheet: Any) -> list[list[str]]:
    # Some programs record a wrong extent, which would cut rows off.
    sheet.reset_dimensions()
    return [list(map(cell_text, row)) for row in sheet.iter_rows(values_only=True)]


def cell_text(value: Any) -> str:
    # With an exponent, a stored 1.125 cannot pass for a thousand and more.
    if (
        isinstance(value, float)
        and len(str(value).partition(".")[2]) == 3
        and "e" not in str(value)
    ):
        return f"{value}e0"
    return "" if value is None else plain_characters(str(value)).strip(" \n\t")

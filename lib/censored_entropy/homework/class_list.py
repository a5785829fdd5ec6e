"""Read the teacher's two files: the list of students and the secret."""

import codecs
import csv
import io
import re
from pathlib import Path

# An ID names a file and a folder. nbgrader's exchange splits names at "+", so that is left out.
_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9._@-]{0,63}(?<!\.)")
_OTHER_HEADINGS = set("name names student students student_id student-id username email".split())
_SHORTEST_SECRET = 16


def read_students(path: Path) -> list[str]:
    """The IDs in a plain list, or in the ``id`` column of a CSV file such as nbgrader imports."""
    rows = _rows(path)
    headings = [cell.lower() for cell in rows[0][1]] if rows else []
    column, width = 0, 1
    if "id" in headings:
        column, width, rows = headings.index("id"), len(headings), rows[1:]
    elif len(headings) > 1 or _OTHER_HEADINGS.intersection(headings):
        raise ValueError(
            f"{path} has no column headed id. Give the students' IDs that heading, "
            "or list them alone, one on each line."
        )
    if not rows:
        raise ValueError(f"{path} lists no students. Write one ID on each line.")

    students, first_line = [], dict[str, int]()
    for line, cells in rows:
        where = f"Line {line} of {path}"
        if len(cells) != width:
            raise ValueError(
                f"{where} has {len(cells)} cell(s), and the first line has {width}. "
                "Give each student one line, with the same columns."
            )
        student = cells[column]
        if not _ID.fullmatch(student):
            raise ValueError(
                f"{where} has the ID {student[:70]!r}, which cannot name a folder. Use a login or "
                "a student number: up to 64 of A-Z, a-z, 0-9 and . _ @ -, with a letter or a "
                "digit first and no point last."
            )
        # Many file systems ignore letter case.
        if (earlier := first_line.setdefault(student.lower(), line)) != line:
            raise ValueError(
                f"{where} repeats the ID {student!r} of line {earlier}. "
                "List each student once, with IDs that differ in more than letter case."
            )
        students.append(student)
    return students


def read_secret(path: Path) -> bytes:
    secret = _text(path).strip()
    if len(secret) < _SHORTEST_SECRET:
        raise ValueError(
            f"The secret in {path} is short enough to guess. Use at least {_SHORTEST_SECRET} "
            'random characters, as from python -c "import secrets; print(secrets.token_hex())".'
        )
    return secret.encode()


def _rows(path: Path) -> list[tuple[int, list[str]]]:
    """Each row that is not blank, with its line number."""
    reader = csv.reader(io.StringIO(_text(path), newline=""))
    try:
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise ValueError(f"{path} is not a list ({error}). Write one ID on each line.") from None
    return [(line, cells) for line, cells in rows if any(cells)]


def _text(path: Path) -> str:
    try:
        content = path.read_bytes()
        # Windows PowerShell writes UTF-16 when it redirects a command's output.
        is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except OSError as error:
        raise ValueError(f"Cannot read {str(path)!r}: {error.strerror}.") from None
    except UnicodeError:
        raise ValueError(f"{path} is not UTF-8 text. Save it as text or CSV, in UTF-8.") from None

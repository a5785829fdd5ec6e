"""Write the course folder, or add students to it."""

import csv
import io
import json
from pathlib import Path
from typing import Any

from .. import __version__
from . import layout
from .answers import answer_key
from .drawing import Draw, draw, generator, keyed_hash
from .notebook import solved_notebook, template

Files = dict[Path, str]

#: Raise this if the answers or the files' layout change, and go on reading every earlier format.
FORMAT = 1

_KEY_COLUMNS = (
    "id n r m life_test hazard distribution statistic critical_value tolerance decision "
    "hazard_ratio"
).split()


def create(folder: Path, students: list[str], secret: bytes) -> list[str]:
    """Write a new course, and return its students."""
    if (folder / layout.ORIGIN).exists():
        raise ValueError(
            f"{folder} already holds a course. Give --add to add students to it, "
            "or name a new folder."
        )
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise ValueError(f"{folder} exists and is not an empty folder. Name a new folder.")
    origin = {"format": FORMAT, "version": __version__, "secret_check": _secret_check(secret)}
    shared = {
        layout.CONFIG: template("nbgrader_config.txt"),
        layout.SOURCE: solved_notebook(),
        layout.RUBRIC: template("rubric.md"),
        layout.KEY_TABLE: _csv([_KEY_COLUMNS]),
        layout.ORIGIN: _json(origin),
    }
    _enrol(folder, students, secret, shared)
    return students


def add(folder: Path, students: list[str], secret: bytes) -> list[str]:
    """Add those of the students who are new to the course, and return them."""
    _require_same_origin(folder, secret)
    enrolled = {path.stem.lower(): path.stem for path in (folder / layout.ANSWERS).glob("*.json")}
    for student in students:
        if (known := enrolled.get(student.lower(), student)) != student:
            raise ValueError(
                f"The list has {student!r} and the course has {known!r}. Spell them alike."
            )
    late = [student for student in students if student.lower() not in enrolled]
    table = (folder / layout.KEY_TABLE).read_text(encoding="utf-8")
    _enrol(folder, late, secret, {layout.KEY_TABLE: table})
    return late


def _require_same_origin(folder: Path, secret: bytes) -> None:
    try:
        origin = json.loads((folder / layout.ORIGIN).read_text(encoding="utf-8"))
        check, written_as, version = origin["secret_check"], origin["format"], origin["version"]
    except (OSError, ValueError, KeyError, TypeError):
        raise ValueError(
            f"{folder} is not a course that this command wrote: it has no readable "
            f"{layout.ORIGIN}. Name the course's folder, or leave out --add to start a new one."
        ) from None
    if check != _secret_check(secret):
        raise ValueError(f"{folder} was written with another secret. Give the original one.")
    if written_as != FORMAT:
        raise ValueError(
            f"{folder} was written by censored-entropy {version}, in a format that this older "
            f"version, {__version__}, does not know. Upgrade the library."
        )


def _secret_check(secret: bytes) -> str:
    return keyed_hash(secret, "secret check").hex()


def _enrol(folder: Path, students: list[str], secret: bytes, shared: Files) -> None:
    """Everything is computed before anything is written, so an interruption changes nothing."""
    files, rows = dict(shared), []
    for student in students:
        drawn = draw(secret, student)
        key = answer_key(drawn, generator(secret, student, "critical value"))
        files[layout.handout(student)] = _json(_handout(drawn))
        files[layout.answers(student)] = _json(key)
        files[layout.solved(student)] = solved_notebook(student)
        rows += _key_rows(student, drawn, key)
    files[layout.KEY_TABLE] += _csv(rows)
    for path, text in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text, encoding="utf-8", newline="\n")
    # On a shared machine, other accounts have no business in these.
    for private in (layout.KEY, layout.SOURCE.parents[1]):
        (folder / private).chmod(0o700)


def _handout(drawn: Draw) -> dict[str, Any]:
    failures = {label: test.failures.tolist() for label, test in drawn.tests.items()}
    return {"n": drawn.n, "r": drawn.r, "m": drawn.window, "failures": failures}


def _key_rows(student: str, drawn: Draw, key: dict[str, Any]) -> list[list[Any]]:
    """The true distributions appear only here, in a file that no notebook opens."""
    decisions = dict.fromkeys(key["rejected"], "rejected")
    decisions |= dict.fromkeys(key["borderline"], "borderline")
    return [
        [
            *(student, drawn.n, drawn.r, drawn.window, label, test.hazard, test.distribution),
            *(key["statistics"][place], key["critical_value"], key["tolerance"]),
            *(decisions.get(label, "not rejected"), key["hazard_ratios"][place]),
        ]
        for place, (label, test) in enumerate(drawn.tests.items())
    ]


def _csv(rows: list[list[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _json(content: dict[str, Any]) -> str:
    return json.dumps(content, indent=1) + "\n"

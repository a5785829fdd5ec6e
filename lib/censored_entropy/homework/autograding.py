"""Tell a notebook, while nbgrader runs it, whose data and answers to use.

nbgrader starts the kernel in ``autograded/STUDENT/ASSIGNMENT``, and takes STUDENT from the folder
in which the work was collected. Nothing that a student hands in has a say in that path.
Course folders call these functions by name, so the names must last.
"""

import json
from pathlib import Path
from typing import Any

from . import layout


def handout_path(kernel_folder: str) -> Path:
    """The teacher's copy of the data of the student who is being graded."""
    course, student = _locate(kernel_folder)
    return course / layout.handout(student)


def load_key(kernel_folder: str, signature: object) -> dict[str, Any]:
    """That student's answers, provided that the notebook is signed with the same ID."""
    course, student = _locate(kernel_folder)
    if str(signature).strip().lower() != student.lower():
        raise AssertionError(f"{student} handed in a notebook whose student_id is {signature!r}.")
    key: dict[str, Any] = json.loads((course / layout.answers(student)).read_text("utf-8"))
    return key


def _locate(kernel_folder: str) -> tuple[Path, str]:
    student_folder = Path(kernel_folder).parent
    course, student = student_folder.parent.parent, student_folder.name
    if not (course / layout.answers(student)).is_file():
        raise LookupError(
            f"There is no key for {student!r}. The hidden tests run only under nbgrader "
            "autograde, and each folder in submitted must be named by an ID on the class list."
        )
    return course, student

"""The downloads run by themselves, in an empty folder outside the checkout."""

import re

import nbformat
import pytest
from nbclient import NotebookClient

from support import CHAPTERS, SITE

EXECUTABLE = [each.stem for each in CHAPTERS if "{code-cell}" in each.read_text(encoding="utf-8")]


@pytest.mark.parametrize("name", EXECUTABLE)
def test_notebook(name, tmp_path):
    notebook = nbformat.read(SITE / "notebooks" / f"{name}.ipynb", as_version=4)
    prose = "".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert not re.search(r"\{[\w:]+\}`|:::|\.md[)#]", prose)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    assert all(cell.execution_count for cell in notebook.cells if cell.cell_type == "code")

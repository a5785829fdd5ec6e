"""The course pack's notebooks run by themselves, in an empty folder outside the checkout."""

import re
import zipfile

import jupytext
import nbformat
import pytest
from nbclient import NotebookClient

from support import CHAPTERS, ROOT, SITE

EXECUTABLE = [each.stem for each in CHAPTERS if "{code-cell}" in each.read_text(encoding="utf-8")]
WITH_EXERCISES = [e.stem for e in CHAPTERS if "{exercise}" in e.read_text(encoding="utf-8")]


def packed(edition, name):
    with zipfile.ZipFile(SITE / "downloads" / "censored-entropy-course.zip") as pack:
        text = pack.read(f"censored-entropy-course/{edition}/{name}.ipynb").decode()
    notebook = nbformat.reads(text, as_version=4)
    nbformat.validate(notebook)
    return notebook


def sources(notebook, kind):
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type == kind)


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


def solutions(name):
    text = (ROOT / "chapters" / f"{name}.md").read_text(encoding="utf-8")
    return re.findall(r"(?s)\{solution-start\}.*?\n:::\n(.*?):::\{solution-end", text)


def run(notebook, folder, **options):
    resources = {"metadata": {"path": folder}}
    NotebookClient(notebook, timeout=600, resources=resources, **options).execute()


@pytest.mark.parametrize("name", EXECUTABLE)
def test_the_solved_edition_runs_and_passes_its_self_checks(name, tmp_path):
    notebook = packed("solved", name)
    page = (SITE / "chapters" / f"{name}.html").read_text(encoding="utf-8")
    assert any(cell.get("outputs") for cell in notebook.cells) or "cell_output" not in page
    # A test must not install anything.
    notebook.cells = [cell for cell in notebook.cells if "%pip" not in cell.source]
    run(notebook, tmp_path)
    assert all(cell.execution_count for cell in notebook.cells if cell.cell_type == "code")
    for cell in tagged(notebook, "self-check"):
        # A kernel may send one line in several pieces.
        assert "".join(output.text for output in cell.outputs) == "Right.\n"


@pytest.mark.parametrize("name", WITH_EXERCISES)
def test_every_self_check_fails_on_the_empty_cell(name):
    cells = packed("student", name).cells
    pairs = [(cells[i - 1], cell) for i, cell in enumerate(cells) if "self_check(" in cell.source]
    assert len(pairs) == "".join(solutions(name)).count("{self-check}")
    for answer, check in pairs:
        with pytest.raises(AssertionError, match="No answer yet"):
            exec(f"{answer.source}\n{check.source}", {})


@pytest.mark.parametrize("name", WITH_EXERCISES)
def test_the_student_edition_has_no_solution(name):
    student, solved = (packed(edition, name) for edition in ("student", "solved"))
    assert len(tagged(student, "your-solution")) == len(solutions(name))
    kept = {cell.source for cell in student.cells}
    prose = sources(student, "markdown")
    for solution in solutions(name):
        for cell in jupytext.reads(solution, fmt="md:myst").cells:
            assert cell.source not in kept
            if cell.cell_type == "markdown":
                plain = [line for line in re.split(r"\n|\{\w+\}`.*?`", cell.source) if line[40:]]
                assert [line for line in plain if line in prose] == []
    assert sources(solved, "markdown").count("**Solution.**") == len(solutions(name))


@pytest.mark.parametrize("name", EXECUTABLE)
def test_the_text_is_plain_markdown_with_the_books_numbers(name):
    notebook = packed("solved", name)
    prose = sources(notebook, "markdown")
    assert not re.search(r"\{[\w:]+\}`|:::|\.md[)#]|href=\"\.", prose)
    assert set(re.findall(r"\]\(([\w-]+)\.ipynb\)", prose)) <= set(EXECUTABLE)
    page = (SITE / "chapters" / f"{name}.html").read_text(encoding="utf-8")
    assert re.findall(r"\\tag\{(.*)\}", prose) == re.findall(r'class="eqno">\((.*?)\)', page)
    numbers = re.findall(r'caption-number">Exercise ([\d.]+)', page)
    assert re.findall(r"### Exercise ([\d.]+)\. ", prose) == numbers


def test_the_book_prints_no_answer_to_the_lab():
    page = (SITE / "chapters" / "lab.html").read_text(encoding="utf-8")
    assert page.count('class="exercise') == len(solutions("lab"))
    assert "solution" not in page.split("<article")[1].split("</article")[0].lower()

"""The student and solved editions of an executed chapter."""

import ast
import base64
import html
import re
import textwrap
from collections.abc import Iterator
from typing import Any

from nbformat import NotebookNode

from censored_entropy.results.html import for_notebook

from .prose import Prose
from .recording import check_key, recorded

_SOLUTION_GATE = re.compile(r"(?m)^:::\{solution-(start|end)\}.*\n(?::[\w-]+:.*\n)*:::$")
_SELF_CHECK = re.compile(r"(?m)^:::\{self-check\} (.*)\n(.*)\n:::$")
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
_FOR_THE_TEXT = "# This cell computes results for the text. Run it, but you need not read it."
_ABOUT_CHECKS = """\
# Run this cell to check your answer. The string holds the right one,
# encoded so that you do not read it by accident.
"""
_IMPORT = "from censored_entropy.book.exercises import self_check\n\n"


# nbformat's own constructors validate each cell, which is slow. The tests validate the result.
def markdown_cell(source: str, *tags: str) -> Any:
    return NotebookNode(cell_type="markdown", source=source, metadata={"tags": tags})


def code_cell(source: str, *tags: str) -> Any:
    return NotebookNode(
        cell_type="code", source=source, metadata={"tags": tags}, outputs=[], execution_count=None
    )


def _without_guards(source: str) -> str:
    """A guard checks the book's prose, and would fail as soon as a reader changed a cell."""
    lines = source.splitlines()
    for statement in reversed(ast.parse(source).body):
        if isinstance(statement, ast.Assert):
            del lines[statement.lineno - 1 : statement.end_lineno]
    return "\n".join(lines).strip()


def _output(output: Any, alt: str, prose: Prose) -> dict[str, Any]:
    """A copy of the output that displays properly before the reader has trusted the notebook."""
    if "data" not in output:
        return dict(output)
    data = dict(output.data)
    if "text/html" in data:
        data["text/html"] = for_notebook(prose.html(data["text/html"]))
    if "image/svg+xml" in data:
        # Jupyter hides the SVG outputs of a downloaded notebook, but shows an image tag.
        encoded = base64.b64encode(data.pop("image/svg+xml").encode()).decode()
        source = f"data:image/svg+xml;base64,{encoded}"
        data["text/html"] = f'<img alt="{html.escape(alt)}" src="{source}">'
    return {**output, "data": data}


def _code(cell: Any, prose: Prose) -> Iterator[Any]:
    tags, options = cell.metadata.get("tags", []), cell.metadata.get("mystnb", {})
    if "remove-input" in tags:
        return
    alt = options.get("image", {}).get("alt", "")
    converted = code_cell(_without_guards(cell.source) if tags else cell.source)
    if "hide-cell" in tags and "code_prompt_show" not in options:
        # Jupyter shows the first line of a folded cell.
        converted.source = f"{_FOR_THE_TEXT}\n{converted.source}"
        converted.metadata["jupyter"] = {"source_hidden": True}
    converted.outputs = [_output(each, alt, prose) for each in cell.outputs]
    converted.execution_count = cell.execution_count
    yield converted
    if "figure" in options:
        yield markdown_cell(prose.caption(options["figure"], "live" in cell.metadata))


def _text(source: str, prose: Prose) -> Iterator[Any]:
    if text := prose.markdown(_SELF_CHECK.sub("", source)):
        yield markdown_cell(text)


def _split(cells: list[Any]) -> Iterator[tuple[bool, list[Any]]]:
    """Runs of cells, each with whether it is a solution."""
    run: list[Any] = []
    for cell in cells:
        if cell.cell_type == "code":
            run.append(cell)
            continue
        for place, part in enumerate(_SOLUTION_GATE.split(cell.source)):
            if place % 2:
                yield part == "end", run
                run = []
            else:
                run.append(markdown_cell(part))
    yield False, run


def _converted(run: list[Any], prose: Prose) -> Iterator[Any]:
    for cell in run:
        yield from _code(cell, prose) if cell.cell_type == "code" else _text(cell.source, prose)


def _self_check(name: str, sealed: str) -> Any:
    lines = "".join(f'    "{line}"\n' for line in textwrap.wrap(sealed, 64))
    return code_cell(f"{_IMPORT}self_check(\n    {name},\n{lines})", "self-check")


def _answer(run: list[Any], prose: Prose, name: str, solved: bool) -> Iterator[Any]:
    check = _SELF_CHECK.search("\n".join(cell.source for cell in run))
    if solved:
        yield markdown_cell("**Solution.**")
        yield from _converted(run, prose)
    else:
        kinds = {cell.cell_type for cell in _converted(run, prose)}
        if "code" in kinds:
            yield code_cell("", "your-solution")
        if "markdown" in kinds:
            yield markdown_cell("*Your answer:*", "your-solution")
    if check:
        expression, request = check.groups()
        sealed = recorded(prose.env, prose.page)[check_key(expression, request)]
        comment = textwrap.fill(request, 72, initial_indent="# ", subsequent_indent="# ")
        yield code_cell(f"{comment}\n{name} = {expression if solved else None}")
        yield _self_check(name, sealed)


def edition(executed: Any, prose: Prose, opening: Any, *, solved: bool) -> dict[str, Any]:
    cells, exercise = [opening], 0
    for is_solution, run in _split(executed.cells):
        if is_solution:
            exercise += 1
            cells += _answer(run, prose, f"answer_{exercise}", solved)
        else:
            cells += _converted(run, prose)
    if checks := [cell for cell in cells if "self-check" in cell.metadata["tags"]]:
        checks[0].source = _ABOUT_CHECKS + checks[0].source
    count = 0
    for place, cell in enumerate(cells):
        # Fixed ids and unbroken counts, whatever was left out.
        cell.id = f"cell-{place}"
        if cell.get("execution_count"):
            count += 1
            cell.execution_count = count
            for output in cell.outputs:
                if "execution_count" in output:
                    output["execution_count"] = count
    return {"cells": cells, "metadata": {"kernelspec": _KERNEL}, "nbformat": 4, "nbformat_minor": 5}

"""Offer each chapter as an ``.ipynb`` in the plain Markdown that Jupyter can show."""

import re
from pathlib import Path
from typing import Any

import jupytext
import nbformat
from docutils import nodes
from myst_nb.ext.eval import EvalRoleAny
from sphinx.application import Sphinx

_EVAL = re.compile(r"\{eval\}`([^`]+)`")
_DIRECTIVE = re.compile(r"^[`:]{3,}\{([\w:-]+)\} ?(.*)\n(?::[\w-]+:.*\n)*", re.MULTILINE)
_INSTALL = (
    "This notebook is a chapter of the censored-entropy book. It needs the package from the same "
    'release: run `pip install ".[book]"` in a copy of the repository.'
)


def _values(env: Any, page: str) -> dict[str, str]:
    values: dict[str, str] = env.metadata[page].setdefault("evaluated", {})
    return values


class RecordingEval(EvalRoleAny):  # type: ignore[misc]
    """Keeps what each figure in the prose came to, so that the notebook can state it."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        result, messages = super().run()
        for node in result:
            for text in list(node.findall(nodes.Text)):
                # A figure stays on one line with its standard error.
                text.parent.replace(text, nodes.Text(text.replace(" ± ", "\xa0±\xa0")))
        env = self.document.settings.env
        _values(env, env.docname)[self.text] = "".join(node.astext() for node in result)
        return result, messages


def _directive_heading(match: re.Match[str]) -> str:
    kind, title = match[1].removesuffix("-start"), match[2]
    if kind.endswith("-end"):
        return ""
    if kind == "solution" or not title:
        return f"**{kind.capitalize()}.**\n\n"
    return (
        f"**{title}**\n\n"
        if kind in {"admonition", "dropdown"}
        else f"**{kind.capitalize()}: {title}.**\n\n"
    )


def plain_markdown(text: str, values: dict[str, str]) -> str:
    text = _EVAL.sub(lambda match: values[match[1]], text)
    text = _DIRECTIVE.sub(_directive_heading, text)
    text = re.sub(r"^(?::{3,}|\([\w-]+\)=)$", "", text, flags=re.MULTILINE)
    labels = re.findall(r"^\$\$ \(([\w-]+)\)$", text, flags=re.MULTILINE)
    for label in labels:
        text = text.replace(f"$$ ({label})", f"\\tag{{{label}}}\n$$")
    text = re.sub(r"\{eq\}`([\w-]+)`", r"(\1)", text)
    # Links to other pages would lead nowhere beside a lone notebook.
    return re.sub(r"\[([^\]\[]+)\]\((?:[\w-]+\.md)?(?:#[\w-]+)?\)", r"\1", text).strip()


def _notebook(source: Path, values: dict[str, str]) -> Any:
    cells = []
    for cell in jupytext.read(source).cells:
        # A guard checks the book's prose, and would fail as soon as a reader changed a cell.
        if "remove-input" in cell.metadata.get("tags", []):
            continue
        if cell.cell_type == "code":
            cells.append(nbformat.v4.new_code_cell(cell.source))
            figure = cell.metadata.get("mystnb", {}).get("figure", {})
            text = f"*{figure['caption'].strip()}*" if figure else ""
        else:
            text = plain_markdown(cell.source, values)
        if text:
            cells.append(nbformat.v4.new_markdown_cell(text))
    cells.insert(0, nbformat.v4.new_markdown_cell(_INSTALL))
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})


def _offer(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if tree is None or "kernelspec" not in app.env.metadata[page]:
        return
    name = f"notebooks/{Path(page).name}.ipynb"
    path = Path(app.outdir, name)
    path.parent.mkdir(exist_ok=True)
    jupytext.write(_notebook(Path(app.env.doc2path(page)), _values(app.env, page)), path)
    link = (
        f'<p class="ce-download"><a download href="{context["pathto"](name, 1)}">'
        "Download this page as a notebook</a></p>"
    )
    context["body"] = context["body"].replace("</h1>", f"</h1>{link}", 1)


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_role("eval", RecordingEval(), override=True)
    app.connect("html-page-context", _offer)
    return {"parallel_read_safe": True}

"""Write the wheel, the notebooks and the course pack into the site."""

import zipfile
from pathlib import Path
from typing import Any

import nbformat
from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx

from addresses import public
from censored_entropy import __version__

from .editions import edition
from .prose import Prose, has_code

WHEEL = f"censored_entropy-{__version__}-py3-none-any.whl"
PACK = "censored-entropy-course.zip"
#: Where the site keeps each edition.
FOLDERS = {"student": "notebooks/student", "solved": "notebooks"}

_HOW_TO_START = """\
Censored entropy: the course pack

You need Python 3.11 or later. In this folder, run:

    python3 -m venv .venv
    . .venv/bin/activate
    pip install -r requirements.txt
    jupyter lab

On Windows, the second line is .venv\\Scripts\\activate.

Open student/index.ipynb for the findings, or student/life-tests.ipynb for the first lesson.
The folder "solved" has the same notebooks with their solutions, the lab's included.

The order of the book:

{contents}
"""


def _opening(site: str) -> Any:
    if site:
        return nbformat.v4.new_code_cell(
            "# Run this once, unless you have installed the course pack.\n"
            f'%pip install --quiet "censored-entropy[course] @ {site}downloads/{WHEEL}"'
        )
    return nbformat.v4.new_markdown_cell(
        f"This notebook needs censored-entropy {__version__}. To install it, follow `README.txt` "
        "in the course pack, which is on the book's first page."
    )


def _notebook(app: Sphinx, page: str, kind: str, *, packed: bool) -> str:
    folder = app.env.mystnb_config.output_folder  # type: ignore[attr-defined]
    executed = nbformat.read(Path(folder, f"{page}.ipynb"), as_version=4)
    site = public(app).site
    prose = Prose(app.env, page, site, packed)
    return str(nbformat.writes(edition(executed, prose, _opening(site), solved=kind == "solved")))


def _pages_in_order(app: Sphinx) -> list[str]:
    return [page for page in app.env.collect_relations() if has_code(app.env, page)]


def write(app: Sphinx, error: Exception | None) -> None:
    if error:
        return
    downloads = Path(app.outdir, "downloads")
    for old in downloads.glob("*.whl"):
        old.unlink()
    (wheel,) = WheelBuilder(str(app.srcdir)).build(directory=str(downloads), versions=["standard"])
    pages = {f"{Path(page).name}.ipynb": page for page in _pages_in_order(app)}
    contents = "\n".join(f"    {name:30}{app.env.titles[p].astext()}" for name, p in pages.items())
    root = PACK.removesuffix(".zip")
    with zipfile.ZipFile(downloads / PACK, "w", zipfile.ZIP_DEFLATED) as pack:
        pack.write(wheel, f"{root}/{WHEEL}")
        pack.writestr(f"{root}/README.txt", _HOW_TO_START.format(contents=contents))
        pack.writestr(f"{root}/requirements.txt", f"./{WHEEL}[course]\njupyterlab\n")
        for kind, folder in FOLDERS.items():
            Path(app.outdir, folder).mkdir(parents=True, exist_ok=True)
            for name, page in pages.items():
                alone = _notebook(app, page, kind, packed=False)
                Path(app.outdir, folder, name).write_text(alone, encoding="utf-8")
                pack.writestr(f"{root}/{kind}/{name}", _notebook(app, page, kind, packed=True))

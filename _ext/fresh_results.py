"""Run the chapters again whenever the library changes, and share studies within a build."""

import hashlib
import os
import shutil
import sys
from pathlib import Path
from typing import Any

import numpy as np
import scipy
from sphinx.application import Sphinx

import censored_entropy
from censored_entropy.paper.cache import FOLDER_VARIABLE


def _library_files() -> list[Path]:
    root = Path(censored_entropy.__file__).parent
    return sorted(path for path in root.rglob("*") if path.suffix in {".py", ".csv"})


def _prepare_cache(app: Sphinx) -> None:
    digest = hashlib.sha256(f"{sys.version} {np.__version__} {scipy.__version__}".encode())
    for path in _library_files():
        digest.update(path.read_bytes())
    folder = Path(app.doctreedir) / "studies" / digest.hexdigest()[:16]
    if not folder.exists():
        shutil.rmtree(folder.parent, ignore_errors=True)
        folder.mkdir(parents=True)
    os.environ[FOLDER_VARIABLE] = str(folder)


def _depend_on_library(app: Sphinx, docname: str, source: list[str]) -> None:
    for path in _library_files():
        app.env.note_dependency(str(path))


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("builder-inited", _prepare_cache)
    app.connect("source-read", _depend_on_library)
    return {"parallel_read_safe": True}

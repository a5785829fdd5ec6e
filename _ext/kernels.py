"""Make the chapters' kernels start quietly, and fail loudly."""

import importlib
import re
from typing import Any

from myst_nb.core.execute import ExecutionError
from sphinx.application import Sphinx

_COLOURS = re.compile(r"\x1b\[[0-9;]*m")


def _scan_fonts(app: Sphinx) -> None:
    # A first scan that takes over five seconds says so on stderr, which fails any cell.
    importlib.import_module("matplotlib.font_manager")


def _with_cause(error: ExecutionError) -> str:
    """The chapter, then the cell and its traceback. Only this text leaves a parallel build."""
    return f"{error.args[0]}\n{_COLOURS.sub('', str(error.__cause__ or ''))}"


def setup(app: Sphinx) -> dict[str, Any]:
    ExecutionError.__str__ = _with_cause
    app.connect("builder-inited", _scan_fonts)
    return {"parallel_read_safe": True}

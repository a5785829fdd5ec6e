"""Make the chapters' kernels start quietly, and fail loudly."""

import importlib
import os
import re
from typing import Any

import zmq
from jupyter_client.manager import KernelManager
from myst_nb.core.execute import ExecutionError
from sphinx.application import Sphinx

_COLOURS = re.compile(r"\x1b\[[0-9;]*m")


def _scan_fonts(app: Sphinx) -> None:
    # A first scan that takes over five seconds says so on stderr, which fails any cell.
    importlib.import_module("matplotlib.font_manager")


def _allow_inferred_rounding(app: Sphinx) -> None:
    # Several chapters let the library infer how times were rounded, and their results say so. A
    # kernel reads this before it can import DataWarning, so we go by the first words.
    messages = ("The times have ties or zeros", "Caution")
    os.environ["PYTHONWARNINGS"] = ",".join(f"ignore:{each}:UserWarning" for each in messages)


def _encrypt_kernels() -> None:
    """Each kernel warns if it is spoken to in plain text, and nothing passes it a setting."""
    if zmq.has("curve"):
        KernelManager.transport_encryption.default_value = "auto"


def _with_cause(error: ExecutionError) -> str:
    """The chapter, then the cell and its traceback. Only this text leaves a parallel build."""
    return f"{error.args[0]}\n{_COLOURS.sub('', str(error.__cause__ or ''))}"


def setup(app: Sphinx) -> dict[str, Any]:
    ExecutionError.__str__ = _with_cause
    _encrypt_kernels()
    app.connect("builder-inited", _scan_fonts)
    app.connect("builder-inited", _allow_inferred_rounding)
    return {"parallel_read_safe": True}

"""Run several chapters at a time, and say as each is finished.

A chapter that is starting, drawing or waiting for another's study leaves a core idle.
"""

import importlib
import os
import time
from typing import Any

import sphinx.builders
from sphinx.application import Sphinx
from sphinx.util.parallel import parallel_available

_AT_ONCE = 3
# It measures speed, so it runs last and alone.
_TIMED_PAGE = "chapters/performance"
# These keep no state while pages are read for HTML, but do not say so.
_UNDECLARED = ("sphinx-mathjax-offline", "sphinx_multitoc_numbering", "sphinx_jupyterbook_latex")
# Each page's process would otherwise import these again, to link its outputs to their source.
_SHARED_IMPORTS = ("censored_entropy.book.figures.extensions", "censored_entropy.paper.audit")


def _one_page_each(pages: list[str], processes: int) -> list[list[str]]:
    """Sphinx's own batches of a dozen pages would leave one process to finish alone."""
    return [[page] for page in pages]


class _Reading:
    def __init__(self) -> None:
        self.started, self.process = time.monotonic(), os.getpid()
        self.waiting: list[str] = []
        self.total = 0

    def say(self, text: str) -> None:
        # The build is run quietly, which silences Sphinx's own log.
        print(f"{time.monotonic() - self.started:4.0f} s  {text}", flush=True)

    def before(self, app: Sphinx, env: Any, pages: list[str]) -> None:
        self.waiting, self.total = list(pages), len(pages)
        self.say(f"Running {self.total} pages")
        if not parallel_available:
            return
        for name in app.extensions.keys() & _UNDECLARED:
            app.extensions[name].parallel_read_safe = True
        for name in _SHARED_IMPORTS:
            importlib.import_module(name)
        app.parallel = _AT_ONCE
        if _TIMED_PAGE in pages:
            pages.remove(_TIMED_PAGE)

    def finished(self, page: str) -> None:
        self.waiting.remove(page)
        self.say(f"[{self.total - len(self.waiting):2}/{self.total}] {page}")

    def merged(self, app: Sphinx, env: Any, pages: list[str], other: Any) -> None:
        for page in pages:
            self.finished(page)

    def read(self, app: Sphinx, tree: Any) -> None:
        # What another process prints is out of order, so those pages are told of when merged.
        if os.getpid() == self.process and app.env.docname in self.waiting:
            self.finished(app.env.docname)

    def after(self, app: Sphinx, env: Any) -> list[str]:
        app.parallel = 1
        held_back = [page for page in self.waiting if page == _TIMED_PAGE]
        for page in held_back:
            app.emit("env-purge-doc", env, page)
            env.clear_doc(page)
            app.builder.read_doc(page)
        self.say("Writing the site")
        return held_back


def setup(app: Sphinx) -> dict[str, Any]:
    sphinx.builders.make_chunks = _one_page_each  # type: ignore[attr-defined, assignment]
    reading = _Reading()
    app.connect("env-before-read-docs", reading.before)
    app.connect("env-merge-info", reading.merged)
    app.connect("doctree-read", reading.read)
    app.connect("env-updated", reading.after, priority=0)
    app.connect("build-finished", lambda *_: reading.say("Finished"), priority=999)
    return {"parallel_read_safe": True}

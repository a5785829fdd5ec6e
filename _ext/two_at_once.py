"""Run two chapters at a time, since one that is starting or drawing leaves a core idle."""

from typing import Any

from sphinx.application import Sphinx
from sphinx.util.parallel import parallel_available

# It measures speed, so it runs last and alone.
_TIMED_PAGE = "chapters/performance"
# These keep no state while pages are read for HTML, but do not say so.
_UNDECLARED = ("sphinx-mathjax-offline", "sphinx_multitoc_numbering", "sphinx_jupyterbook_latex")


def setup(app: Sphinx) -> dict[str, Any]:
    held_back: list[str] = []

    def before_reading(app: Sphinx, env: Any, pages: list[str]) -> None:
        if not parallel_available:
            return
        for name in app.extensions.keys() & _UNDECLARED:
            app.extensions[name].parallel_read_safe = True
        app.parallel = 2
        if _TIMED_PAGE in pages:
            pages.remove(_TIMED_PAGE)
            held_back.append(_TIMED_PAGE)

    def after_reading(app: Sphinx, env: Any) -> list[str]:
        app.parallel = 1
        for page in held_back:
            app.emit("env-purge-doc", env, page)
            env.clear_doc(page)
            app.builder.read_doc(page)
        return held_back

    app.connect("env-before-read-docs", before_reading)
    app.connect("env-updated", after_reading, priority=0)
    return {"parallel_read_safe": True}

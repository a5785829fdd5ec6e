"""Let the search find a symbol by the way that people type it."""

import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

_SPELLINGS = {
    r"T\^\{\(1\)\}|T⁽¹⁾": "T1",
    r"T\^\{\(2\)\}|T⁽²⁾": "T2",
    r"H\^\{\(1\)\}|H⁽¹⁾": "H1",
    r"H\^\{\(2\)\}|H⁽²⁾": "H2",
    r"\\bar H": "Hbar",
    r"\\hat F": "Fhat",
    "Kullback": "KL, divergence",
    "log-normal": "lognormal",
    "time on test": "TTT",
    "mean life": "MTTF, MTBF",
}


def _add_keywords(app: Sphinx, doctree: nodes.document) -> None:
    text = doctree.astext()
    if words := [typed for pattern, typed in _SPELLINGS.items() if re.search(pattern, text)]:
        doctree.append(nodes.meta(name="keywords", content=", ".join(words)))


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-read", _add_keywords)
    return {"parallel_read_safe": True}

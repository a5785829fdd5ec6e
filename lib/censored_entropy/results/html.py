"""HTML for notebooks. Plain strings are escaped; only `Html` passes as markup."""

import html
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..estimates import Estimate

#: The book's build sets this variable, because the site has style sheets and pages to link to.
SITE_VARIABLE = "CENSORED_ENTROPY_SITE"

_WORDY = 24
# An untrusted notebook keeps inline styles only. Translucent colours suit light and dark themes.
_STYLES = {
    "ce-badge": "padding:1px 8px;border-radius:10px;font-weight:bold;white-space:nowrap",
    "ce-good": "background-color:rgba(0,140,220,0.3)",
    "ce-mixed": "background-color:rgba(190,175,0,0.35)",
    "ce-bad": "background-color:rgba(235,85,0,0.4)",
    "ce-caption": "margin-bottom:6px",
    "ce-claim": "padding:6px 0;border-top:1px solid rgba(128,128,128,0.35)",
    "ce-error": "white-space:nowrap",
    "ce-heading": "margin:16px 0 6px;font-weight:bold",
    "ce-scroll": "overflow-x:auto",
    "ce-text": "text-align:left",
}
# The site sets this note apart by its colour, which a notebook's theme may not show.
_BORDERLINE = "<small>borderline</small>", "<em>(borderline)</em>"
_CLASSES = re.compile(r'<\w+ class="(ce-[\w -]+)"')
_SITE_CONTROLS = re.compile(r'<span class="ce-links">.*?</span>')
_SITE_LINK = re.compile(r'<a href="\.\./[^"]*">(.*?)</a>')


def for_notebook(site_markup: str) -> str:
    """The same HTML with its styles inline, and without the links that work only on the site."""

    def styled(tag: re.Match[str]) -> str:
        style = ";".join(_STYLES[name] for name in tag[1].split() if name in _STYLES)
        return f'{tag[0]} style="{style}"' if style else tag[0]

    unlinked = _SITE_LINK.sub(r"\1", _SITE_CONTROLS.sub("", site_markup))
    return _CLASSES.sub(styled, unlinked.replace(*_BORDERLINE))


@dataclass(frozen=True)
class Html:
    markup: str

    def __add__(self, other: "Html") -> "Html":
        return Html(self.markup + other.markup)

    def __repr__(self) -> str:
        return "<HTML output>"

    def _repr_html_(self) -> str:
        return self.markup if os.environ.get(SITE_VARIABLE) else for_notebook(self.markup)


def markup(content: Any, spec: str = "") -> str:
    if isinstance(content, Html):
        return content.markup
    if isinstance(content, Estimate):
        value, error = format(content, spec).replace("-", "−").split(" ± ")
        return f'{value} <small class="ce-error">±&nbsp;{error}</small>'
    if isinstance(content, float):
        return format(content, spec).replace("-", "−")
    return html.escape(str(content))


def table(
    caption: str, header: Sequence[Any], rows: Iterable[Sequence[Any]], spec: str = ".3f"
) -> Html:
    """`spec` formats the floats and estimates. A column of sentences wraps and aligns left."""
    body = [list(row) for row in rows]
    wordy = [
        any(isinstance(cell, str) and len(cell) > _WORDY for cell in column)
        for column in zip(*body, strict=True)
    ]

    def line(cells: Sequence[Any], tag: str) -> str:
        openings = [f'<{tag} class="ce-text">' if text else f"<{tag}>" for text in wordy]
        return "".join(
            f"{opening}{markup(cell, spec)}</{tag}>"
            for opening, cell in zip(openings, cells, strict=True)
        )

    lines = "".join(f"<tr>{line(row, 'td')}</tr>" for row in body)
    return Html(
        f'<div class="ce-table tex2jax_ignore mathjax_ignore">'
        f'<p class="ce-caption">{markup(caption)}</p>'
        f'<div class="ce-scroll" tabindex="0"><table><thead><tr>{line(header, "th")}</tr></thead>'
        f"<tbody>{lines}</tbody></table></div></div>"
    )


def aligned(rows: Sequence[Sequence[Any]], spec: str) -> str:
    """The same table as plain text, for a terminal."""
    lines = [[format(e, spec) if isinstance(e, Estimate) else str(e) for e in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)

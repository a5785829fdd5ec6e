"""HTML for notebooks. Plain strings are escaped; only `Html` passes as markup."""

import html
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..estimates import Estimate

_WORDY = 24


@dataclass(frozen=True)
class Html:
    markup: str

    def __add__(self, other: "Html") -> "Html":
        return Html(self.markup + other.markup)

    def __repr__(self) -> str:
        return "<HTML output>"

    def _repr_html_(self) -> str:
        return self.markup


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
        return "".join(
            f"<{tag}{' class=ce-text' if text else ''}>{markup(cell, spec)}</{tag}>"
            for cell, text in zip(cells, wordy, strict=True)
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

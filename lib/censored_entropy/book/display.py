"""The book's own pieces of HTML: badges, folds and downloads."""

import base64
import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from ..results.html import Html, markup


def strong(content: Any, spec: str = "") -> Html:
    return Html(f"<strong>{markup(content, spec)}</strong>")


def badge(verdict: str, borderline: bool = False) -> Html:
    kind = {"holds": "good", "reproduced": "good", "holds in part": "mixed"}.get(verdict, "bad")
    note = " <small>borderline</small>" if borderline else ""
    return Html(f'<span class="ce-badge ce-{kind}">{verdict}</span>{note}')


def folded(title: str, content: Html) -> Html:
    return Html(
        f'<details class="ce-fold"><summary>{markup(title)}</summary>{content.markup}</details>'
    )


def data_url(kind: str, content: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(content.encode()).decode()}"


def csv_link(name: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> Html:
    """A download that works in a notebook. The site's build moves it into a file."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    url = data_url("text/csv", text.getvalue())
    return Html(f'<p><a download="{name}" href="{url}">Download {name}</a></p>')

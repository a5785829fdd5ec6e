"""The public addresses of the site and the repository, and the metadata that cites the book."""

import html
import os
import re
from typing import Any, NamedTuple

from sphinx.application import Sphinx
from sphinx.errors import ConfigError

VARIABLE = "BOOK_ADDRESSES"
# Colab opens notebooks from a repository only, so the workflow copies them to this branch.
_NOTEBOOK_BRANCH = "notebooks"
_PAPER = "citation_title={title}; citation_arxiv_id=1207.3238".format(
    title="Two New Entropy Estimators for Testing Exponentiality with Type-II Censored Data"
)


class Addresses(NamedTuple):
    """Both are empty for a book that is not published."""

    site: str = ""
    repository: str = ""

    def colab(self, notebook: str) -> str:
        hosted = re.fullmatch(r"https://github\.com/([^/]+/[^/]+)", self.repository)
        if not hosted:
            return ""
        path = f"{hosted[1]}/blob/{_NOTEBOOK_BRANCH}/{notebook}"
        return f"https://colab.research.google.com/github/{path}"


def public(app: Sphinx) -> Addresses:
    given = app.config.book_addresses.split()
    if not given:
        return Addresses()
    if len(given) != 2 or not all(re.match(r"https?://.", each) for each in given):
        raise ConfigError(
            f"{VARIABLE} must hold two web addresses, parted by a space: the site's, then the "
            f"repository's. It is {app.config.book_addresses!r}."
        )
    return Addresses(given[0].rstrip("/") + "/", given[1].rstrip("/"))


def _configure(app: Sphinx, config: Any) -> None:
    config.html_baseurl = public(app).site


def _add_metadata(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    tags = {
        "title": app.config.html_title,
        "author": app.config.author,
        "publication_date": app.config.copyright,
        "public_url": public(app).site,
        "reference": _PAPER,
    }
    context["metatags"] = context.get("metatags", "") + "".join(
        f'\n<meta name="citation_{name}" content="{html.escape(value)}">'
        for name, value in tags.items()
        if value
    )


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_config_value("book_addresses", os.environ.get(VARIABLE, ""), "html")
    app.connect("config-inited", _configure)
    app.connect("html-page-context", _add_metadata)
    return {"parallel_read_safe": True}

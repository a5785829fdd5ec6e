"""Each browser check must fail when its fault is there."""

import pytest

from page_checks import MAX_BYTES, faults, use_explorer, use_menu, use_search
from support import SITE

PLAIN_PAGE = "chapters/notation.html"


def plant(page, name, old, new):
    original = (SITE / name).read_text(encoding="utf-8")
    assert old in original
    body = original.replace(old, new)
    page.route(f"**/{name}", lambda route: route.fulfill(body=body, content_type="text/html"))


@pytest.mark.parametrize(
    ("kind", "markup"),
    [
        ("script error", "<script>missing()</script>"),
        # The check stops this request inside the browser.
        ("other host", '<script src="https://example.invalid/a.js"></script>'),
        ("missing file", '<script src="absent.js"></script>'),
        ("broken link", '<a href="absent.html">link</a>'),
        ("broken link", '<a href="power.html#absent">link</a>'),
        ("broken link", '<a href="/chapters/power.html">link</a>'),
        ("raw markup", r"<p>$\alpha$</p>"),
        ("raw markup", "<p>{eval}`x`</p>"),
        ("bad math", r'<span class="math">\(\frac{1}\)</span>'),
        ("bad math", r'<span class="math">\(\nosuchmacro\)</span>'),
        ("bad figure", '<img src="../_static/file.png">'),
        ("sideways scroll", '<div style="position: absolute; width: 900px">wide</div>'),
        pytest.param("too heavy", f"<!--{' ' * MAX_BYTES}-->", id="too heavy"),
    ],
)
def test_page_checks(page, site, kind, markup):
    plant(page, PLAIN_PAGE, "</article>", f"{markup}</article>")
    assert kind in faults(page, site, PLAIN_PAGE)


@pytest.mark.parametrize(
    ("use", "name", "old", "new"),
    [
        (
            use_menu,
            PLAIN_PAGE,
            "</head>",
            "<script>addEventListener('click', (e) => e.stopPropagation(), true)</script></head>",
        ),
        (
            use_explorer,
            "chapters/power-envelope.html",
            'addEventListener("input"',
            'addEventListener("x"',
        ),
    ],
)
def test_dead_controls(page, site, use, name, old, new):
    plant(page, name, old, new)
    page.goto(site + name)
    with pytest.raises(AssertionError):
        use(page, timeout=1000)


def test_an_empty_search_index(page, site):
    page.route("**/searchindex.js*", lambda route: route.fulfill(body=""))
    page.goto(site + PLAIN_PAGE)
    with pytest.raises(AssertionError):
        use_search(page, timeout=2000)

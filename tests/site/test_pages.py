import pytest
from playwright.sync_api import expect

from page_checks import faults, use_explorer, use_menu, use_search
from support import ADDRESSES, CHAPTERS, SITE

PAGES = [f"chapters/{each.stem}.html" for each in CHAPTERS] + ["search.html"]
EXPLORERS = ["critical-values", "power-envelope", "look-up"]


@pytest.fixture(params=["served", "from disk"])
def root(request, site):
    return site if request.param == "served" else SITE.as_uri() + "/"


def test_released_addresses():
    assert [each for each in ADDRESSES if not (SITE / each).is_file()] == []


@pytest.mark.parametrize("name", PAGES)
def test_page(page, site, name):
    assert faults(page, site, name) == {}


@pytest.mark.parametrize("name", ["audit", "look-up"])
def test_tables_are_dark_in_the_dark_theme(page, site, name):
    page.emulate_media(color_scheme="dark")
    page.goto(f"{site}chapters/{name}.html")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    expect(page.locator(".text_html").first).to_have_css("background-color", "rgba(0, 0, 0, 0)")


def test_a_page_from_disk(page):
    assert faults(page, SITE.as_uri() + "/", "chapters/power.html") == {}


@pytest.mark.parametrize("use", [use_menu, use_search])
def test_navigation(page, root, use):
    page.goto(root + "index.html")
    page.wait_for_url("**/chapters/index.html")
    use(page)


@pytest.mark.parametrize("name", EXPLORERS)
def test_explorer(page, root, name):
    page.goto(f"{root}chapters/{name}.html")
    use_explorer(page)


@pytest.mark.parametrize("name", EXPLORERS)
def test_explorer_without_javascript(browser, site, name):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{site}chapters/{name}.html")
        expect(page.locator(".ce-explorer table:visible")).to_have_count(1)
        expect(page.locator(".ce-controls")).to_be_hidden()

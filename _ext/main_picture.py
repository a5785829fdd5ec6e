"""Make the README's two pictures from the front page: ``main_picture.py _build/html FOLDER``."""

import io
import re
import shutil
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from print_book import chromium

_WIDTH = 1280
_LIVE_FIGURE = "#live-life-test"
# These settings ask the figure for a hundred life tests, drawn from a fixed seed.
_STATE = "&many=yes&seed=1"


def main_picture(site: Path) -> Path:
    """The file that holds the front page's plot of power."""
    front = (site / "chapters" / "index.html").read_text(encoding="utf-8")
    figure = front.split('id="index-figure-1"')[1].split("</figure>")[0]
    (name,) = set(re.findall(r"_images/\w+\.svg", figure))
    return site / str(name)


def front_page(site: Path) -> Image.Image:
    """The top of the front page, down to the foot of its live figure."""
    address = (site / "chapters" / "index.html").resolve().as_uri()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium())
        page = browser.new_page(viewport={"width": _WIDTH, "height": 1200})
        page.goto(address + _LIVE_FIGURE + _STATE)
        page.wait_for_selector(f"{_LIVE_FIGURE}[data-state=done]")
        page.evaluate("scrollTo({top: 0, behavior: 'instant'})")
        bottom = page.locator(".live-footer").evaluate("node => node.getBoundingClientRect().top")
        shot = page.screenshot(clip={"x": 0, "y": 0, "width": _WIDTH, "height": bottom})
    # A palette of 256 colours keeps the committed file small.
    return Image.open(io.BytesIO(shot)).convert("RGB").quantize(256)


if __name__ == "__main__":
    site, folder = map(Path, sys.argv[1:])
    shutil.copy(main_picture(site), folder / "main-result.svg")
    front_page(site).save(folder / "front-page.png", optimize=True)

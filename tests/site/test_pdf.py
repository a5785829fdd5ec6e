import re

import pytest
from pypdf import PdfReader

from support import CHAPTERS, SITE

PDF = "downloads/censored-entropy.pdf"


@pytest.fixture(scope="module")
def book():
    return PdfReader(SITE / PDF)


def test_the_contents_give_the_page_of_each_chapters_bookmark(book):
    bookmarks = [each for each in book.outline if not isinstance(each, list)][1:]
    listed = re.findall(r"(?m)\S (\d+)$", book.pages[0].extract_text())
    assert len(bookmarks) == len(CHAPTERS)
    assert list(map(int, listed)) == [book.get_destination_page_number(e) + 1 for e in bookmarks]


def test_no_link_leads_to_the_machine_that_printed_it(book):
    links = [each.get_object() for page in book.pages for each in page.get("/Annots", [])]
    addresses = [link["/A"]["/URI"] for link in links if "/A" in link]
    assert addresses
    assert [each for each in addresses if not each.startswith("http")] == []


def test_the_front_page_offers_it():
    assert PDF in (SITE / "chapters" / "index.html").read_text(encoding="utf-8")

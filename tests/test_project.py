"""Rules that the book and the public interface keep."""

import re

import censored_entropy as ce
from censored_entropy import paper, plots
from censored_entropy.book import datasets
from support import ROOT


def test_the_reference_documents_exactly_the_public_names():
    text = (ROOT / "chapters" / "library.md").read_text(encoding="utf-8")
    documented = set(re.findall(r":: (censored_entropy\.[\w.]+)", text))
    modules = (ce, plots, paper, datasets)
    assert documented == {f"{each.__name__}.{name}" for each in modules for name in each.__all__}


def test_the_workflow_uses_no_action_that_needs_node_20():
    least = {"checkout": 5, "setup-python": 6, "upload-pages-artifact": 5, "deploy-pages": 5}
    workflow = (ROOT / ".github" / "workflows" / "book.yml").read_text(encoding="utf-8")
    used = re.findall(r"uses: actions/([\w-]+)@v(\d+)", workflow)
    assert used
    assert [name for name, version in used if int(version) < least[name]] == []


def test_the_citation_file_has_the_version():
    assert f"version: {ce.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")

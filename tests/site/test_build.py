"""The build's guarantees, on a one-page book with the real configuration."""

import os
import shutil
import subprocess
import sys

from support import ROOT

PAGE = """---
jupytext: {text_representation: {extension: .md, format_name: myst}}
kernelspec: {display_name: Python 3, language: python, name: python3}
---
# Page

```{code-cell} ipython3
:tags: [remove-input]

from censored_entropy.paper import probe
assert probe.value() != "broken"
```

The value is {eval}`probe.value()`.
"""
PROBE = "from .cache import remembered\n\n@remembered\ndef value():\n    return {!r}\n"


def test_a_library_change_reaches_the_page_and_a_failing_cell_stops_the_build(tmp_path):
    for folder in ("lib", "_ext"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "_config.yml", tmp_path)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: chapters/index\n")
    (tmp_path / "chapters").mkdir()
    (tmp_path / "chapters" / "index.md").write_text(PAGE)

    def build(value):
        (tmp_path / "lib/censored_entropy/paper/probe.py").write_text(PROBE.format(value))
        program = shutil.which("jupyter-book", path=os.path.dirname(sys.executable))
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "lib")}
        command = [program, "build", tmp_path, "-W", "-n", "--keep-going"]
        return subprocess.run(command, env=environment, capture_output=True, check=False).returncode

    for value in ("alpha-1", "alpha-22"):
        assert build(value) == 0
        assert value in (tmp_path / "_build/html/chapters/index.html").read_text(encoding="utf-8")
    assert build("broken") != 0

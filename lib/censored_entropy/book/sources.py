"""Where the site shows the library's source."""

import inspect
from pathlib import Path
from typing import Any

_ROOT = Path(__file__).parents[1]


def page_of(path: Path) -> str:
    # GitHub Pages would hide a file whose name begins with an underscore.
    name = path.relative_to(_ROOT).with_suffix("").as_posix().replace("__", "")
    return f"source/{name}"


def address(target: Any) -> str:
    """The link, from a chapter, to the first line of a function or class."""
    target = inspect.unwrap(getattr(target, "func", target))
    line = inspect.getsourcelines(target)[1]
    return f"../{page_of(Path(inspect.getfile(target)))}.html#L-{line}"

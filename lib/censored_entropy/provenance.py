"""What a simulated figure depends on, besides its seed."""

import hashlib
import platform
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import scipy

from . import __version__

_ROOT = Path(__file__).parent


def versions() -> dict[str, str]:
    """NumPy promises the same random numbers from a seed only within one build."""
    return {
        "censored_entropy": __version__,
        "python": platform.python_version(),
        "numpy": np.__version__,
        "scipy": scipy.__version__,
    }


def library_files() -> list[Path]:
    files = (path for path in _ROOT.rglob("*") if path.suffix in {".py", ".csv"})
    return sorted(files, key=Path.as_posix)


def library_digest() -> str:
    """SHA-256 of the library's names and contents, the same in a clone and in a wheel."""
    digest = hashlib.sha256()
    for path in library_files():
        content = path.read_bytes().replace(b"\r\n", b"\n")
        digest.update(path.relative_to(_ROOT).as_posix().encode() + b"\0" + content + b"\0")
    return digest.hexdigest()


def checkout() -> dict[str, Any]:
    """The commit that the library runs from, if any, and whether files differ from it."""
    try:
        # A library installed inside somebody else's repository is not tracked by it.
        _git("ls-files", "--error-unmatch", Path(__file__).name)
        changes = _git("status", "--porcelain")
        return {"commit": _git("rev-parse", "HEAD"), "tree_changed": bool(changes)}
    except (OSError, subprocess.SubprocessError):
        return {"commit": None, "tree_changed": None}


def _git(*arguments: str) -> str:
    command = ["git", "--no-optional-locks", "-C", str(_ROOT), *arguments]
    return subprocess.run(command, capture_output=True, check=True).stdout.decode().strip()

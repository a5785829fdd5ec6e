"""Remember the results of seeded studies.

Each chapter runs in its own kernel, and several need the same study. The book's build names a
scratch folder in CENSORED_ENTROPY_CACHE, and empties it when the library changes.
"""

import functools
import hashlib
import inspect
import os
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import ParamSpec, TypeVar, cast

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

FOLDER_VARIABLE = "CENSORED_ENTROPY_CACHE"


def remembered(study: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Cache a function whose arguments are told apart by their reprs."""
    results: dict[str, Result] = {}

    @functools.wraps(study)
    def wrapper(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        call = inspect.signature(study).bind(*args, **kwargs)
        call.apply_defaults()
        key = repr((study.__module__, study.__qualname__, call.arguments))
        if key in results:
            return results[key]
        folder = os.environ.get(FOLDER_VARIABLE)
        path = Path(folder, hashlib.sha256(key.encode()).hexdigest()) if folder else None
        if path is not None and path.exists():
            results[key] = cast("Result", pickle.loads(path.read_bytes()))
            return results[key]
        results[key] = study(*args, **kwargs)
        if path is not None:
            partial = path.with_suffix(f".{os.getpid()}")
            partial.write_bytes(pickle.dumps(results[key]))
            partial.replace(path)
        return results[key]

    return wrapper

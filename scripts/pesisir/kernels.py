"""Compile loops over cells, and keep their machine code for the next job.

Numba's own cache misses edits to what a kernel imports, and fails on a type that has been renamed.
It names its files after the function, so that name gets a hash of the module and its imports.
"""

import hashlib
import inspect
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, Literal, TypeVar, cast

import numpy as np
from numba import njit

from pesisir.fingerprints import imported_by

Function = TypeVar("Function", bound=Callable[..., Any])
ONE = np.uint64(1)
"""For unsigned indices. Signed ones would be tested for counting from the end."""


def checked_kernel(function: Function) -> Function:
    """Division by zero raises, as in Python."""
    return _cached(function, "python")


def kernel(function: Function) -> Function:
    """Division follows NumPy. Where nothing raises, numba need not count references to arrays."""
    return _cached(function, "numpy")


def inlined(function: Function) -> Function:
    """For a small step of other kernels."""
    return cast(Function, njit(function, error_model="numpy", forceinline=True))


def _cached(function: Function, error_model: Literal["python", "numpy"]) -> Function:
    function.__qualname__ += f"_{_version(Path(inspect.getfile(function)))}"
    return cast(Function, njit(function, cache=True, error_model=error_model))


@cache
def _version(module: Path) -> str:
    sources = map(Path.read_bytes, [module, *sorted(imported_by(module)[0])])
    return hashlib.sha256(b"".join(sources)).hexdigest()[:16]

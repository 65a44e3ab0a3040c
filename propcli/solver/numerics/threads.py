"""Keeping BLAS's threads out of the kernels' way: idle, they spin on the cores that OpenMP is about to use."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from threadpoolctl import ThreadpoolController


def _blas_libraries() -> list[Any]:
    return _loaded("scipy.linalg" in sys.modules)


@cache
def _loaded(with_scipy: bool) -> list[Any]:
    """SciPy brings a BLAS of its own."""
    return list(ThreadpoolController().select(user_api="blas").lib_controllers)


@contextmanager
def serial_blas(wanted: bool = True) -> Iterator[None]:
    """Holds BLAS to one thread within the block, if that is wanted."""
    counts = [(library, library.num_threads) for library in _blas_libraries() if wanted]
    threaded = [(library, count) for library, count in counts if count > 1]
    try:
        for library, _ in threaded:
            library.set_num_threads(1)
        yield
    finally:
        for library, count in threaded:
            library.set_num_threads(count)

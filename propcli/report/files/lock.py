"""One writer at a time in a folder. The lock ends with its process, however that ends."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

WINDOWS_LOCK = ".propcli.lock"
WINDOWS_PATIENCE = 60.0  # seconds


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Waits until no other run is writing there."""
    descriptor = _acquire(folder)
    try:
        yield
    finally:
        os.close(descriptor)


if sys.platform == "win32":

    def _acquire(folder: Path) -> int:
        """Windows cannot lock a folder, but deletes a temporary file when its last handle closes."""
        deadline = time.monotonic() + WINDOWS_PATIENCE
        while True:
            try:
                return os.open(folder / WINDOWS_LOCK, os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
            except FileExistsError:
                if time.monotonic() > deadline:
                    raise
                time.sleep(0.05)

else:
    import fcntl

    def _acquire(folder: Path) -> int:
        descriptor = os.open(folder, os.O_RDONLY)
        with suppress(OSError):  # some network file systems have no locks
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        return descriptor

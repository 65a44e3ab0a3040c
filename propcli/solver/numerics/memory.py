"""Refusing a grid that would not fit, before anything is allocated."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

from propcli.errors import UnusableError

ALWAYS_FITS = 200e6  # bytes
USABLE_SHARE = 0.8


def usable_memory() -> float:
    """The bytes that one solve may take, within the limits of the machine, the container and the process."""
    import psutil

    limits = [psutil.virtual_memory().total, *cgroup_limits(Path("/"))]
    with suppress(ImportError):
        import resource

        limits.append(resource.getrlimit(resource.RLIMIT_AS)[0])
    return USABLE_SHARE * float(min(limit for limit in limits if limit > 0))


def cgroup_limits(root: Path) -> Iterator[int]:
    """The limits in bytes of this process's control group and each above it, as Slurm and containers set them."""
    groups = ["0::/", "1:memory:/"]
    with suppress(OSError):
        groups += (root / "proc/self/cgroup").read_text().splitlines()
    for _, controllers, name in (line.split(":", 2) for line in groups if line.count(":") > 1):
        if controllers and "memory" not in controllers.split(","):
            continue
        mount, file = ("memory", "memory.limit_in_bytes") if controllers else ("", "memory.max")
        group = PurePosixPath(name.lstrip("/"))
        for level in (group, *group.parents):
            with suppress(OSError, ValueError):
                yield int((root / "sys/fs/cgroup" / mount / level / file).read_text())


def require_memory(size: float, subject: str, grid: tuple[int, ...]) -> None:
    """Raises UnusableError about `subject` if this grid's `size`, in bytes, would not fit."""
    if size <= ALWAYS_FITS:
        return
    usable = usable_memory()
    if size > usable:
        raise UnusableError(
            subject,
            f"{list(grid)} needs {size / 1e9:,.1f} GB of memory, and {usable / 1e9:.1f} GB can be used here; "
            "choose a coarser grid",
        )

"""Writing files without losing any: a file is replaced only if we wrote it and it has not changed since."""

"""What the user is told of a fault that nobody foresaw."""

import platform
import sys
import tempfile
import textwrap
import traceback

from propcli.version import VERSION

UNFORESEEN = "an unforeseen fault in propcli"
LONGEST_CAUSE = 120


def crash_in_words(error: BaseException) -> str:
    """One line, which names the file that the traceback is saved in."""
    cause = textwrap.shorten(f"{type(error).__name__}: {error}", LONGEST_CAUSE)
    details = f"propcli {VERSION}, Python {sys.version}, {platform.platform()}\n{sys.argv}\n\n"
    details += "".join(traceback.format_exception(error))
    try:
        with tempfile.NamedTemporaryFile(prefix="propcli-crash-", suffix=".txt", delete=False) as file:
            file.write(details.encode(errors="replace"))
    except OSError as failure:
        return f"{UNFORESEEN} ({cause}); the details could not be saved ({failure.strerror})"
    return f"{UNFORESEEN} ({cause}); please report it with the details in {file.name}"

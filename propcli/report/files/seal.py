"""A checksum within a file that stands alone, such as an export, by which a later run knows that it is unchanged."""

import hashlib
import re
from collections.abc import Callable

from propcli.report.files.transaction import Judge, Standing

DIGITS = 12
BLANK_SEAL = "sum:" + "0" * DIGITS
SEAL = re.compile(rb"sum:[0-9a-f]{%d}" % DIGITS)


def sealed(data: bytes) -> bytes:
    """The data with their checksum in place of the first seal, which may be BLANK_SEAL."""
    blank = SEAL.sub(BLANK_SEAL.encode(), data, count=1)
    return SEAL.sub(b"sum:" + hashlib.sha256(blank).hexdigest()[:DIGITS].encode(), blank, count=1)


def is_intact(data: bytes) -> bool:
    """Git may have changed a text's line endings, which is no edit."""
    return bool(SEAL.search(data)) and any(sealed(form) == form for form in (data, data.replace(b"\r\n", b"\n")))


def judge_by_seal(is_ours: Callable[[bytes], bool]) -> Judge:
    """`is_ours` recognises our files of this kind, also those that were edited or that an earlier release wrote."""

    def judge(_: str, data: bytes) -> Standing:
        if not is_ours(data):
            return Standing.FOREIGN
        return Standing.UNCHANGED if is_intact(data) else Standing.WORTH_KEEPING

    return judge

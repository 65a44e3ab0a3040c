"""Bytes to text, in the encodings that people's editors and spreadsheets write."""

import codecs
import difflib
import re
import unicodedata
from collections.abc import Iterable

from propcli.basics.text import printable
from propcli.errors import CaseError

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Kana, Greek, full-width forms, or two common kanji in a row: bytes that Western text does not use in this way.
SHIFT_JIS_SIGNS = re.compile(rb"[\x81-\x84][\x40-\xfc]|(?:[\x88-\x9f][\x40-\xfc]){2}|[\x88-\x90][\x80-\xfc]")
LOOKALIKES = str.maketrans(
    dict.fromkeys("−‒–—―‐‑﹣ー", "-")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\u202a\u202c\xad")
)
RAISED_DIGIT = re.compile(r"(?<=\d)(?=[⁰¹²³⁴⁵⁶⁷⁸⁹⁻¼½¾])")


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """The text, with every line ending as a line feed."""
    encoding = next((marked for mark, marked in MARKS if data.startswith(mark)), encoding) or _detect(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise CaseError(f'{name}: "{encoding}" is not an encoding; try utf-8, utf-16, shift-jis or cp1252') from None
    except UnicodeError:
        raise CaseError(f"{name}: is not {encoding} text; save it as UTF-8, or give a table's `encoding`") from None
    if "\0" in text:
        raise CaseError(f"{name}: is not a text file; save it as UTF-8 text")
    return re.sub(r"\r+\n|\r", "\n", text).lstrip("\ufeff").rstrip("\x1a")


def _detect(data: bytes) -> str:
    even = data[:4096:2].count(0)
    odd = data[1:4096:2].count(0)
    if max(even, odd) > min(len(data), 4096) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    for encoding in ("utf-8", "cp932") if SHIFT_JIS_SIGNS.search(data) else ("utf-8",):
        try:
            data.decode(encoding)
        except UnicodeError:
            continue
        return encoding
    return "cp1252"


def plain(text: str) -> str:
    """Full-width forms, Unicode minus signs and odd spaces as their plain forms."""
    if text.isascii():
        return text.strip()
    # Otherwise 10² would turn into 102.
    return unicodedata.normalize("NFKC", RAISED_DIGIT.sub("^", text).translate(LOOKALIKES)).strip()


def closest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    by_folded = {choice.casefold(): choice for choice in choices}
    matches = difflib.get_close_matches(word.casefold(), by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def suggestion(word: str, choices: Iterable[str]) -> str:
    choices = list(choices)
    match = closest(word, choices)
    return f'did you mean "{match}"?' if match else f"choose from {', '.join(choices)}"


def quoted(text: object) -> str:
    text = printable(str(text))
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'

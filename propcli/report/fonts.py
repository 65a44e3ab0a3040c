"""Fonts for users' text: Matplotlib's own, and then installed ones for the characters that it lacks."""

from contextlib import suppress
from functools import cache, lru_cache

from matplotlib import font_manager, ft2font

USUAL_FONT = "DejaVu Sans"


def fonts_for(text: str) -> tuple[list[str], str]:
    """The families to draw this with, and the characters that none of them has."""
    families, missing = _covering(frozenset(c for c in text if not c.isascii()))
    return list(families), "".join(dict.fromkeys(character for character in text if character in missing))


@lru_cache(maxsize=64)
def _covering(characters: frozenset[str]) -> tuple[tuple[str, ...], frozenset[str]]:
    families = [USUAL_FONT]
    missing = _lacking(font_manager.findfont(USUAL_FONT), characters)
    for name, path in _installed().items() if missing else ():
        still_missing = _lacking(path, missing)
        if still_missing != missing:
            families.append(name)
            missing = still_missing
            if not missing:
                break
    return tuple(families), missing


def _lacking(path: str, characters: frozenset[str]) -> frozenset[str]:
    with suppress(OSError, RuntimeError):
        font = ft2font.FT2Font(path)
        return frozenset(character for character in characters if not font.get_char_index(ord(character)))
    return characters


@cache
def _installed() -> dict[str, str]:
    """A file for each upright family. Matplotlib's list is as old as its cache, so the system is asked again."""
    manager = font_manager.fontManager
    for path in set(font_manager.findSystemFonts()) - {font.fname for font in manager.ttflist}:
        with suppress(OSError, RuntimeError, ValueError, NotImplementedError):
            manager.addfont(path)
    # "Last Resort" has a placeholder box for every character.
    usable = (font for font in manager.ttflist if font.style == "normal" and not font.name.startswith("Last Resort"))
    return {font.name: font.fname for font in sorted(usable, key=lambda font: ("Sans" not in font.name, font.name))}

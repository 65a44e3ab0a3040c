"""The headings that CFD programs give to positions and Cartesian velocities in their CSV exports."""

import re
from collections.abc import Sequence

from propcli.case.tables.columns import peeled

AXES = dict(zip("xyzijk012uvw", "xyz" * 4, strict=True))
UNIT = r"(?:\s*[(\[]\s*(?P<unit>[^\])]*?)\s*[)\]])?"
# For each program: a velocity's heading, and a position's.
PATTERNS = {
    "STAR-CCM+": (r"(?:mean of )?velocity\[(?P<axis>[ijk])\]", r"(?:position|centroid)\[(?P<axis>[xyz])\]"),
    "ParaView": (
        r"(?:u|umean|vel|velocity)[:_](?P<axis>[012])",
        r"(?:points|coordinates|cell ?centers)[:_](?P<axis>[012])",
    ),
    "OpenFOAM raw": (r"(?:u|umean)_(?P<axis>[xyz])", r"(?P<axis>[xyz])"),
    "CFD export": (
        r"(?=.*vel)(?:velocity[ _]?)?(?P<axis>[xyzuvw])(?:[- _]?velocity)?",
        r"(?=.*coordinate)(?:coordinate[ _]?)?(?P<axis>[xyz])(?:[- _]coordinate)?",
    ),
}
PLAIN_COMPONENT = re.compile(r"([uvw])(\s*/\s*[uv]\w{0,4}|/u∞)?", re.IGNORECASE)


def translate(titles: Sequence[str]) -> tuple[str, dict[str, str]]:
    """The program, which writes speeds and not fractions, and our heading for each of its own."""
    for program, patterns in PATTERNS.items():
        velocities, positions = (_matched(titles, *pair) for pair in zip(patterns, ("v", ""), strict=True))
        if velocities:
            return program, positions | velocities
    # Beside u and v, w is the upward velocity and not the wake fraction.
    matches = {title: PLAIN_COMPONENT.fullmatch(peeled(title)[0]) for title in titles}
    plain = {title: match[1].lower() for title, match in matches.items() if match}
    if sorted(plain.values()) != ["u", "v", "w"]:
        return "", {}
    return "", {title: f"v{AXES[axis]}{title[len(peeled(title)[0]) :]}" for title, axis in plain.items()}


def _matched(titles: Sequence[str], pattern: str, prefix: str) -> dict[str, str]:
    matches = {title: re.fullmatch(pattern + UNIT, title.lstrip("# "), re.IGNORECASE) for title in titles}
    return {
        title: prefix + AXES[match["axis"].lower()] + (f" [{match['unit']}]" if match["unit"] else "")
        for title, match in matches.items()
        if match
    }

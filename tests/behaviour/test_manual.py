"""Every command that the manual shows is run."""

import re
from difflib import SequenceMatcher

import pytest
from support import ROOT

from propcli.commands import COMMANDS
from tools import manual

NUMBER = re.compile(r"(?<![\w.])-?\d+(?:\.(\d+))?(?![\w.]*\w)")
PLACEHOLDER = "<number>"
# A result may differ in its last printed figure between processors.
USUAL_TOLERANCE = 0.002
# A search stops anywhere on a flat optimum, and the blade's cavitation and vibration move with it.
AFTER_A_SEARCH = {"tutorial.md": 0.1, "optimise-blade.md": 0.1}
SMALL_AFTER_A_SEARCH = 0.05  # a margin


def differences(shown, fresh, tolerance, floor=0.0):
    """The numbers that differ, and a complaint if more than a line or two of the words do."""
    old, new = (NUMBER.sub(f" {PLACEHOLDER} ", text).replace("─", "").split() for text in (shown, fresh))
    old_numbers, new_numbers = (list(NUMBER.finditer(text)) for text in (shown, fresh))
    matcher = SequenceMatcher(None, old, new, autojunk=False)
    found = [] if matcher.ratio() >= (0.85 if floor else 1) else ["the words differ"]
    for at_old, at_new, count in matcher.get_matching_blocks():
        first_old = old[:at_old].count(PLACEHOLDER)
        first_new = new[:at_new].count(PLACEHOLDER)
        for index in range(old[at_old : at_old + count].count(PLACEHOLDER)):
            was = old_numbers[first_old + index]
            now = new_numbers[first_new + index]
            last_figure = 10.0 ** -len(was[1]) if was[1] else 0.0
            if abs(float(now[0]) - float(was[0])) > tolerance * abs(float(was[0])) + max(1.01 * last_figure, floor):
                found.append(f"{was[0]} is now {now[0]}")
    return found


@pytest.mark.parametrize("page", manual.PAGES, ids=lambda page: page.name)
def test_a_page_shows_what_its_commands_give(page):
    fresh = manual.rerun(page)
    assert all(path.is_file() for path in fresh.pictures)
    shown = manual.BLOCK.findall(page.read_text(encoding="utf-8"))
    limits = (AFTER_A_SEARCH[page.name], SMALL_AFTER_A_SEARCH) if page.name in AFTER_A_SEARCH else (USUAL_TOLERANCE,)
    for (_, old), (_, new) in zip(shown, manual.BLOCK.findall(fresh.text), strict=True):
        assert differences(old, new, *limits) == [], "run `make docs`"


def test_one_wrong_number_is_found():
    shown = "Delivered power  6397 kW\nEfficiency eta0  0.5750"
    assert differences(shown, shown.replace("0.5750", "0.5751"), USUAL_TOLERANCE) == []
    assert differences(shown, shown.replace("6397", "6460"), USUAL_TOLERANCE) == ["6397 is now 6460"]
    assert differences(shown, shown.replace("6397", "12794"), 0.1, SMALL_AFTER_A_SEARCH) == ["6397 is now 12794"]


def test_equations_are_numbered_in_order_and_each_that_the_code_cites_exists():
    counts = {}
    for page in ROOT.glob("docs/theory/*.md"):
        numbers = [int(number) for number in re.findall(r"\\tag\{(\d+)\}", page.read_text(encoding="utf-8"))]
        assert numbers == list(range(1, len(numbers) + 1)), page.name
        counts[page.name] = len(numbers)
    source = " ".join(" ".join(path.read_text(encoding="utf-8").split()) for path in ROOT.glob("propcli/**/*.py"))
    cited = re.findall(r"theory/([\w-]+\.md), equations? (?:\d+ (?:and|to) )?(\d+)", source)
    assert len(cited) > 50
    assert [(page, number) for page, number in cited if int(number) > counts[page]] == []


@pytest.mark.parametrize("command", COMMANDS)
def test_each_commands_page_has_a_case_its_output_and_a_picture(command):
    text = (ROOT / "docs" / f"{command}.md").read_text(encoding="utf-8")
    assert f"```console\n$ propcli {command} " in text
    assert manual.NAMED.search(text)
    assert manual.PICTURE.search(text)


def test_links_lead_somewhere():
    for page in (ROOT / "README.md", ROOT / "CHANGELOG.md", *ROOT.glob("docs/**/*.md")):
        for name, anchor in re.findall(r"\]\(([^)#\s:]*)(?:#(\S+?))?[) ]", page.read_text(encoding="utf-8")):
            target = page.parent / name if name else page
            assert target.exists(), (page.name, name)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], anchor

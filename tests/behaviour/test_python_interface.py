"""Cases from mappings, and reports that write their files."""

import json
import pickle
from html.parser import HTMLParser

import numpy as np
import pytest
from support import B4_70, CASES, case_path, example

import propcli

GEOMETRY = CASES / "dtmb4119/geometry.csv"


def curve(radial):
    keys = {"diameter": "304.8 mm", "blades": np.int64(3), "radial": radial}
    return propcli.open_water(propcli.load_case({"propeller": keys, "open_water": {"J": np.array([0.7]), "rps": 10}}))


def test_a_frame_arrays_and_a_path_are_the_same_table():
    pandas = pytest.importorskip("pandas")
    frame = pandas.read_csv(GEOMETRY, comment="#")
    forms = frame, frame.set_index(frame.columns[0]), frame.to_records(index=False), {n: frame[n].values for n in frame}
    expected = curve(GEOMETRY).tables["open_water"]
    assert [curve(form).tables["open_water"] for form in forms] == [expected] * len(forms)


def test_provenance_tells_two_mappings_apart():
    cases = [propcli.load_case({"propeller": B4_70 | {"pitch_ratio": pitch}}) for pitch in (0.8, 0.9)]
    assert cases[0].reading.files.hashes() != cases[1].reading.files.hashes()


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"diameter": 250}, '<mapping>: propeller.diameter is 250 m; did you mean "250 mm"'),
        ({"diamter": 0.25}, "propeller.diamter is not a known key"),
        ({"hub_ratio": np.nan}, "propeller.hub_ratio"),
        ({"blades": {4}}, "propeller.blades is a set"),
    ],
)
def test_a_mapping_is_checked_like_a_file(change, said):
    with pytest.raises(propcli.CaseError, match=said):
        propcli.load_case({"propeller": B4_70 | change})


def test_a_report_writes_what_the_command_does(cli, tmp_path):
    cli("size", case_path("size-merchant"), "--out", "theirs", "--no-plots")
    report = pickle.loads(pickle.dumps(propcli.size(example("size-merchant"))))
    paths = report.write(tmp_path / "ours", plot_format=None)
    assert {p.name: p.read_bytes() for p in paths} == {p.name: p.read_bytes() for p in (tmp_path / "theirs").iterdir()}
    with pytest.raises(propcli.CaseError, match="choose png"):
        report.write(tmp_path / "ours", "jpg")


def test_the_page_escapes_text_names_nothing_outside_and_hides_what_was_not_computed(tmp_path):
    class Page(HTMLParser):
        def __init__(self):
            super().__init__()
            self.tags = []
            self.text = ""

        def handle_starttag(self, tag, attributes):
            self.tags.append(tag)
            assert all(value.startswith("data:") for name, value in attributes if name in ("src", "href"))

        def handle_data(self, data):
            self.text += data

    title = "<script>alert(1)</script> & {{7*7}}"
    report = propcli.size(example("size-merchant", f"title={json.dumps(title)}"))
    report.unshown.add("tau_c")
    report.write(tmp_path, None, html=True)
    page = Page()
    page.feed((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert (page.tags.count("script"), page.tags.count("canvas")) == (1, 1)
    for text in (
        title,
        "5934 kW",
        "7.7166667 m/s (15 kn)",
        "ship.rps2 rps (120 rpm)",
        "ship.wake_fraction",
        "V [kn] → V",
        "Keller's or Burrill's",
    ):
        assert text in page.text
    assert "tau_c" not in page.text
    assert "tau c" not in page.text

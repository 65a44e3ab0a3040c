"""Tables as people save them give the clean table's values, or a message."""

import io

import numpy as np
import openpyxl
import pytest

from propcli import CaseError
from propcli.case import limits

CLEAN = "J,KT,10KQ\n0.5,0.285,0.477\n0.7,0.200,0.360\n0.9,0.120,0.239\n"
VALUES = np.array([[0.5, 0.7, 0.9], [0.285, 0.2, 0.12], [0.0477, 0.036, 0.0239]])
ROWS = CLEAN.split("\n", 1)[1]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
FULL_WIDTH = str.maketrans("0123456789.", "０１２３４５６７８９．")


@pytest.fixture
def read(tmp_path, make_case):
    def measured(data, **options):
        (tmp_path / "table.csv").write_bytes(data.encode() if isinstance(data, str) else data)
        table = make_case(propeller={"measured": {"file": "table.csv", **options}}).propeller.measured
        return np.array([table["J"], table["KT"], table["KQ"]])

    return measured


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


SHEET = [["Open water"], [], [None, "J", "K_T", "K_Q"], *([None, *row] for row in VALUES.T.tolist())]
SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "shift-jis": ("単独試験\n" + CLEAN.translate(FULL_WIDTH)).encode("cp932"),
    "windows-1252": ("Hélice à 15 °C, m²\n" + CLEAN).encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "doubled returns": CLEAN.replace("\n", "\r\r\n"),
    "decimal commas": EUROPEAN,
    "quoted decimal commas": "".join('"' + line.replace(";", '","') + '"\n' for line in EUROPEAN.split()),
    "spaces": CLEAN.replace(",", "   ").replace("10KQ", "10 KQ"),
    "spaces and decimal commas": EUROPEAN.replace(";", " "),
    "commented header": "# J KT 10KQ\n" + ROWS.replace(",", " "),
    "markdown": "| J | KT | 10KQ |\n|---|---|---|\n" + "".join(f"|{r.replace(',', '|')}|\n" for r in ROWS.split()),
    "title and notes": "Test 12, tank B\nJ and KT as measured\n\n" + CLEAN + "\nSource: report 7\n",
    "units row": "J,KT,10KQ\n[-],[-],[-]\n" + ROWS,
    "trailing separators": CLEAN.replace("\n", ",,\n,,,,\n"),
    "spellings": "j [-], K_T (-), 10*Kq\n" + ROWS,
    "other columns": "run,J,KT,10KQ,eta\n" + "".join(f"A{i},{row},0.5\n" for i, row in enumerate(ROWS.split())),
    "reversed": "J,KT,10KQ\n" + "\n".join(ROWS.split()[::-1]),
    "a remark beside a row": CLEAN.replace("0.360\n", "0.360,run again\n"),
    "a remark among spaces": CLEAN.replace(",", " ").replace("0.360\n", "0.360 <- run again at 3 pm\n"),
    "a preamble of numbers": "P 1234\n4,0.25,0.7\n\n" + CLEAN,
    "a table above": "r/R,c/D,P/D\n0.2,0.2,1\n0.7,0.3,1\n\n" + CLEAN,
    "a table below": CLEAN + "\nShip at 14 kn\nVs,PD,rpm\n12,4000,80\n14,6000,95\n",
    "a table beside": "J,KT,10KQ,,Vs,PD\n" + ROWS.replace("\n", ",,12,4000\n") + ",,,,14,6000\n",
    "a table to the left": "Vs,PD,,J,KT,10KQ\n" + "".join(f",,,{row}\n" for row in ROWS.split()),
    "names over symbols": "Advance ratio,Thrust,Torque\n" + CLEAN,
    "names on two rows": "Advance,Thrust,10 x\nratio,coefficient,KQ\n" + ROWS,
    "a group over two columns": "J,Measured,\n,KT,10KQ\n" + ROWS,
    "labels in brackets": "J,KT (model),10KQ [Run 4]\n" + ROWS,
    "a factor in brackets": "J,KT,KQ (x10)\n" + ROWS,
    "forces beside coefficients": "J,KT,10KQ,T [N],T [°C]\n" + ROWS.replace("\n", ",100,15\n"),
    "tecplot": 'VARIABLES = "J"\n"KT" "10KQ"\nZONE I=3, DATAPACKING=BLOCK\n0.5 0.7 0.9 .285\n.2 .12 .477 .36 .239\n',
    "workbook": workbook(notes=[["nothing"]], data=SHEET),
}
DOUBTFUL = {
    "unquoted decimal commas": (CLEAN.replace(".", ","), "table.csv:2: has 6 cells under 3 headings"),
    "typing slip": (CLEAN.replace("0.200", "0.2OO"), 'table.csv:3: KT "0.2OO"'),
    "blank": (CLEAN.replace("0.200", ""), "table.csv:3: KT is blank"),
    "blank among spaces": (CLEAN.replace("0.200,", "  ").replace(",", " "), "table.csv:3"),
    "no headings": (ROWS, "no row of headings"),
    "no rows": ("J,KT,KQ\n", "no rows"),
    "missing column": (CLEAN.replace("KT", "TK"), 'no column KT; is "TK" meant?'),
    "10KQ headed KQ": (CLEAN.replace("10KQ", "KQ"), "if it is 10KQ"),
    "KQ headed 10KQ": (CLEAN.replace(",0.477", ",0.0477"), "more than the ideal efficiency"),
    "two sheets": (workbook(a=SHEET, b=SHEET), "choose one with `sheet`"),
    "broken workbook": (workbook(a=SHEET)[:200], "not a workbook"),
    "binary": (bytes(range(256)), "text"),
    "rival columns": ("J,KT,10KQ,KT\n" + ROWS.replace("\n", ",0.1\n"), "both give KT"),
    "summary row": (CLEAN + "mean,0.2,0.36\n", "table.csv:5"),
    "trailing minus": (CLEAN.replace("0.120", "0.120-"), 'KT "0.120-" is not a number'),
    "labelled total": ("run," + CLEAN.replace("\n0", "\nA,0") + "Total,2.1,0.605,1.076\n", "row of totals"),
    "unknown headings": ("a,b,c\n" + ROWS, "none of its headings (a, b, c)"),
    "two labelled curves": ("J,KT (a),KT (b),10KQ\n0.5,0.285,0.286,0.477\n0.7,0.2,0.2,0.36\n", '"KT (a)" and "KT (b)"'),
    "an unknown factor": ("J,KT (x1000),10KQ\n" + ROWS, "x1000"),
    "two curves in one column": (CLEAN + "0.5,0.385,0.677\n0.7,0.3,0.56\n", "table.csv:5: a second curve"),
    "a deck": ("wake\n4 2\n.1 .2 .3 .4\n1 2 3\nend\n.5\n.1 .2 .3 .4 .5\n1 2\n", "input deck"),
    "too long": (CLEAN + "\n" * limits.TABLE_ROWS, "over the limit"),
}


@pytest.mark.parametrize("form", SAVED)
def test_saved_forms_give_the_clean_values(read, form):
    assert read(SAVED[form]) == pytest.approx(VALUES)


@pytest.mark.parametrize("form", DOUBTFUL)
def test_doubtful_tables_are_refused_with_the_cause(read, form):
    data, expected = DOUBTFUL[form]
    with pytest.raises(CaseError) as caught:
        read(data)
    assert expected in str(caught.value)


def test_options_name_columns_and_sheets(read):
    assert read(ROWS, columns=["J", "KT", "10KQ"]) == pytest.approx(VALUES)
    assert read("a,b,c\n" + ROWS, columns={"J": "a", "KT": "b", "10KQ": "c"}) == pytest.approx(VALUES)
    assert read(workbook(a=SHEET[:-1], b=SHEET), sheet="b") == pytest.approx(VALUES)


def test_rows_and_ranges_pick_a_table(read):
    other = "J,KT,10KQ\n0.5,0.385,0.677\n0.7,0.3,0.56\n"
    for rows in ("6-9", "7-9", [6, 9], "6-"):
        assert read(f"{other}\nSecond\n{CLEAN}", rows=rows) == pytest.approx(VALUES)
    assert read(CLEAN + ROWS.replace("0.2", "0.3"), rows="2-4") == pytest.approx(VALUES)
    beside = [["J", "KT", "KQ"] * 2, *([0.1, 0.3, 0.04, *row] for row in VALUES.T.tolist())]
    assert read(workbook(a=beside), range="D1:F4") == pytest.approx(VALUES)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{CLEAN}\nHigher pitch\n{CLEAN}", ":7: a second table"),
        (f"{CLEAN}\nSecond day\n1.0,0.07,0.17\n", ":7: more rows follow"),
        ("J,KT,10KQ,,J,KT,10KQ\n" + ROWS.replace("\n", ",,0.1,0.4,0.6\n"), "stands beside"),
        ("J,KT,10KQ,KTT\n" + ROWS.replace("\n", ",0.3\n"), '"KTT" looks like a duct'),
        ("J,KT,10KQ,KT corrected\n0.5,0.285,0.477,0.29\n0.7,0.2,0.36,0.21\n", '"KT corrected" could be that too'),
    ],
)
def test_what_is_left_out_and_may_matter_is_named(tmp_path, make_case, text, expected):
    (tmp_path / "table.csv").write_text(text)
    (warning,) = make_case(propeller={"measured": "table.csv"}).reading.warnings
    assert expected in warning


def test_hidden_rows_are_skipped_unless_picked(tmp_path, make_case):
    book = openpyxl.load_workbook(io.BytesIO(workbook(a=SHEET)))
    book.active.row_dimensions[5].hidden = True
    book.save(tmp_path / "test.xlsx")
    case = make_case(propeller={"measured": "test.xlsx"})
    assert case.propeller.measured["J"].tolist() == [0.5, 0.9]
    assert "hidden rows 5 are skipped" in case.reading.warnings[0]
    assert "rows: 3-6" in case.reading.warnings[0]
    case = make_case(propeller={"measured": {"file": "test.xlsx", "rows": "3-6"}})
    assert (len(case.propeller.measured), case.reading.warnings) == (3, [])


def test_random_tables_come_back_from_random_styles(read):
    rng = np.random.default_rng(3)
    for _ in range(60):
        values = VALUES * rng.uniform(0.97, 1.03, VALUES.shape)
        separator = rng.choice([",", ";", "\t", "  ", ", "])
        mark = "." if "," in separator else rng.choice([".", ","])
        order = rng.permutation(3)
        form = rng.choice([".10f", ".10e", "+.10E"])
        lines = [separator.join(np.array(["J", "K_T", "Kq"])[order])]
        lines += [
            separator.join(format(v, form).replace(".", mark) for v in row[order]) for row in rng.permutation(values.T)
        ]
        text = rng.choice(["\n", "\r\n", "\r", "\n\n"]).join(lines)
        assert read(text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))) == pytest.approx(values, abs=1e-9)


def test_damaged_files_never_crash_the_reader(read):
    rng = np.random.default_rng(4)
    refused = 0
    for _ in range(300):
        data = bytearray(CLEAN.encode())
        for position in rng.integers(len(data), size=3):
            data[position] = rng.choice(list(b'",;\t\n #[(-e0\xb0\x00'))
        try:
            assert np.isfinite(read(bytes(data))).all()
        except CaseError:
            refused += 1
    assert refused > 150

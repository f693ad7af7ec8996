"""Seats files and curves as people save them."""

import csv
import io

import openpyxl
import pandas as pd
import pytest

import parlmodel as pm

NAMES = ["Réveil", "NA", "None", "R&D_50% $x$", "=1+1", "Law, Order; More"]
SEATS = [
    ["party", "seats", "coalition"],
    *zip(NAMES, range(10, 70, 10), ["Côte", "Côte", *[""] * 4], strict=True),
    ["Independents", 5, ""],
]
CHAMBER = pm.Chamber([pm.Party(*row) for row in SEATS[1:-1]], 5)
CURVE = [
    ["label", "n_ind", "acceptance", "welfare", "q"],
    ["Côte", 0, 70.5, 0.125, "2/3"],
    ["NA", 1000, 1.25, -0.5, "2/3"],
]
CURVES = pd.DataFrame(CURVE[1:], columns=CURVE[0])


def text(rows, delimiter=",", end="\n", **more):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator=end, **more).writerows(rows)
    return stream.getvalue()


def workbook(*sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def commas(rows):
    return [
        [str(cell).replace(".", ",") if isinstance(cell, float) else cell for cell in row] for row in rows
    ]


WAYS = {
    "clean": lambda rows: text(rows).encode(),
    "semicolons and decimal commas": lambda rows: text(commas(rows), ";", "\r\n").encode(),
    "quoted decimal commas": lambda rows: text(commas(rows), quoting=csv.QUOTE_ALL).encode(),
    "tabs": lambda rows: text(rows, "\t").encode(),
    "byte-order mark": lambda rows: text(rows).encode("utf-8-sig"),
    "UTF-16": lambda rows: text(rows, "\t", "\r\n").encode("utf-16"),
    "UTF-16 unmarked": lambda rows: text(rows).encode("utf-16-be"),
    "Windows-1252": lambda rows: text(rows).encode("cp1252"),
    "old Mac line ends": lambda rows: text(rows, end="\r").encode(),
    "loose headers": lambda rows: text(
        [[f" {h.upper().replace('_', ' ')} " for h in rows[0]], *rows[1:]]
    ).encode(),
    "empty rows": lambda rows: text([[], rows[0], ["", ""], *rows[1:], [], [" "]]).encode(),
    "a title": lambda rows: text([["Seats, by party"], [], *rows], ";").encode(),
    "extra columns": lambda rows: text([[f"x{i}", *row, "note"] for i, row in enumerate(rows)]).encode(),
    "a total": lambda rows: text([*rows, ["TOTAL:", 215]]).encode(),
    "xlsx": lambda rows: workbook([["Notes"]], [["A title"], [], *rows, ["Total", "=SUM(B4:B10)"]]),
}


@pytest.fixture
def save(tmp_path):
    def write(contents):
        (tmp_path / "file.csv").write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return tmp_path / "file.csv"

    return write


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("way", WAYS)
def test_every_way_gives_the_clean_result(way, save):
    assert pm.read_chamber(save(WAYS[way](SEATS))) == CHAMBER
    pd.testing.assert_frame_equal(pm.read_curves(save(WAYS[way](CURVE))), CURVES)


def test_numpy_savetxt_output(save):
    curves = pm.read_curves(save("# n_ind acceptance\n0.000 7.0e+01\n2.000   6.9e+01\n"))
    assert curves.to_dict("list") == {"n_ind": [0, 2], "acceptance": [70, 69]}


def test_sums_are_told_from_parties(save):
    rows = "Total,20\na,1\nb,2\nLeft total,3\nc,4\nd,13\nSubtotal,17\nChamber total,20"
    assert [party.name for party in pm.read_chamber(save(f"party,seats\n{rows}")).parties] == list("abcd")
    assert pm.read_chamber(save("party,seats\na,1\nb,2\nTotal Reform,5")).seats == 8
    assert len(pm.read_curves(save("label,n_ind,welfare\ntotal,0,1\ntotal,1,1\ntotal,2,1"))) == 3


def test_a_merged_coalition_cell_covers_its_rows(save):
    book, stream = openpyxl.load_workbook(io.BytesIO(workbook(SEATS))), io.BytesIO()
    book.worksheets[1].merge_cells("C2:C3")
    book.save(stream)
    assert pm.read_chamber(save(stream.getvalue())) == CHAMBER


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a,1\nb,2\n A ,3", "row 4: 'A' is a duplicate of .*row 2"),
        ("a,1\nIndependent,2\nindependents,3", "row 4.*duplicate"),
        ("a,1\n\nb,-2", "row 4: seats must be a whole number.*'-2'"),
        ("a,1\nb,2.5", "row 3: seats must be a whole number"),
        ("a,1\nb,", "row 3: seats is missing"),
        ("a,1\nb,100%", "row 3: seats must be a plain count"),
        ("a,1\n,2", "row 3: party is missing"),
        ("a,1.000", "row 2: seats '1.000' may hold a decimal mark or a thousands mark"),
        ("a,1\nLaw, Order,2", "row 3 has more cells than the header"),
        ('"a,1\nb,2', "quotation mark"),
        ("a,1\nb,2\nTotal,4", "row 4: the total is 4, but the rows sum to 3"),
        ("Independents,4", "number of parties"),
        ("", "no rows"),
    ],
)
def test_bad_seats_name_their_row(rows, message, save):
    with pytest.raises(ValueError, match=message):
        pm.read_chamber(save(f"party,seats\n{rows}"))


@pytest.mark.parametrize(
    ("read", "contents", "message"),
    [
        (pm.read_chamber, "name,count\na,1", "no header row with the columns party and seats"),
        (pm.read_chamber, "party,seats,Seats\na,1,2", "two columns named seats"),
        (pm.read_chamber, workbook(SEATS, SEATS), "several sheets"),
        (pm.read_chamber, workbook(SEATS)[:200], "cannot be read as an xlsx"),
        (pm.read_chamber, b"\xd0\xcf\x11\xe0", "save it as xlsx"),
        (pm.read_chamber, b"party,seats\n\x81,1", "save it as UTF-8"),
        (pm.read_curves, "n_ind,acceptance\n0,70,5", "row 2 has more cells.*decimal comma"),
        (pm.read_curves, "n_ind,acceptance\n0,high", "row 2: acceptance must be a number, not 'high'"),
        (pm.read_curves, "n_ind;acceptance\n998;1\n1.000;1", "row 3: n_ind '1.000' may hold"),
    ],
)
def test_ambiguous_files_name_the_cause(read, contents, message, save):
    with pytest.raises(ValueError, match=message):
        read(save(contents))


@pytest.mark.parametrize(
    ("read", "contents", "message"),
    [
        (pm.read_chamber, "party,seats,coalition\na,1,-\nb,2,-", "marked '-' form a coalition"),
        (pm.read_chamber, "party,seats\na,1\nb,2\nc,3\nYhteensä,6", "equals the sum above it"),
        (pm.read_chamber, "party,seats\nПартия,1".encode("cp1251"), "suggests another encoding"),
        (pm.read_curves, "q,n_ind,welfare\n02-Mar,0,1", "spreadsheet's date"),
    ],
)
def test_doubtful_files_warn(read, contents, message, save):
    with pytest.warns(UserWarning, match=message):
        read(save(contents))

"""What a spreadsheet shows its user, beyond the plain values of its cells."""

import zipfile

import pytest
from openpyxl.styles import Font

from ifc_sni.errors import InputError
from ifc_sni.project import load_project
from ifc_sni.project.notation import parse_reinforcement
from ifc_sni.project.sheets import limits
from tests.project.made import load, said, workbook


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("ukuran (cm)", "100x120", {"size_mm": "(1000.0, 1200.0)"}),
        ("ukuran (m)", "0,3x0,5", {"size_mm": "(300.0, 500.0)"}),
        ("size_mm", "30/50", {"size_mm": "(300.0, 500.0)"}),
        ("sengkang (cm)", "Ø8-45", {"ties": "P8-450"}),
        ("tulangan pokok (cm)", "D10-40", {"main_bars": "D10-400"}),
        ("rebound", "30,32,31,33", {"rebound": "(30.0, 32.0, 31.0, 33.0)"}),
        ("notes\tremarks", "retak\tsudut", {"notes": "retak; sudut"}),
    ],
)
def test_a_cell_is_read_with_its_header(tmp_path, header, cell, expected):
    (row,) = load(tmp_path, survey=f"element\t{header}\nK1\t{cell}\n").survey
    assert said(row) == expected


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [
        ("ukuran (cm)", "300x500", "could be in mm or cm"),
        ("hammer_fc_MPa", "11,50,12,50", "could be read two ways"),
        ("spalling_mm", "20-30", "'20-30' is not a number"),
        ("ties", "D10/13", "not bars at a spacing"),
    ],
)
def test_a_cell_with_two_readings_is_refused(tmp_path, header, cell, cause):
    with pytest.raises(InputError, match=cause):
        load(tmp_path, survey=f"element\t{header}\nK1\t{cell}\n")


@pytest.mark.parametrize(
    "text",
    ["Ø10/150", "Ø.10-150", "phi 10 jarak 150", "Ө10 c/c 150", "Ø10-@150", r"\U+220510-150"],
)
def test_further_spellings_of_plain_bars(text):
    assert str(parse_reinforcement(text)) == "P10-150"


def test_a_dash_before_the_size_is_no_spacing():
    assert str(parse_reinforcement("5D-19")) == "5D19"


@pytest.mark.parametrize("encoding", ["cp850", "mac_roman"])
def test_the_sign_survives_the_other_kinds_of_csv_that_excel_saves(tmp_path, encoding):
    (row,) = load(tmp_path, schedule="element,ties\nK1,Ø10-150\n".encode(encoding)).schedule
    assert said(row) == {"ties": "P10-150"}


def test_a_unit_in_a_number_format_is_read(tmp_path):
    book = workbook(["element", "mutu beton", "spalling_mm", "cover_mm"], ["K1", 75, 3, 40])
    for cell, shown in {"B2": '"K-"0', "C2": '0\\ "cm"', "D2": "_-* #,##0_-;\\-* #,##0"}.items():
        book.active[cell].number_format = shown
    (row,) = load(tmp_path, survey=book).survey
    assert (row.fc_MPa, row.spalling_mm, row.cover_mm) == pytest.approx((0.083 * 75, 30, 40))


def test_a_value_that_is_struck_through_is_refused(tmp_path):
    book = workbook(["element", "bars"], ["K1", "12D22"])
    book.active["B2"].font = Font(strike=True)
    with pytest.raises(InputError, match=r"row 2.*'12D22' is struck through"):
        load(tmp_path, schedule=book)


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ("1,2,3", "row 2 only numbers the columns"),
        ("(1),(2),(3)", "row 2 only numbers the columns"),
        ("Lantai 2,,", "'Lantai 2' does not limit the rows"),
        ("Catatan: diukur ulang,,", "'Catatan: diukur ulang' was not read"),
    ],
)
def test_a_row_about_no_member_is_noted(tmp_path, line, note):
    project = load(tmp_path, survey=f"element,storey,grade\n{line}\nK1,,heavy\n")
    assert [row.name for row in project.survey] == ["K1"]
    assert [note in each for each in project.notes] == [True]


def test_a_worksheet_named_for_a_storey_is_noted(tmp_path):
    book = workbook(["element", "bars"], ["K1", "12D22"])
    book.active.title = "Lt 2"
    assert "'Lt 2' does not limit the rows" in load(tmp_path, schedule=book).notes[0]


FAR_RIGHT = b"".join(
    b'<row r="%d"><c r="XFD%d"><v>1</v></c></row>' % (row, row) for row in range(3, 700)
)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"</sheetData>", FAR_RIGHT + b"</sheetData>", "limit"),
        (b"<pageM", b"<mergeCells><mergeCell ref='C1:XFD999'/></mergeCells><pageM", "limit"),
        (
            b"<pageM",
            b'<hyperlinks><hyperlink ref="C:D" location="A1"/></hyperlinks><pageM',
            "limit",
        ),
        (b"<worksheet", b'<!DOCTYPE worksheet [<!ENTITY e "K1">]><worksheet', "document type"),
    ],
    ids=["far right", "merged", "linked", "entity"],
)
def test_a_small_workbook_that_would_swell_is_refused(tmp_path, old, new, cause):
    workbook(["element", "bars"], ["K1", "12D22"]).save(tmp_path / "a.xlsx")
    with zipfile.ZipFile(tmp_path / "a.xlsx") as a, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as b:
        for name in a.namelist():
            b.writestr(name, a.read(name).replace(old, new) if "sheet1" in name else a.read(name))
    with pytest.raises(InputError, match=cause):
        load_project(schedule=tmp_path / "b.xlsx")


@pytest.mark.parametrize("limit", ["ROWS", "CELLS", "XML_NODES", "UNPACKED_MEGABYTES"])
def test_a_sheet_over_a_limit_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 0)
    sheet = "element,bars\nK1,8D16\n" if limit == "ROWS" else workbook(["element", "bars"])
    with pytest.raises(InputError, match="over the limit"):
        load(tmp_path, schedule=sheet)


@pytest.mark.parametrize("text", ["a" + ".a" * 200_000 + " = 1", "a = " + "[" * 200_000], ids=len)
def test_a_project_file_nested_too_deep_is_refused(tmp_path, text):
    (tmp_path / "p.toml").write_text(text)
    with pytest.raises(InputError, match="nested over the limit"):
        load_project(tmp_path / "p.toml")

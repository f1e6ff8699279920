import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifc_sni.errors import InputError
from ifc_sni.project.schedule import ScheduleRow
from ifc_sni.project.sheets.columns import columns_of
from ifc_sni.project.sheets.header import spellings
from ifc_sni.project.survey import Damage, SurveyRow
from ifc_sni.project.words import squeeze
from ifc_sni.text import Text
from tests.project.made import load, said, workbook

PLAIN = "element,top_support,bottom_support,stirrups_span,cover_mm\nB1,5D19,3D19,Ø10-150,37.5\n"
B1 = {
    "top_support": "5D19",
    "bottom_support": "3D19",
    "stirrups_span": "P10-150",
    "cover_mm": "37.5",
}
SEMICOLONS = PLAIN.replace(",", ";").replace(".", ",")
CELLS = ["B1", "5D19", "3D19", "Ø10-150", 37.5]
SAVED = {
    **{code: PLAIN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "old mac": PLAIN.replace("\n", "\r"),
    "semicolons": SEMICOLONS,
    "tabs": PLAIN.replace(",", "\t"),
    "sep line": "sep=;\r\n" + SEMICOLONS,
    "quoted comma": PLAIN.replace("37.5", '"37,5"'),
    "titles": "Gedung A, Padang, 2024\nLantai;2\n;;;;\n" + SEMICOLONS.replace("\n", "\n;;;;\n\n"),
    "spaces": PLAIN.upper().replace(",", " , ").replace("_", "\xa0"),
    "centimetres": PLAIN.replace("cover_mm", "Cover (cm)").replace("37.5", "3.75"),
    "units row": PLAIN.replace("_mm\n", "\n,,,,(cm)\n").replace("37.5", "3.75"),
    "indonesian": "No;Elemen;Tul. Tumpuan Atas;Tumpuan bawah;Sengkang (lapangan);Selimut [mm]\n"
    "1;B1;5D19;3D19;Ø10-150;37,5",
    "merged, as CSV": "Elemen;Tumpuan;;Sengkang;Selimut\n;Atas;Bawah;Lapangan;\n"
    + SEMICOLONS.split("\n")[1],
    "group above": ";Tumpuan;;Sengkang;\nElemen;Atas;Bawah;Lapangan;Selimut\n"
    + SEMICOLONS.split("\n")[1],
    "workbook": workbook(PLAIN.split("\n")[0].split(","), CELLS),
    "merged workbook": workbook(
        ["Daftar penulangan"],
        ["Elemen", "Tulangan", None, "Sengkang", "Selimut"],
        [None, "Tumpuan", None, "Lapangan"],
        [None, "Atas", "Bawah"],
        CELLS,
        merge=["A1:E1", "A2:A4", "B2:C2", "B3:C3", "D3:D4", "E2:E4"],
    ),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_schedule_reads_alike_however_it_was_saved(tmp_path, form):
    project = load(tmp_path, schedule=SAVED[form])
    assert [(row.name, said(row)) for row in project.schedule] == [("B1", B1)]
    assert project.notes == ()


def test_rows_keep_their_place_and_bare_names_say_nothing(tmp_path):
    (row,) = load(tmp_path, schedule="Title\n\nelement,storey,bars\nK1,L1,\nK2,,8D19\n").schedule
    assert (row.name, row.row, row.file) == ("K2", 5, str(tmp_path / "schedule.csv"))


def test_a_subheading_narrows_its_header(tmp_path):
    (row,) = load(tmp_path, schedule="elemen,sengkang\n,tumpuan\nB1,D10-100").schedule
    assert said(row) == {"stirrups_support": "D10-100"}


def test_a_stray_byte_spoils_no_other_letter(tmp_path):
    (row,) = load(tmp_path, schedule="element,ties\nKé,".encode() + b"\xd810-150").schedule
    assert (row.name, str(row.ties)) == ("Ké", "P10-150")


def test_a_second_table_brings_its_own_header(tmp_path):
    text = "element,top_support\nB1,5D19\n\nKolom\nelemen,sengkang\nK1,D10-100\n"
    rows = load(tmp_path, schedule=text).schedule
    assert [said(row) for row in rows] == [{"top_support": "5D19"}, {"ties": "D10-100"}]


def test_every_visible_worksheet_is_read_and_the_others_are_noted(tmp_path):
    book = workbook(["Read me"])
    for title, name in [("Balok", "B1"), ("Kolom", "K1"), ("Lama", "K9")]:
        sheet = book.create_sheet(title)
        sheet.append(["element", "cover_mm"])
        sheet.append([name, 40.125])
    book["Lama"].sheet_state = "hidden"
    project = load(tmp_path, schedule=book)
    assert [(row.sheet, row.cover_mm) for row in project.schedule] == [
        ("Balok", 40.125),
        ("Kolom", 40.125),
    ]
    assert ["'Sheet'" in project.notes[0], "'Lama' is hidden" in project.notes[1]] == [True, True]


def test_a_merged_storey_applies_to_each_row_and_a_percentage_is_one(tmp_path):
    book = workbook(
        ["storey", "element", "bars_exposed"], ["L2", "K1", 0.25], [None, "K2", 10], merge=["A2:A3"]
    )
    book.active["C2"].number_format = "0%"
    rows = load(tmp_path, survey=book).survey
    assert [(row.storey, row.bars_exposed_percent) for row in rows] == [("L2", 25), ("L2", 10)]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (
            "element,grade,spaling_mm\nK1,2,30",
            "'spaling_mm' was not read; did you mean spalling_mm",
        ),
        ("element,grade,surveyor\nK1,2,x", "'surveyor' is not known"),
        ("element,,grade\nK1,30,2", "row 2: '30' is under no header"),
        ("element,grade\nK1,2\nTotal,17", "row 3: 'Total' was not read"),
        ("element,grade\nLANTAI 2,\nK1,2", "'LANTAI 2' does not limit the rows"),
        ("element,grade\nK1,2\nk 1,3", "row 2 and row 3 are about the same members"),
        ("element,ties\nK1,Ø8-15", "taken as centimetres: P8-150"),
    ],
)
def test_nothing_is_dropped_or_converted_in_silence(tmp_path, text, note):
    (found,) = load(tmp_path, survey=text).notes
    assert note in found


@pytest.mark.parametrize(
    ("sheet", "content", "message"),
    [
        ("schedule", "elemen,tumpuan atas\n\nB1,5X19", "row 3, column 'tumpuan atas': '5X19'"),
        ("schedule", "element,bars\nK1,D10-100", "not a number of bars"),
        ("schedule", "element,cover_mm\nK1,4", "outside the range"),
        ("schedule", "element,bars\n,8D19", "row 2 names no element"),
        ("schedule", "element,bars\nK1,8D19\nk1,8D22", "row 2 and row 3 give 'k1' different bars"),
        ("schedule", "element,bars,tulangan\nK1,8D19,8D22", "another column also gives bars"),
        ("schedule", "bars,ties\n8D19,D10-100", "no header row"),
        ("schedule", "", "no header row"),
        ("schedule", b"PK\x03\x04 cut short", "damaged"),
        ("schedule", b"\xd0\xcf\x11\xe0", "old xls"),
        ("schedule", workbook(["element", "cover_mm"], ["K1", "=20*2"]), "no stored result"),
        ("survey", "element,deflection_mm\nB1,1.250", "write 1250 or 1.25"),
        ("survey", "element;deflection_mm\nB1;1,250", "two ways"),
        ("survey", "element,hammer_fc_MPa\nK1,225", "surely a K-grade"),
        ("survey", "element,hammer_fc_MPa\nK1,nan", "not a number"),
        ("survey", "element,core_fc_MPa\nK1,11,5", "more cells than the header"),
        ("survey", "element,core_fc_MPa,spalling_mm\nK1,11,5,", "more cells than the header"),
        ("survey", "element,cover (in)\nK1,2", "the unit 'in'"),
        ("survey", "element,grade\nK1,parah", "not one of: none, light"),
        ("survey", "element,grade\nK1,-1", "not one of"),
        ("survey", "element,grade\n,heavy", "names no element"),
        ("survey", 'element,notes\nK1,"open\nK2,x', "row 2 opens a quotation mark"),
    ],
)
def test_a_bad_sheet_is_refused_with_its_place(tmp_path, sheet, content, message):
    with pytest.raises(InputError, match=re.escape(message)) as caught:
        load(tmp_path, **{sheet: content})
    assert caught.value.file.startswith(str(tmp_path / sheet))


@pytest.mark.parametrize(
    ("header", "cell", "field", "expected"),
    [
        ("grade", "Heavy", "grade", Damage.HEAVY),
        ("Tingkat Kerusakan", "sangat berat", "grade", Damage.SEVERE),
        ("damage_class", "0", "grade", Damage.NONE),
        ("hammer_fc_MPa", "11,5", "hammer_fc_MPa", (11.5,)),
        ("hammer_fc_MPa", "11,5; 12,5", "hammer_fc_MPa", (11.5, 12.5)),
        ("hammer_fc_MPa", "K-200 / K 300", "hammer_fc_MPa", (16.6, 24.9)),  # 0.083 K
        ("hammer_fc (kg/cm²)", "200", "hammer_fc_MPa", (16.6,)),
        ("core_fc_MPa", "0", "core_fc_MPa", (0,)),
        ("Mutu (K)", "300", "fc_MPa", 24.9),
        ("angka pantul", "30,32,31", "rebound", (30, 32, 31)),
        ("rebound 1", "30 32", "rebound", (30, 32)),
        ("upv", "3,5", "upv_m_s", (3500,)),
        ("cepat rambat (m/s)", "3\xa0250", "upv_m_s", (3250,)),
        ("gompal", "luas", "spalling", "considerable"),
        ("spalling (cm)", "3", "spalling_mm", 30),
        ("retak", "0,3", "crack_width_mm", 0.3),
        ("warna", "Merah Muda", "colour", "pink"),
        ("durasi kebakaran (jam)", "1,5", "fire_minutes", 90),
        ("faces", "4.0", "faces", 4),
        ("sisi terbakar", "bawah, kiri dan kanan", "faces", 3),
        ("suhu maksimum (°C)", "600", "peak_temperature_C", 600),
        ("ukuran", "50x30", "size_mm", (500, 300)),
        ("miring", "tidak", "distorted", False),
        ("mutu baja", "U-24", "fy_MPa", (240,)),
    ],
)
def test_survey_observations(tmp_path, header, cell, field, expected):
    project = load(tmp_path, survey=f'element,{header},notes\nK1,"{cell}",')
    assert getattr(project.survey[0], field) == pytest.approx(expected)
    assert project.notes == ()


def test_a_strength_goes_where_its_basis_says_and_blank_is_unknown(tmp_path):
    (row,) = load(tmp_path, survey="kode;mutu beton;dasar mutu;grade\nK1;20;hammer;-").survey
    assert (row.hammer_fc_MPa, row.fc_MPa, row.grade, row.spalling_mm) == ((20,), None, None, None)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("D10-100,D10-150,", ("D10-100", "D10-150")),
        ("D10-100/150,,", ("D10-100", "D10-150")),
        (",,4D10-100", ("4D10-100", "4D10-100")),
        ("D10-100,,", ("D10-100", "None")),
        (",D10-150,", ("None", "D10-150")),
    ],
)
def test_stirrups_at_the_ends_and_the_middle(tmp_path, cells, expected):
    text = f"element,stirrups_support,stirrups_span,sengkang\nB1,{cells}"
    assert tuple(map(str, load(tmp_path, schedule=text).schedule[0].stirrups())) == expected


@pytest.mark.parametrize("row_type", [ScheduleRow, SurveyRow])
def test_no_two_columns_share_a_header(row_type):
    for field, column in columns_of(row_type).items():
        for header in filter(None, [field, *column.headers.split("|")]):
            assert spellings(row_type)[squeeze(header)] == field


PIECES = st.sampled_from([*',;\t"\n-.K0159', "element", "grade", "bars", "(cm)", "sep=", "lantai"])


@settings(max_examples=200)
@given(
    st.binary() | st.lists(PIECES | st.text(max_size=2), max_size=25).map("".join),
    st.sampled_from(["schedule", "survey"]),
)
def test_any_file_gives_rows_or_our_own_error(tmp_path_factory, content, sheet):
    try:
        rows = getattr(load(tmp_path_factory.getbasetemp(), **{sheet: content}), sheet)
        assert all(row.stated() for row in rows)
    except InputError as error:
        assert isinstance(error.cause, Text)


@settings(max_examples=100)
@given(st.text() | st.text("0123456789Kk-+.,;/ xemc%'", max_size=10))
def test_any_cell_gives_a_value_or_a_sentence(cell):
    for column in [*columns_of(SurveyRow).values(), *columns_of(ScheduleRow).values()]:
        try:
            assert column.value(cell, "") is not None
        except ValueError as error:
            assert isinstance(error.args[0], Text)

"""The fire survey: what was seen and measured on site."""

import re
from dataclasses import dataclass, replace
from enum import IntEnum
from pathlib import Path
from typing import Annotated

from ifc_sni.project.names import identity
from ifc_sni.project.notation import Bars, SpacedBars, parse_bars, parse_reinforcement, parse_spaced
from ifc_sni.project.quantities import (
    PulseVelocity,
    Quantity,
    length,
    measured_fc,
    measured_fy,
    parse_size,
    specified_fc,
)
from ifc_sni.project.retrofit import read_method
from ifc_sni.project.sheets.columns import Column, Row
from ifc_sni.project.sheets.reader import read_sheet
from ifc_sni.project.words import Choice, yes_or_no
from ifc_sni.text import Text, phrase


class Damage(IntEnum):
    """The damage classes, mildest first. NONE is zero, so test a grade with `is None`."""

    NONE = 0
    LIGHT = 1
    MODERATE = 2
    HEAVY = 3
    SEVERE = 4

    def __str__(self) -> str:
        return phrase(self.name.lower())


_GRADE = Choice(
    {
        Damage.NONE: "none|0|undamaged|tidak rusak|tidak ada|utuh",
        Damage.LIGHT: "light|1|ringan|rusak ringan",
        Damage.MODERATE: "moderate|2|sedang|rusak sedang",
        Damage.HEAVY: "heavy|3|berat|rusak berat",
        Damage.SEVERE: "severe|4|very heavy|sangat berat|rusak sangat berat",
    }
)
_COLOUR = Choice(
    {
        "normal": "normal|none|unchanged|tidak berubah",
        "soot": "soot|black|jelaga|hitam|kehitaman",
        "pink": "pink|red|merah muda|merah jambu|merah|kemerahan",
        "grey": "grey|gray|whitish grey|white|abu-abu|abu-abu keputihan|kelabu|putih",
        "buff": "buff|yellow|kekuningan|kuning",
    }
)
_SPALLING = Choice(
    {
        "none": "none|tidak ada|tidak",
        "minor": "minor|sedikit",
        "local": "local|setempat",
        "considerable": "considerable|extensive|luas",
        "total": "total",
    }
)
_CRACKS = Choice(
    {
        "none": "none|tidak ada|tidak",
        "hairline": "hairline|rambut|retak rambut",
        "minor": "minor|kecil",
        "major": "major|besar",
    }
)
_FACE = Choice(
    {"bottom": "bottom|bawah", "top": "top|atas", "left": "left|kiri", "right": "right|kanan"}
)
_FACE_COUNT = Choice({0: "0", 1: "1", 2: "2", 3: "3", 4: "4|all|semua"})
_BAR_TYPE = Choice(
    {"deformed": "deformed|ulir|sirip|D", "plain": "plain|polos|P|Ø", "mesh": "mesh|wiremesh"}
)
_BASIS = Choice(
    {
        "design": "design|rencana|desain|before|before fire|sebelum|sebelum kebakaran",
        "hammer": "hammer|hammer test|palu beton",
        "core": "core|core drill|inti|beton inti",
        "after": "after|after fire|sesudah|setelah|setelah kebakaran|pasca kebakaran",
    }
)
_HOURS = dict.fromkeys(("h", "hour", "hours", "jam"), 60.0)
_MINUTES = Quantity(0, 600, dict.fromkeys(("min", "minutes", "menit", "mnt"), 1.0) | _HOURS)
_CELSIUS = Quantity(0, 1400, dict.fromkeys(("c", "°c", "oc"), 1.0))
_PERCENT = Quantity(0, 100, {"%": 1.0, "percent": 1.0})
_DEGREES = Quantity(-90, 90, dict.fromkeys(("deg", "°", "degrees", "derajat"), 1.0))
_REBOUND = Quantity(5, 100, {"r": 1.0})
_VELOCITY = PulseVelocity(100, 7000, {"m/s": 1.0, "m_s": 1.0, "km/s": 1000.0})
_COUNT = Quantity(0, 400, dict.fromkeys(("count", "bars", "batang", "buah"), 1.0))

Number = float | None
Readings = tuple[float, ...]


def _face_names(text: str) -> tuple[str, ...]:
    words = [word for word in re.split(r"[\s,;/+&]+", text) if word.lower() not in ("and", "dan")]
    return tuple(dict.fromkeys(_FACE(word) for word in words))


@dataclass(frozen=True, kw_only=True)
class SurveyRow(Row):
    """Observations on a member, or on those of a room or a storey. Blank means unknown."""

    room: Annotated[str | None, Column(str, "space|ruang|ruangan|nama ruang", label=True)] = None
    grid: Annotated[str | None, Column(str, "location|as|lokasi", label=True)] = None

    grade: Annotated[
        Damage | None,
        Column(
            _GRADE,
            "damage|damage grade|damage class|kerusakan|tingkat kerusakan|kelas kerusakan",
        ),
    ] = None
    colour: Annotated[str | None, Column(_COLOUR, "color|warna|warna beton")] = None
    spalling: Annotated[
        str | None, Column(_SPALLING, "pengelupasan|gompal", otherwise="spalling_mm")
    ] = None
    spalling_mm: Annotated[
        Number,
        Column(
            length(0, 500), "spalled depth|spalling depth|kedalaman gompal|kedalaman pengelupasan"
        ),
    ] = None
    cracks: Annotated[str | None, Column(_CRACKS, "retak", otherwise="crack_width_mm")] = None
    crack_width_mm: Annotated[Number, Column(length(0, 100), "lebar retak")] = None
    bars_exposed_percent: Annotated[
        Number, Column(_PERCENT, "exposed bars|tulangan terlihat|tulangan terekspos")
    ] = None
    bars_buckled: Annotated[Number, Column(_COUNT, "tulangan tekuk")] = None
    distorted: Annotated[bool | None, Column(yes_or_no, "deformasi|miring")] = None
    deflection_mm: Annotated[Number, Column(length(0, 2000), "residual deflection|lendutan")] = None
    damage_depth_mm: Annotated[Number, Column(length(0, 1000), "kedalaman kerusakan")] = None

    fire_minutes: Annotated[
        Number, Column(_MINUTES, "fire duration|durasi|durasi kebakaran|lama kebakaran")
    ] = None
    faces: Annotated[
        int | None, Column(_FACE_COUNT, "exposed faces|sisi|sisi terbakar", otherwise="face_names")
    ] = None
    face_names: Annotated[tuple[str, ...], Column(_face_names)] = ()
    peak_temperature_C: Annotated[Number, Column(_CELSIUS, "temperature|suhu|suhu maksimum")] = None

    hammer_fc_MPa: Annotated[
        Readings, Column(measured_fc, "hammer strength|kuat tekan hammer|mutu hammer", many=True)
    ] = ()
    rebound: Annotated[
        Readings, Column(_REBOUND, "rebound number|angka pantul|nilai lenting", many=True)
    ] = ()
    rebound_reference: Annotated[Readings, Column(_REBOUND, "pembanding", many=True)] = ()
    angle_deg: Annotated[Number, Column(_DEGREES, "sudut|sudut pukulan")] = None
    upv_m_s: Annotated[
        Readings, Column(_VELOCITY, "pulse velocity|cepat rambat|kecepatan gelombang", many=True)
    ] = ()
    # Along the surface: the velocity of the sound concrete beneath, and the distance at which the
    # plot of time against distance changes slope.
    upv_sound_m_s: Annotated[Number, Column(_VELOCITY, "cepat rambat utuh")] = None
    upv_slope_change_mm: Annotated[Number, Column(length(10, 2000), "jarak patahan")] = None
    # The in-place cylinder strength to use, where `core_strength_MPa` is as the laboratory
    # crushed it, before corrections.
    core_fc_MPa: Annotated[Readings, Column(measured_fc, "fc inti|mutu inti", many=True)] = ()
    core_strength_MPa: Annotated[
        Readings, Column(measured_fc, "kuat tekan inti|kuat tekan beton inti", many=True)
    ] = ()
    core_diameter_mm: Annotated[Readings, Column(length(25, 300), "diameter inti", many=True)] = ()
    core_length_mm: Annotated[Readings, Column(length(25, 600), "panjang inti", many=True)] = ()
    fy_MPa: Annotated[
        Readings, Column(measured_fy, "bar fy|mutu baja|tegangan leleh", many=True)
    ] = ()
    fc_MPa: Annotated[Number, Column(measured_fc, "concrete grade|mutu|mutu beton")] = None
    strength_basis: Annotated[str | None, Column(_BASIS, "dasar mutu")] = None

    size_mm: Annotated[tuple[float, float] | None, Column(parse_size, "ukuran|dimensi")] = None
    cover_mm: Annotated[Number, Column(length(0, 150), "selimut|selimut beton")] = None
    main_bars: Annotated[
        Bars | SpacedBars | None, Column(parse_reinforcement, "bars|tulangan pokok|tulangan utama")
    ] = None
    ties: Annotated[SpacedBars | None, Column(parse_spaced, "stirrups|sengkang|begel")] = None
    bar_type: Annotated[str | None, Column(_BAR_TYPE, "jenis besi")] = None

    retrofit: Annotated[str | None, Column(read_method, "perkuatan")] = None
    jacket_size_mm: Annotated[tuple[float, float] | None, Column(parse_size, "ukuran jaket")] = None
    jacket_bars: Annotated[Bars | None, Column(parse_bars, "tulangan jaket")] = None
    jacket_ties: Annotated[SpacedBars | None, Column(parse_spaced, "sengkang jaket")] = None
    jacket_fc_MPa: Annotated[Number, Column(specified_fc, "jacket grade|mutu jaket")] = None
    dowels: Annotated[SpacedBars | None, Column(parse_spaced, "stek|angkur")] = None
    roughened: Annotated[bool | None, Column(yes_or_no, "dikasarkan")] = None
    propped: Annotated[bool | None, Column(yes_or_no, "ditopang")] = None

    date: Annotated[str | None, Column(str, "tanggal")] = None
    photo: Annotated[str | None, Column(str, "foto", remark=True)] = None
    notes: Annotated[str | None, Column(str, "note|remarks|keterangan|catatan", remark=True)] = None

    @property
    def names_something(self) -> bool:
        """Whether the row names a member, a room or a storey."""
        return bool(self.name or self.room or self.storey)


def read_survey(path: Path) -> tuple[tuple[SurveyRow, ...], list[str]]:
    """Return the rows and the notes on them. Several rows for one member are all kept."""
    rows, notes = read_sheet(path, SurveyRow)
    first: dict[tuple[object, ...], SurveyRow] = {}
    for row in rows:
        earlier = first.setdefault((identity(row.name, row.storey), row.room, row.kind), row)
        if earlier is not row:
            template = "{file}: {first} and {second} are about the same members; both are used"
            notes.append(Text(template, file=row.file, first=earlier.place, second=row.place))
    return tuple(map(completed, rows)), notes


def completed(row: SurveyRow) -> SurveyRow:
    """Put what can be said in two ways where its readers look for it."""
    if row.face_names and row.faces is None:
        row = replace(row, faces=len(row.face_names))
    if row.fc_MPa is not None and row.strength_basis == "hammer":
        return replace(row, hammer_fc_MPa=(*row.hammer_fc_MPa, row.fc_MPa), fc_MPa=None)
    if row.fc_MPa is not None and row.strength_basis == "core":
        return replace(row, core_fc_MPa=(*row.core_fc_MPa, row.fc_MPa), fc_MPa=None)
    return row

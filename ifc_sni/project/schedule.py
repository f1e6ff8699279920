"""The bar schedule: the reinforcement of members, by mark."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from ifc_sni.errors import InputError
from ifc_sni.project.names import identity
from ifc_sni.project.notation import Bars, SpacedBars, parse_bars, parse_reinforcement, parse_spaced
from ifc_sni.project.quantities import length, specified_fy
from ifc_sni.project.sheets.columns import Column, Row
from ifc_sni.project.sheets.reader import read_sheet
from ifc_sni.project.words import Choice
from ifc_sni.text import Text

Counted = Bars | None
Spaced = SpacedBars | None
Either = Bars | SpacedBars | None  # counted in a beam, spaced in a slab, stair or footing

_CURTAINS = Choice({1: "1|single|tunggal", 2: "2|double|ganda|rangkap"})


@dataclass(frozen=True, kw_only=True)
class ScheduleRow(Row):
    """The bars of the members that one row names."""

    top_support: Annotated[Either, Column(parse_reinforcement, "tumpuan atas")] = None
    bottom_support: Annotated[Either, Column(parse_reinforcement, "tumpuan bawah")] = None
    top_span: Annotated[Either, Column(parse_reinforcement, "lapangan atas|top midspan")] = None
    bottom_span: Annotated[Either, Column(parse_reinforcement, "lapangan bawah|bottom midspan")] = (
        None
    )
    stirrups_support: Annotated[Spaced, Column(parse_spaced, "sengkang tumpuan|begel tumpuan")] = (
        None
    )
    stirrups_span: Annotated[Spaced, Column(parse_spaced, "sengkang lapangan|begel lapangan")] = (
        None
    )
    side_bars: Annotated[Counted, Column(parse_bars, "side|pinggang|samping|torsi")] = None
    bars: Annotated[Counted, Column(parse_bars, "main bars|tulangan|utama|pokok|longitudinal")] = (
        None
    )
    ties: Annotated[Spaced, Column(parse_spaced, "stirrups|hoops|sengkang|begel")] = None
    ties_mid: Annotated[Spaced, Column(parse_spaced, "ties span|sengkang tengah")] = None
    spiral: Annotated[Spaced, Column(parse_spaced, "sengkang spiral")] = None
    top_x: Annotated[Either, Column(parse_reinforcement, "atas x|atas arah x")] = None
    top_y: Annotated[Either, Column(parse_reinforcement, "atas y|atas arah y")] = None
    bottom_x: Annotated[Either, Column(parse_reinforcement, "bawah x|bawah arah x")] = None
    bottom_y: Annotated[Either, Column(parse_reinforcement, "bawah y|bawah arah y")] = None
    vertical: Annotated[Spaced, Column(parse_spaced, "vertikal")] = None
    horizontal: Annotated[Spaced, Column(parse_spaced, "horisontal")] = None
    curtains: Annotated[int | None, Column(_CURTAINS, "lapis|jumlah lapis")] = None
    boundary_bars: Annotated[Counted, Column(parse_bars, "batas|elemen batas")] = None
    boundary_ties: Annotated[
        Spaced, Column(parse_spaced, "sengkang batas|sengkang elemen batas")
    ] = None
    cover_mm: Annotated[float | None, Column(length(10, 150), "selimut|selimut beton")] = None
    fy_MPa: Annotated[float | None, Column(specified_fy, "mutu baja|tegangan leleh")] = None
    fyt_MPa: Annotated[float | None, Column(specified_fy, "fys|mutu sengkang")] = None
    notes: Annotated[
        str | None, Column(str, "note|remarks|keterangan|catatan", label=True, remark=True)
    ] = None

    def stirrups(self) -> tuple[Spaced, Spaced]:
        """Return the stirrups or ties at the ends and at the middle, whichever columns hold them.

        `ties`, `spiral` and two spacings (D10-100/150) run the whole length. Otherwise what is
        stated for the ends says nothing of the middle.
        """
        whole = self.ties or self.spiral
        ends = self.stirrups_support or whole
        if middle := self.stirrups_span or self.ties_mid:
            return (ends.at_ends() if ends else None), middle.at_middle()
        through = ends if ends and ends.mid_spacing else whole
        return (ends.at_ends() if ends else None), (through.at_middle() if through else None)


def read_schedule(path: Path) -> tuple[tuple[ScheduleRow, ...], list[str]]:
    """Return the rows and the notes on them. Two rows for one member must not disagree."""
    rows, notes = read_sheet(path, ScheduleRow)
    first: dict[tuple[object, ...], ScheduleRow] = {}
    for row in rows:
        for field, value in row.stated().items():
            earlier = first.setdefault((identity(row.name, row.storey), row.kind, field), row)
            if getattr(earlier, field) != value:
                template = (
                    "{first} and {second} give {name!r} different {column}; "
                    "remove one, or give each its storey"
                )
                places = {"first": earlier.place, "second": row.place}
                raise InputError(path, Text(template, name=row.name, column=field, **places))
    return tuple(rows), notes

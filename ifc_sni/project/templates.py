"""The files that `ifc-sni init` writes for the user to fill in."""

import csv
import io
import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from ifc_sni.model.building import Building
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.material import Family
from ifc_sni.model.section import Shape
from ifc_sni.model.source import Part
from ifc_sni.project.names import NameIndex, fold, type_label
from ifc_sni.project.settings import tables
from ifc_sni.project.sheets.columns import BLANKS, TOTALS
from ifc_sni.units import M

_SCHEDULE_COLUMNS = (
    "top_support,bottom_support,top_span,bottom_span,stirrups_support,stirrups_span,bars,ties,"
    "cover_mm,side_bars,ties_mid"
)
_MAT_COLUMNS = "top_x,top_y,bottom_x,bottom_y"
_COLUMNS_FOR = {
    Kind.SLAB: _MAT_COLUMNS,
    Kind.STAIR: _MAT_COLUMNS,
    Kind.FOOTING: _MAT_COLUMNS,
    Kind.WALL: "vertical,horizontal,curtains,boundary_bars,boundary_ties",
}
_SURVEY_COLUMNS = (
    "grade,hammer_fc_MPa,core_fc_MPa,spalling_mm,colour,fire_minutes,faces,cracks,"
    "bars_exposed_percent,bars_buckled,deflection_mm,rebound,upv_m_s,notes"
)
_LABELS: tuple[Callable[[Part], str], ...] = (
    lambda part: part.mark,
    type_label,
    lambda part: part.name,
    lambda part: part.tag,
)
# A spreadsheet set to another separator would split such a cell, and might run the second half.
_BREAKS = re.compile(r"[;\x00-\x1f\x7f\x85\u2028\u2029]")
_WORDLIKE = re.compile(r"[^\W\deE]|^[eE]")
_WHOLE_NUMBER = re.compile(r"[1-9][0-9]{0,9}")
_MEANS_MORE = BLANKS | TOTALS

Group = tuple[str, str, list[Element]]  # name, storey and the members that they find


def templates(building: Building) -> dict[str, str]:
    """Return the text of the project file, the bar schedule and the survey, by file name."""
    index = NameIndex.of(building)
    return {
        "project.toml": project_template(),
        "schedule.csv": _schedule(building, index),
        "survey.csv": _survey(building, index),
    }


def project_template() -> str:
    """Return a project file that explains every key and states none."""
    lines = ["# Every key is optional. To state one, remove the # before it and set its value."]
    for name, (table, repeats) in tables().items():
        summary = (table.__doc__ or "").partition("\n")[0]
        lines += ["", f"## {summary}", f"# [[{name}]]" if repeats else f"[{name}]"]
        for key, field in table.model_fields.items():
            example = json.dumps((field.examples or [field.default])[0], ensure_ascii=False)
            lines.append(f"{f'# {key} = {example}':<34} # {field.description}")
    return "\n".join(lines) + "\n"


def _schedule(building: Building, index: NameIndex) -> str:
    members = building.structure(family=Family.CONCRETE)
    kinds = {member.kind for member in members}
    extra = dict.fromkeys(columns for kind, columns in _COLUMNS_FOR.items() if kind in kinds)
    groups = _named(members, building, index, together=_alike)
    rows = [(name, storey, f"{len(group)} x {_size(group[0])}") for name, storey, group in groups]
    return _csv(",".join([_SCHEDULE_COLUMNS, *extra]), rows)


def _survey(building: Building, index: NameIndex) -> str:
    groups = _named(building.structure(), building, index, together=lambda group: len(group) == 1)
    levels = {storey.name: storey.elevation for storey in building.source.storeys}
    groups.sort(key=lambda group: levels.get(group[2][0].storey or "", 0.0))
    rows = [
        (name, _storey(group[0]) if len(group) == 1 else "", _whereabouts(group[0], building))
        for name, _, group in groups
    ]
    return _csv(_SURVEY_COLUMNS, rows)


def _named(
    members: list[Element],
    building: Building,
    index: NameIndex,
    together: Callable[[list[Element]], bool],
) -> list[Group]:
    """Give the members the shortest names that find them and nothing else."""

    def finds_exactly(name: str, storey: str, group: list[Element]) -> bool:
        found = {building.duplicates.get(key, key) for key in index.find(name, storey)}
        return found & building.elements.keys() == {member.key for member in group}

    groups: list[Group] = []
    waiting = {member.key: member for member in members}
    for label in _LABELS:
        for by_storey in (False, True):
            for name, storey, group in _gathered(list(waiting.values()), label, by_storey):
                if together(group) and finds_exactly(name, storey, group):
                    groups.append((name, storey, [waiting.pop(member.key) for member in group]))
    by_guid = defaultdict(list)
    for member in waiting.values():
        by_guid[member.part.guid].append(member)
    groups += [(guid, "", group) for guid, group in by_guid.items()]
    order = list(Kind)
    return sorted(groups, key=lambda group: (order.index(group[2][0].kind), _natural(group[0])))


def _gathered(
    members: list[Element], label: Callable[[Part], str], by_storey: bool
) -> Iterator[Group]:
    groups = defaultdict(list)
    for member in members:
        name = label(member.part).strip()
        if fold(name) and not _BREAKS.search(name):
            groups[fold(name), _storey(member) if by_storey else ""].append(member)
    for (_, storey), group in groups.items():
        yield label(group[0].part).strip(), storey, group


def _storey(member: Element) -> str:
    storey = (member.storey or member.part.storey or "").strip()
    return "" if _BREAKS.search(storey) else storey


def _alike(group: list[Element]) -> bool:
    return len({_size(member) for member in group}) == 1


def _natural(name: str) -> list[tuple[int, str]]:
    """Sort K2 before K10."""
    pieces = re.split(r"([0-9]+)", name.casefold())
    return [(len(piece) if place % 2 else 0, piece) for place, piece in enumerate(pieces)]


def _size(member: Element) -> str:
    if member.section and member.section.shape is Shape.CIRCLE:
        return f"{member.kind} dia. {member.section.b:.0f}"
    if member.section:
        return f"{member.kind} {member.section.b:.0f}x{member.section.h:.0f}"
    return f"{member.kind} {member.thickness:.0f}" if member.thickness else str(member.kind)


def _whereabouts(member: Element, building: Building) -> str:
    if member.footprint.is_empty:
        return _size(member)
    centre, origin = member.footprint.centroid, building.source.origin
    x, y = origin[0] + centre.x, origin[1] + centre.y
    return f"{_size(member)} at x {x / M:.1f} m y {y / M:.1f} m"


def _csv(columns: str, rows: Sequence[tuple[str, str, str]]) -> str:
    blanks = [""] * len(columns.split(","))
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(["element", "storey", *columns.split(","), "description"])
    writer.writerows([as_text(name), as_text(storey), *blanks, note] for name, storey, note in rows)
    text = stream.getvalue()
    # Excel takes a file for UTF-8 only if it is marked so.
    return text if text.isascii() else f"\ufeff{text}"


def as_text(name: str) -> str:
    """Return a CSV cell that no spreadsheet turns into a formula, a date or another number."""
    safe = (name[:1].isalnum() and _WORDLIKE.search(name)) or _WHOLE_NUMBER.fullmatch(name)
    means_more = name.lower().rstrip(":") in _MEANS_MORE
    return name if not name or (safe and not means_more) else f"'{name}"

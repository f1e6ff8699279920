"""A concrete jacket: concentric on four sides of a column, or on a beam's sides and soffit."""

from dataclasses import dataclass, replace
from functools import cached_property

from ifc_sni.analysis.options import Properties
from ifc_sni.analysis.sections import gross_properties
from ifc_sni.assumption import Assumption
from ifc_sni.design.bars import BarSet, Cover, Hoops, Origin, installed_bars
from ifc_sni.design.bars.grades import PLAIN, Grade
from ifc_sni.design.bars.layout import LAYER_GAP, beam_layout, column_layout, hoops_of, unplaced
from ifc_sni.design.bars.members import USUAL_HOOP
from ifc_sni.design.concrete.columns.cages import faces_of
from ifc_sni.fire.section import Stiffness
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.geometry.profiles import circle, rectangle
from ifc_sni.model.material import Family
from ifc_sni.model.section import Section, Shape
from ifc_sni.project.notation import SpacedBars
from ifc_sni.project.retrofit import Retrofit
from ifc_sni.repair.declared import Repair
from ifc_sni.response.standards import standards
from ifc_sni.subject import Subject
from ifc_sni.text import Text

STRENGTH_FACTOR = 0.9  # EN 1998-3:2005, A.4.2.2, sets it on shear alone
STIFFNESS_FACTOR = 0.8
USUAL_COVER = 40.0

MONOLITHIC = Assumption(
    "retrofit.monolithic_factor",
    STRENGTH_FACTOR,
    Text("A jacketed member has this share of the strength of one cast whole, and 0.8 of its EI."),
)
_COVER = Assumption("retrofit.cover_mm", USUAL_COVER, Text("No cover is stated for a jacket."))
_ANCHORED = Assumption(
    "retrofit.anchored",
    True,
    Text(
        "A jacket that does not say so is analysed as passing through the joints and into the "
        "footing. It passes in bending only if it would with its new bars stopped short."
    ),
)
_GRADE = Assumption(
    "retrofit.fy_MPa",
    None,
    Text("A jacket that states no grade for its bars or ties takes the project's or the member's."),
)


@dataclass(frozen=True, eq=False)
class Jacket:
    """The new concrete and bars round one member."""

    entry: Retrofit
    core: Section
    section: Section  # overall
    on_beam: bool
    main_grade: Grade
    tie_grade: Grade
    assumed: frozenset[str]
    obstacle: str = ""  # why it cannot be relied on, whatever its bars

    @property
    def fc(self) -> float:
        """Zero if it is not stated."""
        return self.entry.fc_MPa or 0.0

    @property
    def anchored(self) -> bool:
        """Whether its bars are analysed as acting at the member's ends."""
        return self.entry.anchored is not False

    def leaning(self, bars: BarSet) -> BarSet:
        """Return some of its bars, naming their anchorage as an assumption if it is one."""
        return replace(bars, assumed=bars.assumed | (self.assumed & {_ANCHORED.key}))

    @property
    def cover(self) -> Cover:
        """To its ties."""
        stated = self.entry.cover_mm
        return Cover(stated, Origin.SCHEDULE) if stated else Cover(USUAL_COVER, None)

    @property
    def ring_area(self) -> float:
        """Of the new concrete."""
        return max(self.section.area - self.core.area, 0.0)

    @cached_property
    def thickness(self) -> float:
        """At the thinnest; negative where the member would not fit inside."""
        core, whole = self.core, self.section
        if whole.shape is Shape.CIRCLE:
            reach = max(abs(complex(*corner)) for corner in core.outline.envelope.exterior.coords)
            return whole.b / 2 - (core.b / 2 if core.shape is Shape.CIRCLE else reach)
        return min((whole.b - core.b) / 2, (whole.h - core.h) / (1 if self.on_beam else 2))

    @property
    def inset(self) -> float:
        """From its face to the surface of its main bars."""
        return self.cover.value + (self.entry.ties.diameter if self.entry.ties else USUAL_HOOP)

    @property
    def acts(self) -> bool:
        """Whether enough is stated, and it is thick enough round its bars, to have a strength."""
        bars = self.entry.bars
        return bool(bars and self.fc and self.thickness >= self.inset + bars.largest / 2)

    @cached_property
    def main(self) -> BarSet:
        """A column's bars, or a beam's at the bottom."""
        bars = self.entry.bars
        if bars is None:
            return BarSet((), Origin.SCHEDULE)
        if self.on_beam:
            return beam_layout(self.section, bars, self.inset, self.main_grade, top=False)
        return column_layout(self.section, bars, self.inset, self.main_grade)

    @cached_property
    def top(self) -> BarSet:
        """A beam's new top bars: in pairs, one in each side, from the top down."""
        bars, section = self.entry.top_bars, self.section
        if bars is None:
            return BarSet((), Origin.SCHEDULE)
        loose, inset = unplaced(bars, self.main_grade), self.inset + bars.largest / 2
        placed = (
            bar._replace(
                side=(-1) ** n * (section.b / 2 - inset),
                up=max(section.h / 2 - inset - n // 2 * (bars.largest + LAYER_GAP), 0.0),
            )
            for n, bar in enumerate(loose.bars)
        )
        return replace(loose, bars=tuple(placed))

    def hoops(self, *, end: bool) -> Hoops | None:
        """Return its ties at the ends, or between them."""
        ties = self.entry.ties
        if ties is None:
            return None
        spacing = ties.spacing if end else ties.mid_spacing or ties.spacing
        return self.as_built(replace(ties, spacing=spacing, mid_spacing=None))

    def as_built(self, ties: SpacedBars) -> Hoops:
        """Return ties with no more legs than a column has bars for them to hook round."""
        hoops = hoops_of(ties, self.tie_grade)
        if self.on_beam or self.section.shape is not Shape.RECTANGLE or self.main.count < 4:
            return hoops
        along_b, along_h = (min(face.bars, ties.legs) for face in faces_of(self.main))
        return replace(hoops, legs_h=along_b, legs_b=along_h)

    def shear_fc(self, core_fc: float) -> float:
        """Return the lower f'c, but no less than gives the Vc of the jacket's two sides alone."""
        sides = 2 * self.thickness / max(self.section.b, 1 if self.on_beam else self.section.h)
        return max(min(core_fc, self.fc), self.fc * sides**2)

    def transformed(self, modular_ratio: float, kept: Stiffness) -> Properties:
        """Return the gross properties in the jacket's concrete. The ratio is of the sound core."""
        core, whole = self.core, self.section
        drop = (whole.h - core.h) / 2 if self.on_beam else 0.0
        lost = [1 - modular_ratio * each for each in kept]
        area = whole.area - lost[0] * core.area
        shift = lost[0] * core.area * drop**2 * whole.area / area
        return Properties(
            area,
            whole.i_major - lost[1] * core.i_major - shift,
            whole.i_minor - lost[2] * core.i_minor,
            STIFFNESS_FACTOR * gross_properties(whole).torsion,
        )


def takes_jacket(member: Element) -> bool:
    """Return whether it is a concrete column or beam with one section."""
    framing = member.kind in (Kind.COLUMN, Kind.BEAM) and member.section is not None
    return framing and member.material.family is Family.CONCRETE


def jacket_of(subject: Subject, repair: Repair) -> Jacket | None:
    """Return a repair's concrete jacket, if it is one and its size is stated."""
    member, entry = repair.member, repair.entry
    if entry.method != "concrete_jacket" or not takes_jacket(member):
        return None
    core, on_beam = member.bar[1], member.kind is Kind.BEAM
    if entry.b_mm and entry.h_mm:
        # A column's longer side lies along the old column's longer side.
        sides = (entry.b_mm, entry.h_mm)
        section = rectangle(*(sides if on_beam else sorted(sides, reverse=core.b > core.h)))
    elif entry.diameter_mm and not on_beam:
        section = circle(entry.diameter_mm)
    else:
        return None
    installed, materials = subject.get(installed_bars), subject.project.materials
    main = _grade(entry.fy_MPa, materials.fy_MPa, installed.main_grade(member.key))
    ties = _grade(entry.fyt_MPa, materials.fyt_MPa, installed.tie_grade(member.key))
    defaults = {
        MONOLITHIC: True,
        _COVER: entry.cover_mm is None,
        _ANCHORED: entry.anchored is None,
        _GRADE: entry.fy_MPa is None or entry.fyt_MPa is None,
        PLAIN: any(
            bars and bars.plain and grade.of(plain=True)[0] != grade.fy
            for bars, grade in ((entry.bars, main), (entry.top_bars, main), (entry.ties, ties))
        ),
    }
    leaned = [assumption for assumption, applies in defaults.items() if applies]
    subject.assume(*leaned)
    assumed = main.assumed.union(ties.assumed, (each.key for each in leaned))
    obstacle = repair.doubt or (_beam_obstacle(subject, member, section) if on_beam else "")
    return Jacket(entry, core, section, on_beam, main, ties, assumed, obstacle)


def _beam_obstacle(subject: Subject, beam: Element, section: Section) -> str:
    code, spans = standards(subject).concrete, subject.building.runs[beam.key].spans
    own = (span for span in spans if beam.key in span.elements and span.clear > 0)
    if any(not s.cantilever and code.is_deep_beam(ln=s.clear, h=section.h) for s in own):
        return Text("In a jacket it is a deep beam, which needs a strut-and-tie design.")
    return ""


def _grade(stated: float | None, project: float | None, own: Grade) -> Grade:
    fy = stated or project
    return Grade(fy, Origin.SCHEDULE) if fy else own._replace(origin=Origin.SCHEDULE)

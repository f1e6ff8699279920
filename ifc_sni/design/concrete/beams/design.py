"""The outcome for one span, as the rules and the checks of columns and joints read it."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ifc_sni.codes.seismic import Ductility
from ifc_sni.design.bars import BarSet, BeamBars
from ifc_sni.design.concrete.beams.flexure import BeamShape, Bending
from ifc_sni.design.concrete.beams.sizing import Sizer
from ifc_sni.design.concrete.beams.spans import BeamSpan
from ifc_sni.design.concrete.beams.strengths import EndStrength, Strengths

START, MIDDLE, END = range(3)
HINGES = -1  # in place of a combination's index: the shear when both ends yield
_DUCTILE = (Ductility.INTERMEDIATE, Ductility.SPECIAL)


class Face(NamedTuple):
    """The top or bottom of one zone, at its governing station."""

    zone: int
    sagging: bool
    mu: float
    by: int
    bars: BarSet | None
    strength: Bending | None
    d: float
    fy: float
    for_strength: float  # steel
    minimum: float  # As,min, or a third more than `for_strength` if that is less

    @property
    def required(self) -> float:
        """The steel for both strength and the minimum."""
        return max(self.for_strength, self.minimum)


class ShearZone(NamedTuple):
    """The shear in one zone. Steel is in mm² per mm, for all legs."""

    vu: float
    by: int
    d: float
    vc: float
    most_vs: float
    for_strength: float
    minimum: float  # zero where no stirrups are required
    spacing: float  # the widest allowed; infinite where no stirrups are required


class TorsionZone(NamedTuple):
    """The torsion in one zone."""

    tu: float  # after any reduction
    analysed: float
    by: int
    threshold: float  # φ Tth
    leg: float  # At/s; this and the rest are zero below the threshold
    shear_steel: float  # Av/s for the shear from analysis, which acts with it
    bars: float  # Al
    stress: float
    most_stress: float
    spacing: float


class Deflection(NamedTuple):
    """The deflection that comes nearest its limit."""

    value: float
    limit: float
    span_ratio: float
    long_term: bool
    dead: float
    live: float
    creep: float
    inertia: float


@dataclass(slots=True, eq=False)
class SpanDesign:
    """A span with the bars in force: installed ones, or proposed ones in design mode."""

    beam: BeamSpan
    mode: Literal["design", "verify"]
    frame: Ductility | None  # None outside the moment frame
    sizer: Sizer
    strengths: Strengths
    bars: BeamBars
    fits: bool = True  # false in design mode if no main bars will do
    flexural_doubt: str = ""  # why bending alone does not show that it is strong enough
    faces: list[Face] = field(default_factory=list)
    shear: list[ShearZone] = field(default_factory=list)  # by zone
    torsion: list[TorsionZone] = field(default_factory=list)
    equilibrium_torsion: bool = False
    tie_beam: bool = False  # at the foundations, in seismic design category D, E or F
    deflection: Deflection | None = None
    proposal: dict[str, str] | None = None  # schedule cells
    shape: BeamShape = field(init=False)  # the section with its flange
    ductile: bool = field(init=False)  # it belongs to an intermediate or special frame

    def __post_init__(self) -> None:
        self.shape, self.ductile = self.beam.shape, self.frame in _DUCTILE

    @property
    def ends(self) -> tuple[EndStrength | None, EndStrength | None]:
        """The strengths at the two faces, where the bars are known."""
        return self.strengths.ends if self.fits else (None, None)

    def spare_steel(self, zone: int) -> float | None:
        """Return the longitudinal steel in a zone that is left for torsion, if it is known.

        Torsion pulls on the top and the bottom alike, so the face with less to spare sets both.
        """
        section = self.bars.sections[zone]
        if section.top is None or section.bottom is None:
            return None
        used = {face.sagging: face.for_strength for face in self.faces if face.zone == zone}
        spare = min(section.top.area - used.get(False, 0), section.bottom.area - used.get(True, 0))
        side = self.bars.side.area if self.bars.side else 0.0
        return 2 * max(spare, 0.0) + side

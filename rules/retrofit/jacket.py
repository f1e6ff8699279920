"""Concrete jackets on columns and beams."""

from collections.abc import Iterator

from ifc_sni.codes import aci562_16
from ifc_sni.codes.sni2847_2019 import clauses
from ifc_sni.engine.check import CheckResult
from ifc_sni.engine.rule import Priority, rule
from ifc_sni.model.element import Element
from ifc_sni.repair.proofs.jacket_details import PRACTICE
from ifc_sni.subject import Subject

from ._checks import checks_of, repaired


@rule(
    "retrofit.jacket.axial",
    title="Jacketed column overloaded by axial force",
    clause=clauses.COLUMN_AXIAL,
    priority=Priority.CRITICAL,
    over=repaired,
)
def jacket_axial(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find jacketed columns whose factored load, with the jackets' weight, is too much.

    The strength is 0.9 of φ Pn,max. The core counts at its strength after the fire, and for no more
    than the jacket's; old bars do not count. Where the core's strength is uncertain, the column
    passes only if the jacket alone is enough.
    """
    return checks_of(subject, member, "jacket.axial", columns=("axial",))


@rule(
    "retrofit.jacket.interaction",
    title="Jacketed column too weak for axial load with bending",
    clause=clauses.COLUMN_INTERACTION,
    priority=Priority.CRITICAL,
    over=repaired,
)
def jacket_interaction(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find jacketed columns whose forces lie outside 0.9 of their interaction surface.

    The forces are those of the repaired frame, in which a jacket attracts more. New bars that are
    not anchored through the floors give no moment, and then only the old ones count. Where
    `anchored` is not stated, the column passes only if it would either way.
    """
    return checks_of(subject, member, "jacket.interaction", columns=("interaction",))


@rule(
    "retrofit.jacket.flexure",
    title="Jacketed beam too weak in bending",
    clause=clauses.BEAM_STRENGTH,
    priority=Priority.HIGH,
    over=repaired,
)
def jacket_flexure(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find jacketed beams whose moment exceeds 0.9 of φ Mn.

    Old bars count where they are known, at the strength that the fire left them. Where `anchored`
    is not stated, an end passes only if the old bars are enough.
    """
    return checks_of(subject, member, "jacket.flexure", beams=("flexure",))


@rule(
    "retrofit.jacket.shear",
    title="Jacketed member too weak in shear",
    clause=clauses.SHEAR_STRENGTH,
    priority=Priority.CRITICAL,
    over=repaired,
)
def jacket_shear(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find jacketed members whose shear, that from hinges included, exceeds 0.9 of φ Vn.

    The concrete counts at the lower of the core's and the jacket's strength, and old ties
    not at all.
    """
    return checks_of(subject, member, "jacket.shear", columns=("shear",), beams=("shear",))


@rule(
    "retrofit.jacket.steel_ratio",
    title="Jacket's main bars outside the limits",
    clause=clauses.COLUMN_STEEL_RATIO,
    priority=Priority.HIGH,
    over=repaired,
)
def jacket_steel_ratio(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find jackets with too few or too many main bars, or with plain or crowded ones.

    A column's new bars must be 1 to 8 % of the whole section, or at most 6 % in a special frame. A
    beam needs the minimum steel, and must not be over-reinforced.
    """
    return checks_of(
        subject,
        member,
        "jacket.steel_ratio",
        columns=("steel_ratio", "bar_spacing"),
        beams=("min_steel", "strain", "crack_control"),
    )


@rule(
    "retrofit.jacket.ties",
    title="Jacket's ties too light",
    clause=clauses.TIE_SPACING,
    priority=Priority.HIGH,
    over=repaired,
)
def jacket_ties(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find jackets whose ties are too thin, too far apart, or hold too few bars.

    A special frame also needs close hoops and enough of them to confine the section. Legs beyond
    the outer hoop must be drilled through the core.
    """
    return checks_of(
        subject,
        member,
        "jacket.ties",
        columns=("ties", "confinement"),
        beams=("stirrup_spacing", "hoops"),
    )


@rule(
    "retrofit.jacket.thickness",
    title="Jacket too thin",
    clause=PRACTICE,
    over=repaired,
)
def jacket_thickness(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find jackets under 100 mm thick, or 75 mm if sprayed, or too thin to hold their bars."""
    return checks_of(subject, member, "jacket.thickness")


@rule(
    "retrofit.jacket.concrete",
    title="Jacket's concrete weaker than it should be",
    clause=PRACTICE,
    priority=Priority.LOW,
    over=repaired,
)
def jacket_concrete(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find jackets whose concrete is not 5 MPa stronger than the core's, or below the minimum.

    The 5 MPa is good practice and no requirement of SNI 2847; waive it if you accept less.
    """
    return checks_of(subject, member, "jacket.concrete", others=("concrete.material.strength",))


@rule(
    "retrofit.jacket.interface",
    title="Jacket would slip on the old concrete",
    clause=aci562_16.INTERFACE,
    priority=Priority.HIGH,
    over=repaired,
)
def jacket_interface(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find jackets whose dowels cannot carry the shear between old and new concrete.

    Old concrete is given no cohesion, so a jacket with no dowels stated is never passed.
    """
    return checks_of(subject, member, "jacket.interface")


@rule(
    "retrofit.jacket.anchorage",
    title="Jacket's bars are not said to be anchored",
    clause=PRACTICE,
    over=repaired,
)
def jacket_anchorage(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """List the jackets of a special frame that do not say whether their bars are anchored.

    The checks of joints and of the strong column count on those bars unless `anchored` is false.
    """
    return checks_of(subject, member, "jacket.anchorage")


@rule(
    "retrofit.jacket.preload",
    title="Member must be propped while it is jacketed",
    clause=clauses.STRENGTH_REDUCTION,
    priority=Priority.HIGH,
    over=repaired,
)
def jacket_preload(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find old members that cannot carry their dead load alone while the jacket is cast.

    That load stays in the old member, unless it is propped.
    """
    return checks_of(subject, member, "jacket.preload")

"""What the steel rules say alike: their assumptions, their working and their remedy."""

from collections.abc import Iterator

from ifc_sni.assumption import Assumption
from ifc_sni.design.steel.bearings import truss_response
from ifc_sni.design.steel.design import Outcome, rater, steel_design
from ifc_sni.design.steel.doubts import doubt
from ifc_sni.design.steel.early_buckling import buckling_doubt
from ifc_sni.design.steel.edition import steel_edition
from ifc_sni.design.steel.forms import TUBES, Form
from ifc_sni.design.steel.lightest import lightest_sections
from ifc_sni.design.steel.member import STATIONS, Member, Use
from ifc_sni.design.steel.names import name_of
from ifc_sni.design.steel.profile import profile_of
from ifc_sni.design.steel.rating import Limit
from ifc_sni.design.steel.steelwork import steelwork
from ifc_sni.engine.check import CheckResult, Details, Working
from ifc_sni.model.element import Kind
from ifc_sni.subject import Subject
from ifc_sni.text import Text
from ifc_sni.units import KN, KNM, M

SLIGHT = 0.005  # a ratio below this is not worth a check of its own

_UNITS = {"kN": KN, "kNm": KNM, "": 1.0}
_ASSUMPTIONS = {
    "stability": Assumption(
        "steel.stability",
        "direct analysis",
        Text("K = 1, with 0.8 of the stiffness, notional loads, and the factors B1 and B2."),
    ),
    "first order": Assumption(
        "steel.stability",
        "effective length",
        Text("Service loads at first order, with each column's K from the sway of its storey."),
    ),
    "joined": Assumption(
        "steel.connector_spacing_mm",
        None,
        Text("Double angles are stitched to act as one section."),
    ),
    "lengths": Assumption(
        "steel.unbraced_lengths",
        "inferred",
        Text(
            "A steel member is held where the model shows a slab or another member. "
            "State other lengths with Lb_top_mm, Lb_bottom_mm, Lcx_mm, Lcy_mm and Lcz_mm."
        ),
    ),
    "net": Assumption(
        "steel.net_area_ratio",
        0.75,
        Text("Ae/Ag in tension. An angle is taken to have three bolts in line through one leg."),
    ),
    "stitches": Assumption(
        "steel.connector_spacing_mm",
        None,
        Text("Double angles are stitched by welded plates, as far apart as E6.2 allows."),
    ),
    "tube": Assumption(
        "steel.tube_wall", 0.93, Text("The design wall of a tube is this share of the wall drawn.")
    ),
    "floor": Assumption(
        "steel.diaphragm_beams",
        0,
        Text("A beam in a rigid floor has no axial force but that from its braces or truss."),
    ),
    "roller": Assumption(
        "steel.roller",
        True,
        Text(
            "A truss on concrete or masonry is designed to slide at one end. "
            "Its supports are still checked for the thrust of two pins."
        ),
    ),
    "frames": Assumption(
        "steel.u_frames",
        True,
        Text("The top chord of a half-through truss is held by webs fixed to the cross beams."),
    ),
    "deflection": Assumption(
        "steel.span_ratios",
        "360/240, 240/180",
        Text("Span over deflection under live and all load, for floors and for roofs."),
    ),
    "Ry": Assumption(
        "steel.Ry",
        1.5,
        Text("Expected over specified yield of mild steel; less for higher grades."),
    ),
}


def assumed(subject: Subject, member: Member, *names: str) -> frozenset[str]:
    """Record some of the assumptions above, and return their keys with those of the steel."""
    tube = member.profile.form in TUBES and not member.profile.welded
    used = [_ASSUMPTIONS[name] for name in (*names, *["tube"] * tube)]
    subject.assume(*used)
    return member.element.material.assumed.union(each.key for each in used)


def section_name(member: Member) -> str:
    """Return the name of its section as drawn."""
    return name_of(profile_of(member.element.bar[1]).size)


def outcomes(subject: Subject, limit: Limit, *, purlins: bool = False) -> Iterator[Outcome]:
    """Yield each element's worst place in a limit state, either of purlins or of all others."""
    for found in subject.get(steel_design).values():
        if limit in found and (found[limit].member.use is Use.PURLIN) == purlins:
            yield found[limit]


def left_out(subject: Subject, *kinds: Kind) -> Iterator[CheckResult]:
    """Yield a check for each member of some kinds that cannot be designed."""
    for key, reason in subject.get(steelwork).obstacles.items():
        if subject.building.elements[key].kind in kinds:
            yield CheckResult.not_checked(subject.building.elements[key], reason)


def remedy(subject: Subject, member: Member, *, bracing: bool = False) -> Text:
    """Name the lightest section that would pass."""
    profile = subject.get(lightest_sections).get(member.element.key)
    if profile is None:
        mend = Text("No stocked section of this form passes; shorten the member or build one up.")
    else:
        template = "The lightest stocked section that passes is {name} ({mass:.1f} kg/m)."
        mend = Text(template, name=name_of(profile.size), mass=profile.mass)
    if bracing:
        return Text("{mend} Or brace it, and state any bracing that is not modelled.", mend=mend)
    return mend


def details(subject: Subject, outcome: Outcome, clause: str, values: Working) -> Details:
    """Return what every check of an outcome says."""
    member, response = outcome.member, subject.get(rater).response
    stretches, profile = response.stretches, member.profile
    point = stretches.start[member.row] + stretches.axes[member.row, 0] * float(
        stretches.stations[member.row, STATIONS][outcome.station]
    )
    along = max(member.element.bar[0].station(point), 0.0) / M
    by_stress = steel_edition(subject).ALLOWABLE_STRESS
    names = ["first order" if by_stress else "stability", "lengths"]
    names += ["net"] * ("Ae_over_Ag" in outcome.values and member.ends.net_ratio is None)
    names += ["joined" if by_stress else "stitches"] * (
        profile.form is Form.DOUBLE_ANGLE and member.ends.stitches is None
    )
    names += ["floor"] * bool(stretches.in_diaphragm[member.row])
    names += ["roller"] * (member.row in subject.get(truss_response)[1])
    names += ["frames"] * member.restraint.by_frames
    index = outcome.combination if outcome.combination < len(response.strength) else None
    return Details(
        where=Text("{along:.2f} m from its start", along=along),
        mode="verify",
        combination=outcome.name if index is None else response.strength.name(index, member.row),
        clause=steel_edition(subject).cite(clause),
        values={
            "section": section_name(member),
            "use": member.use.value,
            "Fy_MPa": float(member.steel.fy),
            "Ag_mm2": profile.area,
            **outcome.values,
            **values,
        },
        assumed=assumed(subject, member, *names) | response.leans_on(response.strength, index or 0),
    )


def compared(
    subject: Subject,
    outcome: Outcome,
    template: str,
    *,
    unit: str,
    clause: str,
    bracing: bool = False,
    values: Working | None = None,
) -> CheckResult:
    """Check an outcome. The template may use `section`, `demand`, `capacity` and its values."""
    member, scale = outcome.member, _UNITS[unit]
    demand, capacity = outcome.demand / scale, outcome.capacity / scale
    said = details(subject, outcome, clause, values or {})
    if outcome.ratio > 1:
        if reason := doubt(subject, member):
            return CheckResult.not_checked(member.element, reason, **said)
        said["remedy"] = remedy(subject, member, bracing=bracing)
    elif reason := buckling_doubt(subject, outcome, subject.get(steel_design)[member.element.key]):
        return CheckResult.not_checked(member.element, reason, **said)
    fields = {"demand": demand, "capacity": capacity, **said["values"]}
    message = Text(template, **{k: v for k, v in fields.items() if f"{{{k}" in template})
    return CheckResult.compare(
        member.element, demand=demand, capacity=capacity, unit=unit, message=message, **said
    )

"""Whether a member may buckle below an allowable stress that takes no account of it.

A plate within its limit on width over thickness reaches yield. One beyond it is trusted only with
the stress at which that limit would admit it, which falls with the square of its slenderness.
A section that the edition does not let tip sideways is trusted as far as SNI 1729 would trust it.
"""

from collections.abc import Iterator, Mapping

from ifc_sni.codes import sni1729_2020
from ifc_sni.codes.sni1729_2020 import Plate, Wall, compression_limit, flexure_limits
from ifc_sni.design.steel.bending import major_strength
from ifc_sni.design.steel.design import Outcome
from ifc_sni.design.steel.edition import steel_edition
from ifc_sni.design.steel.forms import TEES, TUBES, Form
from ifc_sni.design.steel.member import Member
from ifc_sni.design.steel.plates import plates_of
from ifc_sni.design.steel.rating import Limit
from ifc_sni.subject import Subject
from ifc_sni.text import Text

# Times √(E/Fy), up to which a plate yields in shear. SNI 1729:2020, G2.1 and G3.
_WEB_IN_SHEAR, _OUTSTAND_IN_SHEAR = 2.24, 1.10 * 1.2**0.5
_MAY_TIP = (*TEES, Form.ANGLE, Form.BAR, Form.BOX)
_IN_INTERACTION = (Limit.COMPRESSION, Limit.MAJOR, Limit.MINOR)


def buckling_doubt(subject: Subject, outcome: Outcome, others: Mapping[Limit, Outcome]) -> str:
    """Return why an outcome may not pass, or nothing. `others` are those of its element."""
    if not steel_edition(subject).ALLOWABLE_STRESS:
        return ""
    parts = [outcome]
    if outcome.limit is Limit.INTERACTION:
        parts = [others[limit] for limit in _IN_INTERACTION if limit in others]
    more = sum(each.ratio * (1 / _trusted_share(each) - 1) for each in parts)
    if not more or outcome.ratio + more <= 1:
        return ""
    return Text(
        "It is at {ratio:.2f} of its allowable stress, but it is thin enough to buckle first. "
        "Use a stockier section, or check it to SNI 1729.",
        ratio=outcome.ratio,
    )


def _trusted_share(outcome: Outcome) -> float:
    """Return the share of an allowable stress that a member is sure to reach."""
    shares = (
        (most / plate.ratio) ** (1 if plate.wall is Wall.PIPE else 2)
        for plate, most in _limits(outcome.member, outcome.limit)
    )
    return min([1.0, _before_tipping(outcome), *shares])


def _before_tipping(outcome: Outcome) -> float:
    """Return the moment at which it buckles sideways, over that at first yield."""
    profile, steel, values = outcome.member.profile, outcome.member.steel, outcome.values
    if outcome.limit is not Limit.MAJOR or profile.form not in _MAY_TIP:
        return 1.0
    lb, sagging = values["Lb_mm"], bool(values["sagging"])
    strength = major_strength(sni1729_2020, profile, steel, lb=lb, sagging=sagging)
    modulus = profile.principal.sw if profile.form is Form.ANGLE else profile.sx
    return float(strength / (sni1729_2020.PHI_FLEXURE * steel.fy * modulus))


def _limits(member: Member, limit: Limit) -> Iterator[tuple[Plate, float]]:
    """Yield the plates that a force may buckle, each with its greatest width over thickness."""
    form, fy, e = member.profile.form, member.steel.fy, member.steel.e
    if limit is Limit.TENSION or (limit is Limit.TORSION and form not in TUBES):
        return
    for number, plate in enumerate(plates_of(member.profile)):
        bent = plate.wall is Wall.WEB or (form is Form.BOX and number == (limit is Limit.MAJOR))
        if limit in (Limit.SHEAR, Limit.TORSION) and plate.wall is not Wall.PIPE:
            held = plate.wall in (Wall.WEB, Wall.TUBE)
            most = (_WEB_IN_SHEAR if held else _OUTSTAND_IN_SHEAR) * (e / fy) ** 0.5
        elif limit in (Limit.MAJOR, Limit.MINOR) and bent:
            most = flexure_limits(plate._replace(wall=Wall.WEB), fy=fy, e=e)[1]
        else:
            most = compression_limit(plate, fy=fy, e=e)
        yield plate, float(most)

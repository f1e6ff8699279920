"""The next repair to try on a member: its surface, FRP, a concrete jacket, a new member."""

from ifc_sni.codes.aci440_2r_17 import MIN_SUBSTRATE_FC
from ifc_sni.fire.condition import aftermath
from ifc_sni.model.element import Element, Kind
from ifc_sni.project.retrofit import Retrofit
from ifc_sni.project.survey import Damage
from ifc_sni.repair.assessment.actions import Action, verdict
from ifc_sni.repair.core import core_of
from ifc_sni.repair.declared import Repair, repairs
from ifc_sni.repair.jacket import jacket_of, takes_jacket
from ifc_sni.repair.proofs.dispatch import prove
from ifc_sni.repair.proofs.frp import LEAST_PULL_OFF
from ifc_sni.repair.search import beams, columns
from ifc_sni.repair.search.jackets import Faults, thinnest
from ifc_sni.subject import Subject

# Only a jacket's new bars and ties mend these.
DETAILING = (
    *("concrete.beam.hoops", "concrete.beam.stirrup_spacing", "concrete.beam.min_steel"),
    *("concrete.column.ties", "concrete.column.confinement", "concrete.column.steel_ratio"),
)
_MOST_PLIES = 4
_WITHIN_REACH_OF_FRP = 1.6
_SHEET = {  # a common 300 g/m² carbon sheet
    "fibre": "carbon",
    "environment": "exterior",
    "ply_mm": 0.167,
    "modulus_MPa": 230_000.0,
    "rupture_strain": 0.015,
    "pull_off_MPa": LEAST_PULL_OFF,
}
_CORNER_RADIUS = 30.0


def first_repair(subject: Subject, member: Element, faults: Faults) -> Repair:
    """Return the least that might do for a member with no repair, or with one that fails."""
    found = subject.get(aftermath).conditions.get(member.key)
    action = verdict(subject, member.key).action if found else None
    if action is Action.SURFACE_REPAIR and faults.keys() <= {"fire.damage", *DETAILING}:
        return _plain(member, "surface_repair")
    if action is Action.REPLACE or not takes_jacket(member):
        return _plain(member, "replace")
    jacket, wrapped = _first_jacket(subject, member), first_frp(subject, member, faults)
    if wrapped and (_within_reach_of_frp(faults) or _is_obstructed(subject, jacket)):
        return wrapped
    return jacket


def first_frp(subject: Subject, member: Element, faults: Faults) -> Repair | None:
    """Return FRP for a member's want of strength, if it can be bonded and may be enough."""
    found = subject.get(aftermath).conditions.get(member.key)
    declared = subject.get(repairs).get(member.key)
    if not takes_jacket(member) or (declared and declared.entry.method == "concrete_jacket"):
        return None
    core, heavy = core_of(subject, member), found and (found.damage or Damage.NONE) >= Damage.HEAVY
    if heavy or core.doubt or core.fc < MIN_SUBSTRATE_FC:
        return None
    sheet = Repair(member, Retrofit.model_construct(None, method="frp", **_SHEET))
    return _with_plies_for(sheet, faults)


def next_repair(trial: Subject, repair: Repair, faults: Faults) -> Repair | None:
    """Return what to try after a repair has been analysed; None if nothing will do."""
    member, method = repair.member, repair.entry.method
    if method == "concrete_jacket":
        better = beams.better_beam if member.kind is Kind.BEAM else columns.better_column
        found = trial.get(aftermath).conditions.get(member.key)
        burnt = found is not None and not found.intact
        return better(trial, repair, faults) or (_plain(member, "replace") if burnt else None)
    if method == "frp":
        jacket = _first_jacket(trial, member)
        if not (faults.keys().isdisjoint(DETAILING) or _is_obstructed(trial, jacket)):
            return jacket
        return better_frp(trial, repair, faults) or jacket
    if not faults:
        return repair
    return first_repair(trial, member, faults) if method == "surface_repair" else None


def _plain(member: Element, method: str) -> Repair:
    return Repair(member, Retrofit.model_construct(method=method))


def _first_jacket(subject: Subject, member: Element) -> Repair:
    start = beams.with_least_bars if member.kind is Kind.BEAM else columns.with_least_bars
    return start(thinnest(subject, member))


def _within_reach_of_frp(faults: Faults) -> bool:
    ratios = (ratio for rule, ratio in faults.items() if rule != "fire.damage")
    return faults.keys().isdisjoint(DETAILING) and max(ratios, default=0) <= _WITHIN_REACH_OF_FRP


def _is_obstructed(subject: Subject, repair: Repair) -> bool:
    jacket = jacket_of(subject, repair)
    return jacket is None or bool(jacket.obstacle)


def _with_plies_for(repair: Repair, faults: Faults) -> Repair | None:
    """Return FRP with a ply for each weakness, if it can mend them all."""
    entry, section, is_beam = repair.entry, repair.member.bar[1], repair.member.kind is Kind.BEAM
    weak = {rule.rpartition(".")[2] for rule in faults if rule not in ("fire.damage", *DETAILING)}
    mendable = {"flexure", "shear"} if is_beam else {"shear", "axial", "confinement"}
    if not weak <= mendable:
        return None
    if "flexure" in weak:
        repair = repair.changed(plies=entry.plies or 1, width_mm=50.0 * (section.b // 50))
    if weak - {"flexure"}:
        radius = None if is_beam else _CORNER_RADIUS
        repair = repair.changed(wrap_plies=entry.wrap_plies or 1, corner_radius_mm=radius)
    return repair if repair.entry.plies or repair.entry.wrap_plies else None


def better_frp(trial: Subject, repair: Repair, faults: Faults) -> Repair | None:
    """Return FRP with enough plies for the member's strength; None if it cannot have them."""
    faults = {rule: ratio for rule, ratio in faults.items() if rule not in DETAILING}
    found = _with_plies_for(repair, faults)
    while found:
        wanting = {proof.topic for proof in prove(trial, found) if not proof.passes}
        if not wanting:
            return None if faults and found.stated == repair.stated else found
        key = "plies" if "frp.flexure" in wanting else "wrap_plies"
        plies = getattr(found.entry, key) or _MOST_PLIES
        beyond = plies >= _MOST_PLIES or wanting & {"frp.limit", "frp.substrate"}
        if beyond and wanting == {"frp.flexure"} and not found.entry.propped:
            found = found.changed(plies=1, propped=True)  # then it shares the dead load too
        else:
            found = None if beyond else found.changed(**{key: plies + 1})
    return None

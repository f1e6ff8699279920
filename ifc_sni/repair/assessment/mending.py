"""What the repairs that are declared do for a burnt member, as the fire rules ask it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial

from ifc_sni.design.concrete.columns.findings import Numbers
from ifc_sni.fire.condition import aftermath
from ifc_sni.model.element import Element, Kind
from ifc_sni.project.survey import Damage
from ifc_sni.repair.assessment.frames import damaged_response, with_response
from ifc_sni.repair.assessment.rating import Effect, Outcome, Rating, Use
from ifc_sni.repair.assessment.ratings import neighbour_ratings, rate, ratings_of
from ifc_sni.repair.declared import repairs
from ifc_sni.repair.proofs.dispatch import proofs
from ifc_sni.repair.proofs.proof import Proof, worst
from ifc_sni.repair.state import jackets, repaired_frames
from ifc_sni.response import FrameResponse, frame_response
from ifc_sni.subject import Subject
from ifc_sni.text import Text

_OF_OTHERS = Text("that of the members round it")
_KEEP_SECTION = ("surface_repair", "frp", "steel_jacket")


@dataclass(frozen=True, slots=True)
class Mending:
    """A repair, and its strengths by effect and place."""

    method: str
    uses: Mapping[tuple[Effect, str], Use] = field(default_factory=dict)
    suits: bool = True  # whether it is a repair of this member, of a kind that its damage allows
    rated: bool = True  # whether any strength that it should give could be worked out
    unproven: frozenset[Effect] = frozenset()  # the strengths for which it is not checked

    def use(self, effect: Effect, where: str) -> Use | None:
        """Return the repaired state of one strength, if the repair changes it."""
        return self.uses.get((effect, where))


def mending(subject: Subject, member: Element) -> Mending | None:
    """Return a member's declared repair, or for a sound one what its neighbours' repairs do."""
    return subject.get(mendings)(member)


def mendings(subject: Subject) -> Callable[[Element], Mending | None]:
    """Return `mending` for one subject, worked out once for each member."""
    return cache(partial(_mending, subject))


def _mending(subject: Subject, member: Element) -> Mending | None:
    repair = subject.get(repairs).get(member.key)
    found = subject.get(aftermath).conditions.get(member.key)
    now = subject.get(repaired_ratings).get(member.key) if not found or found.intact else None
    relieved = {(r.effect, r.where): r.after for r in now or () if not r.doubt}
    if repair is None:
        harmed = found is not None and (found.damage or Damage.NONE) > Damage.LIGHT
        return Mending(_OF_OTHERS, relieved, suits=not harmed) if now else None
    method, own = repair.entry.method, subject.get(proofs).of(member.key)
    rated = ratings_before_repair(subject, member.key)
    if method == "replace":
        return Mending(method, {(each.effect, each.where): each.before for each in rated})
    uses = {(r.effect, r.where): use for r in rated if (use := _use(r, own, method))}
    suits = not any(proof.topic == "method" and proof.fails for proof in own)
    known = method == "surface_repair" or any(p.effect and p.outcome is not None for p in own)
    unproven = frozenset(p.effect for p in own if p.effect and p.outcome is None)
    return Mending(method, relieved | uses, suits, known, unproven)


def frame_to_judge(subject: Subject) -> FrameResponse:
    """Return the frame whose drift and stability count."""
    if not _changes_frame(subject):
        return subject.get(damaged_response)
    return subject.get(repaired_frames)[-1].get(frame_response)


def ratings_before_repair(subject: Subject, key: int) -> list[Rating]:
    """Return a member's strengths before the fire and after it; none without a survey."""
    after = subject.get(aftermath)
    if key in after.conditions:
        return _rated(ratings_of(subject, key))
    return _rated(subject.get(neighbour_ratings).get(key, ())) if after else []


def repaired_ratings(subject: Subject) -> dict[int, list[Rating]]:
    """Return the old section's strengths in the repaired frame, of members that keep it."""
    if not (subject.get(aftermath) and _changes_frame(subject)):
        return {}
    declared = subject.get(repairs)
    keys = {
        member.key
        for member in subject.building.structure(Kind.COLUMN, Kind.BEAM, Kind.BRACE, Kind.WALL)
        if member.key not in declared or declared[member.key].entry.method in _KEEP_SECTION
    }
    responses = (frame.get(frame_response) for frame in subject.get(repaired_frames))
    found = rate(subject, keys, [with_response(subject, each) for each in responses])
    return {key: _rated(outcomes) for key, outcomes in found.items()}


def _changes_frame(subject: Subject) -> bool:
    methods = {repair.entry.method for repair in subject.get(repairs).values()}
    return bool(subject.get(jackets)) or "replace" in methods


def _rated(outcomes: Iterable[Outcome]) -> list[Rating]:
    return [each for each in outcomes if isinstance(each, Rating)]


def _use(rating: Rating, own: list[Proof], method: str) -> Use | None:
    """A jacket runs the whole length. What is on a soffit mends only the place that it names."""
    alike = [proof for proof in own if proof.effect is rating.effect]
    there = [proof for proof in alike if proof.where == rating.where]
    if rating.effect is Effect.FLEXURE and method != "concrete_jacket":
        alike = there
    if not alike or not isinstance((proof := worst(there or alike)).outcome, Numbers):
        return None
    demand, capacity, unit = proof.outcome
    if unit != rating.unit:
        demand, capacity = rating.after.demand, rating.after.demand / max(proof.ratio, 1e-9)
    return Use(demand, capacity, proof.combination)

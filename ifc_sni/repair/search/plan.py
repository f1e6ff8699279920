"""Trying repairs on every deficient member, and analysing again, until the whole set holds."""

from collections.abc import Callable
from dataclasses import dataclass, field

from ifc_sni.fire.condition import aftermath
from ifc_sni.repair.assessment.mending import mendings, repaired_ratings
from ifc_sni.repair.declared import Repair, repairs
from ifc_sni.repair.proofs.dispatch import proofs
from ifc_sni.repair.search.jackets import Faults
from ifc_sni.repair.search.ladder import DETAILING, better_frp, first_frp, first_repair, next_repair
from ifc_sni.repair.state import jackets, repaired_frames, repaired_subject
from ifc_sni.subject import Subject

Judge = Callable[[Subject], dict[int, Faults]]
Changes = dict[int, Repair | None]  # None gives a member up

_MOST_ROUNDS = 30
# A member gets a repair for want of strength. Old detailing alone is left to the engineer.
_CALL_FOR_REPAIR = (
    "fire.damage",
    "fire.residual.",
    "fire.redistribution",
    "retrofit.",
    "concrete.column.axial",
    "concrete.column.interaction",
    "concrete.column.slenderness",
    "concrete.column.shear",
    "concrete.beam.flexure",
    "concrete.beam.shear",
    "concrete.frame.strong_column",
    "concrete.joint.shear",
)
_ALSO_ASKED_OF_JACKETS = (
    "concrete.joint.depth",
    "concrete.beam.deflection",
    "concrete.beam.depth",
    "concrete.beam.moment_ratio",
    "concrete.beam.steel_ratio",
    "concrete.beam.torsion",
)


@dataclass(frozen=True, slots=True)
class Plan:
    """The outcome of the search."""

    proposed: dict[int, Repair]
    hopeless: dict[int, str]  # with what stood in the way, if one thing did
    trial: Subject  # the building with the proposed repairs declared
    analyses: int


def with_repairs(subject: Subject, declared: dict[int, Repair]) -> Subject:
    """Return the same building as if other repairs were declared."""
    stale = (jackets, repaired_subject, repaired_frames, repaired_ratings, proofs, mendings)
    return subject.supposing(repairs, declared, stale)


def search(subject: Subject, judge: Judge) -> Plan:
    """Find repairs. `judge` gives the rules that each member fails in a building."""
    progress, trial = _Progress(), subject
    for number in range(_MOST_ROUNDS):
        faults = {
            key: kept
            for key, own in judge(trial).items()
            if (kept := _relevant(own, progress.proposed.get(key)))
        }
        if number == 0:  # the others may be relieved once these are mended
            faults = {key: own for key, own in faults.items() if _is_first(subject, key)} or faults
        changes = progress.next_steps(trial, faults) or progress.last_resorts(trial, faults)
        if not changes or number == _MOST_ROUNDS - 1:
            break
        progress.take(trial, changes)
        trial = with_repairs(subject, subject.get(repairs) | progress.proposed)
    # The others' repairs may have relieved a member since it was given up.
    hopeless = {
        key: progress.obstacles.get(key, "") for key in sorted(progress.hopeless & {*faults})
    }
    return Plan(progress.proposed, hopeless, trial, number)


@dataclass(slots=True)
class _Progress:
    """What has been tried so far."""

    proposed: dict[int, Repair] = field(default_factory=dict)
    hopeless: set[int] = field(default_factory=set)
    obstacles: dict[int, str] = field(default_factory=dict)  # of the last repair that had one
    retried: set[int] = field(default_factory=set)

    def next_steps(self, trial: Subject, faults: dict[int, Faults]) -> Changes:
        """Return a first repair or a better one for each member that still falls short."""
        changes: Changes = {}
        for key in sorted({*faults, *self.proposed} - self.hopeless):
            own, now = faults.get(key, {}), self.proposed.get(key)
            if now is None:
                changes[key] = first_repair(trial, trial.building.elements[key], own)
            elif own or not all(proof.passes for proof in trial.get(proofs).of(key)):
                better = (better_frp if key in self.retried else next_repair)(trial, now, own)
                if better is None or better.stated != now.stated:
                    changes[key] = better
        return changes

    def last_resorts(self, trial: Subject, faults: dict[int, Faults]) -> Changes:
        """Return FRP for the members that were given up, now that the forces have settled."""
        keys = sorted((self.hopeless & faults.keys()) - self.retried)
        self.retried.update(keys)
        found = ((key, first_frp(trial, trial.building.elements[key], faults[key])) for key in keys)
        return {key: repair for key, repair in found if repair}

    def take(self, trial: Subject, changes: Changes) -> None:
        """Adopt the new repairs, and give up the members that have none left to try."""
        for key, better in changes.items():
            tried = trial.get(proofs).of(key) if key in self.proposed else ()
            if unproven := next((proof for proof in tried if not proof.passes), None):
                self.obstacles[key] = unproven.message
            if better:
                self.proposed[key] = better
                self.hopeless.discard(key)
            else:
                self.hopeless.add(key)
                del self.proposed[key]


def _relevant(faults: Faults, repair: Repair | None) -> Faults:
    """Old detailing calls for no repair, but has a say in the choice of one."""
    method = repair.entry.method if repair else None
    asked = _CALL_FOR_REPAIR + (_ALSO_ASKED_OF_JACKETS if method == "concrete_jacket" else ())
    wanting = any(rule.startswith(asked) for rule in faults)
    if method == "frp" or (wanting and method in (None, "surface_repair")):
        asked += DETAILING
    return {rule: ratio for rule, ratio in faults.items() if rule.startswith(asked)}


def _is_first(subject: Subject, key: int) -> bool:
    found = subject.get(aftermath).conditions.get(key)
    return key in subject.get(repairs) or (found is not None and not found.intact)

"""Steel members, by the ordinary checks with the steel that is left."""

from collections.abc import Iterator
from dataclasses import replace

from ifc_sni.design.steel.axial import Steel as Material
from ifc_sni.design.steel.design import Outcome, as_designed, redesign
from ifc_sni.design.steel.doubts import doubt
from ifc_sni.design.steel.early_buckling import buckling_doubt
from ifc_sni.design.steel.edition import steel_edition
from ifc_sni.design.steel.member import Use as Role
from ifc_sni.design.steel.rating import Limit
from ifc_sni.design.steel.steelwork import steelwork
from ifc_sni.fire.section import ResidualSteel
from ifc_sni.model.element import Element, Kind
from ifc_sni.repair.assessment.rating import Effect, Unrated, Use
from ifc_sni.repair.assessment.trial import Scope, Steel, Trial, service_bound
from ifc_sni.response import FrameResponse, frame_response
from ifc_sni.text import Text
from ifc_sni.units import KN, KNM

_SLIGHT = 0.005  # a ratio below this is not worth a check of its own
_COLD_FORMED = Text("It is cold-formed, so SNI 7971 applies to it and SNI 1729 does not.")
# The limit states, the unit and the chapter of each effect.
_LIMITS = {
    Effect.AXIAL: ((Limit.COMPRESSION, Limit.TENSION), "kN", KN, "Chapters D and E"),
    Effect.FLEXURE: ((Limit.MAJOR, Limit.MINOR, Limit.COMPOSITE), "kNm", KNM, "Chapter F"),
    Effect.SHEAR: ((Limit.SHEAR,), "kN", KN, "Chapter G"),
    Effect.INTERACTION: ((Limit.INTERACTION,), "", 1.0, "Chapter H"),
}
_ALWAYS = {
    Kind.COLUMN: (Effect.AXIAL, Effect.INTERACTION, Effect.SHEAR),
    Kind.BEAM: (Effect.FLEXURE, Effect.SHEAR),
    Kind.BRACE: (Effect.AXIAL,),
}


def steel_trials(scope: Scope) -> Iterator[Trial | Unrated]:
    """Try each steel member at its worst place."""
    subject, response = scope.subject, scope.frame.get(frame_response)
    elements, work = subject.building.elements, subject.get(steelwork)
    burnt = {key: harm.steel for key in scope.keys if (harm := scope.harm(key)) and harm.steel}
    weakened = {
        each.element.key: _weakened(each.steel, burnt[each.element.key])
        for each in work.members
        if each.element.key in burnt
    }
    sound = redesign(subject, response, {})
    weak = redesign(subject, response, weakened) if weakened else sound
    for key in scope.keys:
        member = elements[key]
        if key in work.obstacles:
            yield from (
                Unrated(member, effect, work.obstacles[key]) for effect in _ALWAYS[member.kind]
            )
            continue
        for effect, (limits, *_) in _LIMITS.items():
            was, now = (_worst(each[key], limits) for each in (sound, weak))
            if was and now and (now.ratio > _SLIGHT or effect in _ALWAYS[member.kind]):
                trial = _trial(scope, response, member, effect, was, now, burnt.get(key))
                own = (each for each in weak[key].values() if each.limit in limits)
                thin = (buckling_doubt(subject, each, weak[key]) for each in own)
                yield replace(trial, doubt=trial.doubt or next(filter(None, thin), ""))


def _weakened(steel: Material, left: ResidualSteel) -> Material:
    kept = left.strength(float(steel.fy))
    return Material(steel.fy * kept, steel.fu * kept, steel.e * left.modulus)


def _worst(outcomes: dict[Limit, Outcome], limits: tuple[Limit, ...]) -> Outcome | None:
    own = (
        each
        for limit, each in outcomes.items()
        if limit in limits and (each.member.use is not Role.TIE or limit is Limit.TENSION)
    )
    return max(own, key=lambda each: each.ratio, default=None)


def _trial(
    scope: Scope,
    response: FrameResponse,
    member: Element,
    effect: Effect,
    was: Outcome,
    now: Outcome,
    left: ResidualSteel | None,
) -> Trial:
    _, unit, scale, chapter = _LIMITS[effect]
    sound, burnt = (
        Use(each.demand / scale, each.capacity / scale, each.name) for each in (was, now)
    )
    strength = as_designed(scope.subject, response).strength
    by = now.combination if now.combination < len(strength) else 0
    heat = {"steel_peak_C": left.peak_celsius} if left else {}
    return Trial(
        member,
        effect,
        "",
        unit,
        Steel.KNOWN,
        sound,
        burnt,
        steel_edition(scope.subject).cite(chapter),
        None if strength.seismic[by] or strength.wind[by] else service_bound(burnt),
        doubt=_COLD_FORMED if now.member.profile.cold_formed else "",
        void=doubt(scope.subject, now.member),
        values={**now.values, "Fy_MPa": float(now.member.steel.fy), **heat},
        assumed=member.material.assumed | response.leans_on(strength, by),
    )

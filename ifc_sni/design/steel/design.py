"""The strength of every steel member against a response of the frame."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ifc_sni.design.steel.allowable import FirstOrder, rate_by_stress, with_sway_lengths
from ifc_sni.design.steel.axial import Steel
from ifc_sni.design.steel.bearings import on_rollers, truss_response
from ifc_sni.design.steel.composite import composites
from ifc_sni.design.steel.demands import Demands, demands_on
from ifc_sni.design.steel.edition import steel_edition
from ifc_sni.design.steel.member import Member
from ifc_sni.design.steel.profile import Profile
from ifc_sni.design.steel.rating import Limit, Rating, rate
from ifc_sni.design.steel.steelwork import steelwork
from ifc_sni.design.steel.sway import Sway
from ifc_sni.response import FrameResponse
from ifc_sni.subject import Subject

_CHUNK = 128  # members rated at once, which bounds the memory


class Outcome(NamedTuple):
    """An element's worst place in one limit state. Forces are in N and N mm."""

    member: Member
    limit: Limit
    demand: float
    capacity: float  # with φ
    combination: int  # among the response's strength combinations, unless it is beyond them
    name: str
    station: int  # among the design stations
    values: dict[str, float]

    @property
    def ratio(self) -> float:
        """Above 1 fails."""
        return self.demand / self.capacity


Design = dict[int, dict[Limit, Outcome]]


@dataclass(frozen=True, eq=False)
class Rater:
    """Rates members against one response."""

    subject: Subject
    response: FrameResponse
    sway: Sway

    def groups(self, members: Sequence[Member]) -> Iterator[tuple[list[Member], Demands]]:
        """Yield members that are alike but for their lengths, with the forces on them."""
        alike = defaultdict(list)
        for member in members:
            alike[member.profile, member.steel, member.ends, member.use].append(member)
        sni = steel_edition(self.subject)
        for group in alike.values():
            for first in range(0, len(group), _CHUNK):
                chunk = group[first : first + _CHUNK]
                demands = demands_on(sni, self.response, self.sway, chunk)
                if sni.ALLOWABLE_STRESS:
                    demands = with_sway_lengths(self.response, chunk, demands, chunk[0].steel.e)
                yield chunk, demands

    def rate(
        self, members: Sequence[Member], demands: Demands, profile: Profile
    ) -> dict[Limit, Rating]:
        """Rate one of those groups, with its own section or another."""
        sni, acting = steel_edition(self.subject), self.subject.get(composites).acting
        first, chosen = members[0], self.response.strength
        if sni.ALLOWABLE_STRESS:
            transient = chosen.seismic | chosen.wind
            return rate_by_stress(sni, profile, first.steel, first.ends, demands, transient)
        composite = np.zeros_like(demands.composite)
        for index, member in enumerate(members):
            # A member whose steel has been weakened is no longer among them, and acts alone.
            if member in acting:
                plastic = acting[member].plastic(profile, member.steel.fy)
                composite[index] = sni.PHI_FLEXURE * plastic.moment
        return rate(sni, profile, first.steel, first.ends, replace(demands, composite=composite))


def rater(subject: Subject) -> Rater:
    """Return the rater of the building as it is modelled."""
    response, _ = subject.get(truss_response)
    return _rater(subject, response)


def as_designed(subject: Subject, response: FrameResponse) -> FrameResponse:
    """Return the response with, as `strength`, the combinations that steel is designed for."""
    by_stress = steel_edition(subject).ALLOWABLE_STRESS
    return replace(response, strength=response.service) if by_stress else response


def _rater(subject: Subject, response: FrameResponse) -> Rater:
    sni, response = steel_edition(subject), as_designed(subject, response)
    return Rater(subject, response, (FirstOrder if sni.ALLOWABLE_STRESS else Sway)(sni, response))


def steel_design(subject: Subject) -> Design:
    """Return the outcomes by element. Ask for them as `subject.get(steel_design)`."""
    members = subject.get(steelwork).members
    return _designed(subject.get(rater), members) if members else {}


def redesign(subject: Subject, response: FrameResponse, steels: Mapping[int, Steel]) -> Design:
    """Return the outcomes under another response, and with other steel in some elements."""
    members = [
        member
        if steels.get(member.element.key, member.steel) == member.steel
        else replace(member, steel=steels[member.element.key])
        for member in subject.get(steelwork).members
    ]
    response, _ = on_rollers(response, subject.get(steelwork))
    return _designed(_rater(subject, response), members)


def _designed(using: Rater, members: Sequence[Member]) -> Design:
    design: Design = defaultdict(dict)
    for group, demands in using.groups(members):
        for limit, rating in using.rate(group, demands, group[0].profile).items():
            columns = (each.tolist() for each in (*rating[:4], *rating.values.values()))
            for member, demand, capacity, k, station, *values in zip(group, *columns, strict=True):
                worst = design[member.element.key]
                if limit not in worst or demand / capacity > worst[limit].ratio:
                    working = dict(zip(rating.values, values, strict=True))
                    worst[limit] = Outcome(
                        member, limit, demand, capacity, k, demands.names[k], station, working
                    )
    return dict(design)

"""The lines of a building, and the ties between them."""

from dataclasses import dataclass, field, replace

from ifc_sni.analysis.lines import Hold, Line, Mark, Point, Role, meeting
from ifc_sni.analysis.plates import Plate
from ifc_sni.analysis.walls import Wall
from ifc_sni.model.building import Building

# mm. On a column, beams whose levels differ by less share a joint.
_LEAST_REACH = dict.fromkeys(Role, 150.0) | {Role.COLUMN: 400.0}
_WEB_REACH = 400.0  # a gusset's size
_GREATEST_REACH = 700.0


@dataclass(slots=True, eq=False)
class Network:
    """What joints are made from."""

    building: Building
    anchors: frozenset[int]
    plates: list[Plate]
    levels: dict[int, float]  # of the slabs and beams of each floor
    members: dict[int, Line]
    walls: dict[int, Wall]
    strips: list[Line] = field(default_factory=list)
    fixed: dict[int, int] = field(default_factory=dict)  # tie → the key of its foundation
    ties: int = 0

    def __contains__(self, key: int) -> bool:
        return key in self.members or key in self.walls

    def lines(self) -> list[Line]:
        """Return every line once."""
        lines = list(dict.fromkeys(self.members.values()))
        for wall in self.walls.values():
            lines += [*wall.arms, *(pier for storey in wall.piers for pier in storey)]
        return lines + self.strips

    def new_tie(self) -> int:
        """Return a number that no mark has yet."""
        self.ties += 1
        return self.ties - 1

    def attach(self, key: int, point: Point, hold: Hold, tie: int, reach: float = 0.0) -> None:
        """Mark a member or wall at its nearest to a point."""
        if key in self.walls:
            self.walls[key].attach(point, hold, tie)
        else:
            line = self.members[key]
            mark_line(line, line.station(point), hold, tie, reach)

    def fix(self, key: int, point: Point, foundation: int) -> None:
        """Fix a member or wall to a foundation."""
        tie = self.new_tie()
        self.fixed[tie] = foundation
        self.attach(key, point, Hold.FIXED, tie)

    def join(self, first: int, second: int, near: Point, holds: tuple[Hold, Hold]) -> None:
        """Tie two members or walls together where they meet."""
        tie = self.new_tie()
        one, other = self.members.get(first), self.members.get(second)
        if one and other:
            stations = meeting(one, other, near)
            mark_line(one, stations[0], holds[0], tie, _reach(one, other))
            mark_line(other, stations[1], holds[1], tie, _reach(other, one))
            return
        # A wall takes the level of the member that meets it.
        if member := one or other:
            plan = self.walls[second if one else first].plan
            near = member.at(
                meeting(member, replace(plan, origin=(*plan.origin[:2], near[2])), near)[0]
            )
        self.attach(first, near, holds[0], tie)
        self.attach(second, near, holds[1], tie)


def mark_line(line: Line, station: float, hold: Hold, tie: int, reach: float = 0.0) -> None:
    """Mark a line, with no less than the reach that its role has."""
    least = _LEAST_REACH[line.role]
    line.marks.append(Mark(hold, station, reach if reach > least else least, tie))


def _reach(line: Line, other: Line) -> float:
    """Return how far along a line the joint with another extends."""
    if Role.BRACE in (line.role, other.role):
        return min(_WEB_REACH, (line if line.role is Role.BRACE else other).length / 4)
    section = other.elements[0].section
    if other.role is Role.COLUMN and section is not None:
        return min(max(section.b, section.h) / 2 + 100, _GREATEST_REACH)
    return 0.0

"""The yield strength of a bar, from its member, its surface and its own stated grade."""

from typing import NamedTuple

from ifc_sni.assumption import Assumption
from ifc_sni.design.bars.types import Origin
from ifc_sni.model.strengths import bar_grade
from ifc_sni.text import Text

_STRONGEST_PLAIN = 280.0
PLAIN = Assumption(
    "bars.plain_fy_MPa",
    240.0,
    Text("No yield strength is stated for some plain bars, so the older grade is taken."),
)


class Grade(NamedTuple):
    """The yield strength stated for a member's main bars or ties, and the source of those bars."""

    fy: float
    origin: Origin
    assumed: frozenset[str] = frozenset()
    binding: bool = False  # the user states it, so it wins over a modelled bar's own grade

    def of(self, *, plain: bool, named: str = "") -> tuple[float, frozenset[str]]:
        """Return one bar's yield strength, and the keys of the assumptions behind it."""
        if named and not self.binding and (own := bar_grade(named)):
            return own, frozenset()
        if plain and self.fy > _STRONGEST_PLAIN:
            return float(PLAIN.value or 0), frozenset({PLAIN.key})
        return self.fy, self.assumed

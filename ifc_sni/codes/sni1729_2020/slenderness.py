"""Width-to-thickness limits of the plates that a section is made of."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, greatest
from ifc_sni.codes.sni1729_2020.basis import E


class Wall(StrEnum):
    """The rows of Table B4.1."""

    FLANGE = "flange"  # of a rolled I, channel or tee
    WELDED_FLANGE = "welded flange"
    LEG = "leg"
    STEM = "stem"
    WEB = "web"
    TUBE = "tube wall"
    PIPE = "pipe wall"  # its width is the diameter


class Plate(NamedTuple):
    """Like plates of a section. `kc` matters only for a welded flange."""

    wall: Wall
    width: float
    thickness: float
    number: int = 1
    kc: float = 0.76

    @property
    def ratio(self) -> float:
        """Width over thickness."""
        return self.width / self.thickness


_IN_COMPRESSION = {
    Wall.FLANGE: 0.56,
    Wall.WELDED_FLANGE: 0.64,
    Wall.LEG: 0.45,
    Wall.STEM: 0.75,
    Wall.WEB: 1.49,
    Wall.TUBE: 1.40,
}
_IN_FLEXURE = {
    Wall.FLANGE: (0.38, 1.0),
    Wall.WELDED_FLANGE: (0.38, 0.95),
    Wall.LEG: (0.54, 0.91),
    Wall.STEM: (0.84, 1.52),
    Wall.WEB: (3.76, 5.70),
    Wall.TUBE: (1.12, 1.40),
}


def flange_restraint(*, web_ratio: float) -> float:
    """Return kc. SNI 1729:2020, note to Table B4.1."""
    return float(np.clip(4 / np.sqrt(web_ratio), 0.35, 0.76))


def compression_limit(plate: Plate, *, fy: Real, e: Real = E) -> Real:
    """Return λr, beyond which a plate is slender in compression. SNI 1729:2020, Table B4.1a."""
    if plate.wall is Wall.PIPE:
        return 0.11 * e / fy
    kc = plate.kc if plate.wall is Wall.WELDED_FLANGE else 1.0
    return _IN_COMPRESSION[plate.wall] * np.sqrt(kc * e / fy)


def flexure_limits(plate: Plate, *, fy: Real, e: Real = E) -> tuple[Real, Real]:
    """Return λp and λr in flexure. SNI 1729:2020, Table B4.1b."""
    if plate.wall is Wall.PIPE:
        return 0.07 * e / fy, 0.31 * e / fy
    compact, slender = _IN_FLEXURE[plate.wall]
    if plate.wall is Wall.WELDED_FLANGE:
        slender *= np.sqrt(plate.kc / 0.7)
    return compact * np.sqrt(e / fy), slender * np.sqrt(e / fy)


def flexure_class(plate: Plate, *, fy: float, e: float = E) -> str:
    """Return "compact", "noncompact" or "slender". SNI 1729:2020, B4.1."""
    compact, slender = flexure_limits(plate, fy=fy, e=e)
    if plate.ratio <= compact:
        return "compact"
    return "noncompact" if plate.ratio <= slender else "slender"


def max_plate_ratio(plate: Plate, *, fy: Real, e: Real = E) -> Real:
    """Return the ratio at which the standard's scope ends; infinite for plates that have none.

    SNI 1729:2020, E7.2 and F8 for a pipe, and F13.2 for a web without stiffeners.
    """
    if plate.wall is Wall.PIPE:
        return 0.45 * e / fy
    return np.minimum(0.40 * e / fy, 260.0) if plate.wall is Wall.WEB else np.inf


def ductile_limit(plate: Plate, *, highly: bool, fy: Real, ry: Real, axial: Real = 0.0) -> Real:
    """Return λhd or λmd. SNI 7860:2020, Table D1.1.

    Args:
        ry: Expected over specified yield stress.
        axial: Pu / (0.9 Fy Ag); zero for a beam. The web of a brace takes the limit at 1.
    """
    ratio, ca = E / (ry * fy), axial / ry
    if plate.wall is Wall.PIPE:
        return (0.053 if highly else 0.062) * ratio
    if plate.wall is Wall.TUBE:
        factor: Real = 0.65 if highly else 0.76
    elif plate.wall is not Wall.WEB:
        factor = 0.32 if highly else 0.40
    elif highly:
        factor = choose(ca <= 0.114, 2.57 * (1 - 1.04 * ca), greatest(0.88 * (2.68 - ca), 1.57))
    else:
        factor = choose(ca <= 0.114, 3.96 * (1 - 3.04 * ca), greatest(1.29 * (2.12 - ca), 1.57))
    return factor * np.sqrt(ratio)

"""Strength of reinforced sections by strain compatibility. It knows no standard.

x runs along a section's width and y along its depth. Compression is positive. Mx compresses the
+y face and My the +x face; both are taken about the centroid of the gross section.
"""

from ifc_sni.mechanics.bars import Bars
from ifc_sni.mechanics.concrete import Cells, Concrete, Regions
from ifc_sni.mechanics.section import Phi, ReinforcedSection, Strength, StressBlock
from ifc_sni.mechanics.surface import InteractionSurface

__all__ = [
    "Bars",
    "Cells",
    "Concrete",
    "InteractionSurface",
    "Phi",
    "Regions",
    "ReinforcedSection",
    "Strength",
    "StressBlock",
]

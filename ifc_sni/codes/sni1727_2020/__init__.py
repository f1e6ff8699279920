"""SNI 1727:2020, minimum design loads. Pressures are in MPa, areas in mm², forces in N."""

from ifc_sni.codes.combination import Combination
from ifc_sni.codes.sni1727_2020 import clauses
from ifc_sni.codes.sni1727_2020.combinations import service_combinations, strength_combinations
from ifc_sni.codes.sni1727_2020.live import (
    CONCENTRATED_LOAD_SIDE,
    LIVE_LOADS,
    LiveLoad,
    Reduction,
    balcony_live_load,
    concentrated_load,
    partition_load,
    reduction_class,
)
from ifc_sni.codes.sni1727_2020.reduction import (
    LIVE_LOAD_ELEMENT_FACTORS,
    heavy_live_reduction_factor,
    live_reduction_factor,
)
from ifc_sni.codes.sni1727_2020.roof import (
    ROOF_LIVE_LOAD,
    ordinary_roof_load,
    rain_load,
    roof_area_factor,
    roof_live_load,
    roof_slope_factor,
)
from ifc_sni.codes.sni1727_2020.wind import (
    DIRECTIONALITY,
    INTERNAL_PRESSURE,
    MINIMUM_ROOF_WIND,
    MINIMUM_WALL_WIND,
    RIGID_GUST_FACTOR,
    SIDE_WALL,
    WIND_LOAD_CASES,
    WINDWARD_WALL,
    exposure_coefficient,
    gust_factor,
    leeward_wall_coefficient,
    roof_coefficients,
    velocity_pressure,
)

STANDARD = "SNI 1727:2020"

STRENGTH_LEVEL_WIND = True  # so its load factor is 1.0

# The keys of the project file that not every edition reads.
KEYS = frozenset({"site.wind_Kzt", "building.enclosure"})

__all__ = [
    "CONCENTRATED_LOAD_SIDE",
    "DIRECTIONALITY",
    "INTERNAL_PRESSURE",
    "KEYS",
    "LIVE_LOADS",
    "LIVE_LOAD_ELEMENT_FACTORS",
    "MINIMUM_ROOF_WIND",
    "MINIMUM_WALL_WIND",
    "RIGID_GUST_FACTOR",
    "ROOF_LIVE_LOAD",
    "SIDE_WALL",
    "STANDARD",
    "STRENGTH_LEVEL_WIND",
    "WINDWARD_WALL",
    "WIND_LOAD_CASES",
    "Combination",
    "LiveLoad",
    "Reduction",
    "balcony_live_load",
    "clauses",
    "concentrated_load",
    "exposure_coefficient",
    "gust_factor",
    "heavy_live_reduction_factor",
    "leeward_wall_coefficient",
    "live_reduction_factor",
    "ordinary_roof_load",
    "partition_load",
    "rain_load",
    "reduction_class",
    "roof_area_factor",
    "roof_coefficients",
    "roof_live_load",
    "roof_slope_factor",
    "service_combinations",
    "strength_combinations",
    "velocity_pressure",
]

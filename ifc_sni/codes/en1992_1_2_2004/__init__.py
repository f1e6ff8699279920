"""EN 1992-1-2:2004, hot concrete. From secondary sources.

Temperatures are in °C, and thermal properties are in W, J, kg, m and K.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

EMISSIVITY = 0.7  # 2.2

_HOT_CELSIUS = np.arange(100, 1201, 100)
_HOT_SILICEOUS = (1.0, 0.95, 0.85, 0.75, 0.60, 0.45, 0.30, 0.15, 0.08, 0.04, 0.01, 0.0)


def conductivity(celsius: ArrayLike, *, upper_limit: bool = False) -> Floats:
    """Return the thermal conductivity. EN 1992-1-2:2004, 3.3."""
    x = np.clip(np.asarray(celsius, dtype=float), 20, 1200) / 100
    return 2 - 0.2451 * x + 0.0107 * x**2 if upper_limit else 1.36 - 0.136 * x + 0.0057 * x**2


def specific_heat(celsius: ArrayLike, *, moisture_percent: float = 0.0) -> Floats:
    """Return the specific heat, with the peak where water boils off. EN 1992-1-2:2004, 3.3."""
    if not 0 <= moisture_percent <= 3:
        raise ValueError(f"moisture_percent must be from 0 to 3, not {moisture_percent!r}")
    celsius = np.asarray(celsius, dtype=float)
    dry = np.interp(celsius, (100, 200, 400), (900, 1000, 1100))
    peak = np.interp(moisture_percent, (0, 1.5, 3), (900, 1470, 2020))
    boiling = np.maximum(np.interp(celsius, (115, 200), (peak, 1000)), dry)
    return np.where((celsius >= 100) & (moisture_percent > 0), boiling, dry)


def density_ratio(celsius: ArrayLike) -> Floats:
    """Return the density over that at 20 °C. EN 1992-1-2:2004, 3.3."""
    celsius = np.asarray(celsius, dtype=float)
    return np.interp(celsius, (115, 200, 400, 1200), (1.0, 0.98, 0.95, 0.88))


def hot_strength_factor(celsius: ArrayLike) -> Floats:
    """Return kc of siliceous concrete while it is hot. EN 1992-1-2:2004, Table 3.1."""
    return np.interp(np.asarray(celsius, dtype=float), _HOT_CELSIUS, _HOT_SILICEOUS)

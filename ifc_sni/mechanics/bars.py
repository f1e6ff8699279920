"""Longitudinal bars, about the centre of a section's bounding box."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


class Bars:
    """Elastic-plastic bars. Area, yield and modulus are one for all, or one for each."""

    def __init__(
        self, centres: ArrayLike, *, area: ArrayLike, fy: ArrayLike, modulus: ArrayLike = 200_000.0
    ) -> None:
        self.centres: Floats = np.asarray(centres, dtype=float).reshape(-1, 2)
        self.area, self.fy, self.modulus = (
            np.broadcast_to(np.asarray(value, dtype=float), len(self.centres))
            for value in (area, fy, modulus)
        )
        usable = (self.area > 0) & (self.fy > 0) & (self.modulus > 0)
        if not (usable.size and usable.all()):
            raise ValueError("a section needs bars, each with area, fy and modulus above zero")

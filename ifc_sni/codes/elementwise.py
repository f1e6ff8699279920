"""Helpers that let one formula serve a single member or an array of them."""

from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Real: TypeAlias = float | NDArray[np.float64]
Flag: TypeAlias = bool | np.bool_ | NDArray[np.bool_]


def choose(condition: Flag, then: Real, otherwise: Real) -> Real:
    """Return `np.where`, as a float where every argument is a scalar."""
    return np.where(condition, then, otherwise)[()]


def least(*values: Real) -> Real:
    """Return the elementwise minimum. NaN stays NaN."""
    return reduce(np.minimum, values)


def greatest(*values: Real) -> Real:
    """Return the elementwise maximum. NaN stays NaN."""
    return reduce(np.maximum, values)

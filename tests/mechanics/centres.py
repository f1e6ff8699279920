"""The centres of bars in the usual layouts, placed apart from the product's own code."""

import numpy as np


def bars_on_rectangle(*, b, h, inset, along_b, along_h):
    """Return evenly spaced centres `inset` from the faces. Both counts include the corners."""
    x, y = np.meshgrid(np.linspace(-1, 1, along_b), np.linspace(-1, 1, along_h))
    outer = (np.abs(x) == 1) | (np.abs(y) == 1)
    return np.column_stack((x[outer] * (b / 2 - inset), y[outer] * (h / 2 - inset)))


def bars_on_circle(*, diameter, inset, count):
    """Return evenly spaced centres `inset` from the face, the first at the top."""
    angles = np.arange(count) * 2 * np.pi / count
    return (diameter / 2 - inset) * np.column_stack((np.sin(angles), np.cos(angles)))


def bars_in_layers(*, width, levels, counts):
    """Return centres in rows at heights `levels`, the outer bars of each `width` apart."""
    return np.array(
        [
            (width * (bar - (count - 1) / 2) / max(count - 1, 1), level)
            for level, count in zip(levels, counts, strict=True)
            for bar in range(count)
        ]
    )

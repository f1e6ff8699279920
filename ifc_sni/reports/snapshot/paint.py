"""Painting a shot: grey surroundings, then related members, then the fault over everything."""

import numpy as np
from numpy.typing import NDArray

from ifc_sni.model.source import Ints
from ifc_sni.reports.snapshot.camera import HEIGHT, WIDTH
from ifc_sni.reports.snapshot.palette import BEHIND_GLASS, PAPER, SHADES, Paint
from ifc_sni.reports.snapshot.raster import EMPTY, ID_BITS, NEARNESS, Layer, rasterise
from ifc_sni.reports.snapshot.shot import Shot
from ifc_sni.reports.snapshot.stage import Stage

Pixels = NDArray[np.uint8]

_LIGHT = np.array([-0.45, 0.75, -0.48])  # right, up and ahead of the camera
_CREASE = 0.85  # cosine of the sharpest fold that is drawn as a smooth surface
_STEP = 3.0  # parallel faces further apart than this have an edge between them, mm
_FLUSH = 6.0  # surfaces this close are in the same place, mm
_STRIPES = np.add.outer(np.arange(HEIGHT), np.arange(WIDTH)) % 18 < 6


def paint(stage: Stage, shot: Shot) -> Pixels:
    """Return the palette entry of each pixel."""
    picture = np.full((HEIGHT, WIDTH), PAPER, dtype=np.uint8)
    flush = int(NEARNESS * _FLUSH / shot.camera.distance) << ID_BITS
    context, shades = _draw(stage, shot, shot.context)
    picture[context.window] = (shades + np.uint8(Paint.CONTEXT)) * (context.pixels > 0)

    # A member that simply vanished would pass for a missing one.
    ghosts, shades = _draw(stage, shot, shot.in_the_way[~stage.plate[shot.in_the_way]])
    picture[ghosts.window][shades == SHADES] = Paint.CONTEXT

    glazed = np.isin(shot.related, shot.in_the_way)
    related, shades = _draw(stage, shot, shot.related[~glazed])
    covered = _crop(context, related) > related.pixels + flush
    _lay(picture, related, shades, covered, Paint.RELATED, Paint.RELATED_COVERED)

    glass, shades = _draw(stage, shot, shot.related[glazed])
    view = picture[glass.window]
    view += (glass.pixels > 0) * np.uint8(BEHIND_GLASS)
    view[shades == SHADES] = Paint.RELATED + SHADES - 1

    fault, shades = _draw(stage, shot, shot.fault)
    other = _crop(related, fault)
    covered = np.maximum(_crop(context, fault), other) > fault.pixels + flush
    _lay(picture, fault, shades, covered, Paint.FAULT, Paint.FAULT_COVERED)
    if len(shot.related):
        # Two solids in one place, such as a duplicate, share the surface in stripes.
        shared = (np.abs(other - fault.pixels) < flush) & (fault.pixels > 0) & (other > 0)
        shared &= _STRIPES[fault.window]
        picture[fault.window][shared] = shades[shared] + np.uint8(Paint.RELATED)
    return picture


def _lay(
    picture: Pixels, layer: Layer, shades: Pixels, covered: np.ndarray, solid: Paint, pale: Paint
) -> None:
    """Put a layer on the picture, paler where something stands in front of it."""
    colours = shades + np.uint8(solid) + covered * np.uint8(pale - solid)
    np.copyto(picture[layer.window], colours, where=layer.pixels > 0)


def _crop(layer: Layer, to: Layer) -> Ints:
    """Return a layer's pixels within the window of another."""
    pixels = np.zeros_like(to.pixels)
    source, target = [], []
    for own, other in zip(layer.window, to.window, strict=True):
        start = max(own.start, other.start)
        stop = max(start, min(own.stop, other.stop))
        source.append(slice(start - own.start, stop - own.start))
        target.append(slice(start - other.start, stop - other.start))
    pixels[tuple(target)] = layer.pixels[tuple(source)]
    return pixels


def _draw(stage: Stage, shot: Shot, solids: Ints) -> tuple[Layer, Pixels]:
    """Rasterise solids, and return each pixel's shade too: SHADES on an edge."""
    if not len(solids):
        return EMPTY, np.zeros((0, 0), dtype=np.uint8)
    camera = shot.camera
    triangles = stage.triangles(solids)
    corners = stage.corners.take(triangles, axis=0)
    if shot.cut is not None:
        # Lowering the top of an upright prism cuts it and caps the cut in one step.
        ceiling = np.where(stage.upright[stage.owner[triangles]], shot.cut, np.inf)
        np.minimum(corners[:, :, 2], ceiling[:, None], out=corners[:, :, 2])
    normals = stage.normals.take(triangles, axis=0)
    facing = np.einsum("ij,ij->i", normals, camera.eye - corners[:, 0])
    drawn = np.flatnonzero((facing > 0) | stage.two_sided[triangles])
    owners, corners = stage.owner[triangles[drawn]], corners.take(drawn, axis=0)
    normals = normals.take(drawn, axis=0) * np.sign(facing[drawn])[:, None]

    layer = rasterise(camera, corners, stage.lead[owners])
    if not layer.pixels.size:
        return layer, np.zeros((0, 0), dtype=np.uint8)
    light = (normals @ (_LIGHT @ camera.axes) + 0.25).clip(0, 1)
    # Row 0 stands for the empty pixel.
    tones = np.append(0, np.rint(light * (SHADES - 1))).astype(np.uint8)
    faces = np.zeros((5, len(drawn) + 1), dtype=np.float32)
    faces[:3, 1:], faces[3, 1:], faces[4, 1:] = normals.T, np.abs(facing[drawn]), owners + 1

    places = layer.pixels.astype(np.int32).ravel()
    places &= (1 << ID_BITS) - 1
    width = layer.pixels.shape[1]
    across = np.flatnonzero(places[:-1] != places[1:])
    ends = np.append(across, len(places) - 1)
    shades = np.repeat(tones[places[ends]], np.diff(ends, prepend=-1))
    across = across[across % width != width - 1]
    down = np.flatnonzero(places[:-width] != places[width:])
    for here, step in ((across, 1), (down, width)):
        first, second = places[here], places[here + step]
        edge = _is_edge(faces.take(first, axis=1), faces.take(second, axis=1))
        shades[(here + step * (first == 0))[edge]] = SHADES
    return layer, shades.reshape(layer.pixels.shape)


def _is_edge(first: NDArray[np.float32], second: NDArray[np.float32]) -> np.ndarray:
    """Tell which neighbouring faces (normal, distance of plane, solid) have a line between."""
    cosine = np.einsum("ij,ij->j", first[:3], second[:3])
    stepped = (cosine > 0.99999) & (np.abs(first[3] - second[3]) > _STEP)
    return (first[4] != second[4]) | (cosine < _CREASE) | stepped

"""From meshes and the keys at fault to a PNG and the camera that took it."""

import io
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial

from PIL import Image, ImageDraw

from ifc_sni.model.source import Floats, Mesh
from ifc_sni.reports.snapshot.camera import FOCAL_LENGTH, Camera
from ifc_sni.reports.snapshot.caption import add_caption
from ifc_sni.reports.snapshot.paint import Pixels, paint
from ifc_sni.reports.snapshot.palette import PAPER, RED, SHADES, Colour, Paint, palette
from ifc_sni.reports.snapshot.shot import Shot, plan_shot
from ifc_sni.reports.snapshot.stage import Stage

_SPOT_RING, _SPECK_RING = 62, 14  # radii, pixels
_SPECK = 5  # a member with a smaller radius in the picture is easy to miss
_MOST_RINGS = 40


@dataclass(frozen=True, slots=True, eq=False)
class Snapshot:
    """A picture, and what a viewer needs to show the same. Lengths are the meshes' own."""

    png: bytes
    camera: Camera
    cut: float | None  # the level above which the building is cut away
    hidden: tuple[int, ...]  # keys of what stood in the way


class Studio:
    """Takes the pictures of one building, and paints a repeated view only once."""

    def __init__(self, meshes: Mapping[int, Mesh]) -> None:
        self._stage = Stage(meshes)
        self._views: dict[object, Callable[[], tuple[Shot, Pixels]]] = {}

    def set_up(
        self,
        fault: Sequence[int],
        related: Sequence[int] = (),
        *,
        spot: Floats | None = None,
        title: str = "",
        colour: Colour = RED,
    ) -> Callable[[], Snapshot]:
        """Show the keys at fault in a colour and related ones in blue, and ring the spot.

        The function that is returned takes the picture, on any thread and in any order.
        """
        stage = self._stage
        view = (
            frozenset(stage.solids(fault).tolist()),
            frozenset(stage.solids(related).tolist()),
            None if spot is None else tuple(spot),
        )
        painting = self._views.setdefault(view, cache(partial(self._paint, fault, related, spot)))

        def take() -> Snapshot:
            shot, painted = painting()
            picture = painted.copy()
            add_caption(picture, title)
            png = _png(picture, _rings(stage, shot), colour)
            return Snapshot(png, shot.camera, shot.cut, tuple(stage.keys[shot.in_the_way].tolist()))

        return take

    def _paint(
        self, fault: Sequence[int], related: Sequence[int], spot: Floats | None
    ) -> tuple[Shot, Pixels]:
        shot = plan_shot(self._stage, fault, related, spot)
        return shot, paint(self._stage, shot)


def _rings(stage: Stage, shot: Shot) -> list[tuple[float, float, float]]:
    """Return the column, row and radius of a ring round the spot, or round each speck."""
    camera = shot.camera
    if shot.spot is not None:
        return [(*camera.pixel(shot.spot), _SPOT_RING)]
    centres = stage.centres[shot.fault]
    small = stage.radii[shot.fault] * FOCAL_LENGTH < _SPECK * camera.local(centres)[:, 2]
    return [(*camera.pixel(centre), _SPECK_RING) for centre in centres[small][:_MOST_RINGS]]


def _png(picture: Pixels, rings: list[tuple[float, float, float]], colour: Colour) -> bytes:
    image = Image.fromarray(picture)
    image.putpalette(palette(colour))
    draw = ImageDraw.Draw(image)
    for x, y, radius in rings:
        for reach, width, ink in ((radius + 2, 7, PAPER), (radius, 3, Paint.INK + SHADES)):
            draw.ellipse((x - reach, y - reach, x + reach, y + reach), outline=ink, width=width)
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=1)
    return file.getvalue()

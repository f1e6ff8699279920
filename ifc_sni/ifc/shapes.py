"""The shapes of a file's products: what to mesh, and what each part is given."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ifc_sni.ifc import bodies, coverage
from ifc_sni.ifc.document import Document
from ifc_sni.ifc.entity import MALFORMED, Entity, UnreadableError, text
from ifc_sni.ifc.materials import Layers
from ifc_sni.ifc.meshing import Request
from ifc_sni.model.source import MaterialLayer, Mesh, Part
from ifc_sni.text import Text

_NO_BODY = Text("It has no body. Export it with its 3D geometry.")
_NO_MESH = Text("Neither geometry kernel could make a solid of its body.")


class Shapes:
    """Collects the products to mesh, and why the others cannot be."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._faults: dict[int, str] = {}
        self._areas: dict[int, float | None] = {}
        self._odd_profiles = coverage.with_unknown_profiles(document.model)
        self.requests: dict[int, Request] = {}

    def request(self, product: Entity, *, coarse: bool = False) -> None:
        """Ask for a product's mesh, if it has a body and a place."""
        try:
            self.requests[product.id()] = self._request(product, coarse)
        except UnreadableError as error:
            self._faults[product.id()] = error.args[0]
        except MALFORMED:
            self._faults[product.id()] = Text("Its shape is not written as IFC requires.")

    @property
    def any_refused(self) -> bool:
        """Whether any product so far cannot be meshed."""
        return bool(self._faults)

    def has_no_body(self, product: Entity) -> bool:
        """Whether a requested product is simply not drawn."""
        return self._faults.get(product.id()) is _NO_BODY

    def give_extrusion(self, part: Part, element: Entity) -> None:
        """Record the extrusion that the body is, if it is one."""
        request = self.requests.get(element.id())
        with suppress(*MALFORMED):  # it is only a hint; the mesh decides what is readable
            if request is None or (extrusion := bodies.base_extrusion(request.solids)) is None:
                return
            measures, profile = self._document.measures, extrusion[0]
            part.profile_name = part.profile_name or text(profile[1])
            vector, stretch = bodies.extruded(
                extrusion, request.placement @ request.solids[0].matrix
            )
            part.extrusion = vector * measures.length
            if profile.id() not in self._areas:
                self._areas[profile.id()] = bodies.profile_area(profile, measures.angle)
            if area := self._areas[profile.id()]:
                part.extruded_area = area * stretch * measures.length**2

    def give_mesh(self, part: Part, drawn: Sequence[Entity], meshes: Mapping[int, Mesh]) -> None:
        """Give a part the meshes of the products it is drawn with, all of them or none."""
        keys = [product.id() for product in drawn]
        if missing := [key for key in keys if key not in meshes]:
            part.unreadable = self._faults.get(missing[0], _NO_MESH)
        else:
            part.mesh = _joined([meshes[key] for key in keys])

    def _request(self, product: Entity, coarse: bool) -> Request:
        document = self._document
        body, rival = bodies.body_and_rival(product)
        solids = [] if body is None else bodies.solids(body)
        if body is None or not solids:
            if product.id() in document.damaged:
                document.placement(product)
            raise UnreadableError(_NO_BODY)
        placement = document.placement(product)
        openings = document.relations.openings.get(product.id(), ())
        cutters = [solid for opening in openings for solid in self._cutters(opening)]
        beyond = any(solid.kind not in coverage.KNOWN_SOLIDS for solid in solids + cutters)
        if self._odd_profiles:
            beyond |= any(one.id() in self._odd_profiles for one in (product, *openings))
        return Request(
            product.id(), body.id(), solids, placement, bool(openings), rival, beyond, coarse
        )

    def _cutters(self, opening: Entity) -> list[bodies.Solid]:
        try:
            self._document.placement(opening)
            body = bodies.body(opening)
            return [] if body is None else bodies.solids(body)
        except UnreadableError as error:
            raise UnreadableError(Text("One of its openings cannot be read.")) from error


def as_layer(layers: Layers, name: str, mesh: Mesh) -> MaterialLayer:
    """Return the layer that one piece of a wall or slab is, as thick as its mesh."""
    a, b, c = mesh.vertices[mesh.faces].transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    sizes = np.linalg.norm(normals, axis=1)
    across = normals[sizes.argmax()] / (sizes.max() or 1.0)
    # Volume over one face holds for curved pieces too; the extent holds for open meshes.
    volume = abs(np.einsum("ij,ij->", a - a[0], normals)) / 6
    extent = float(np.ptp(mesh.vertices @ across))
    mean = 4 * volume / (sizes.sum() or 1.0)
    thickness = mean if 0 < mean < extent / 3 else extent
    return replace(layers[0] if layers else MaterialLayer(name), thickness=thickness)


def _joined(meshes: list[Mesh]) -> Mesh:
    if len(meshes) == 1:
        return meshes[0]
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
    return Mesh(
        np.concatenate([mesh.vertices for mesh in meshes]),
        np.concatenate([mesh.faces + start for mesh, start in zip(meshes, starts, strict=True)]),
    )

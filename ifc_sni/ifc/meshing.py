"""Meshes from the kernels, with a crash or a hang narrowed down to the one element."""

import io
import math
import pickle
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ifc_sni.ifc import limits
from ifc_sni.ifc.bodies import Solid
from ifc_sni.ifc.coverage import FACETED
from ifc_sni.ifc.kernels import FAMILIAR_UNITS
from ifc_sni.ifc.transforms import IDENTITY
from ifc_sni.ifc.worker import Worker
from ifc_sni.model.source import Floats, Mesh

_WORTH_ANTICIPATING = 1000  # products
_SPLIT = 32
_VERTEX_BYTES, _FACE_BYTES = 3 * 8, 3 * 4
_SINGLE_PRECISION_REACH = 500_000.0  # mm; the rounding there is 0.03 mm


@dataclass(frozen=True, slots=True)
class Request:
    """One product to mesh."""

    key: int
    body: int
    solids: list[Solid]
    placement: Floats
    has_openings: bool
    has_rival: bool  # ifclite would merge that other shape into the body
    beyond_ifclite: bool  # it would leave out a piece of the body or an opening
    coarse: bool


class Mesher:
    """Meshes the products of one file. It touches no entity, so it may run in a thread."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._length_unit = FAMILIAR_UNITS[0]
        self._seconds = limits.MESH_SECONDS + limits.MESH_SECONDS_PER_MB * path.stat().st_size / 1e6
        self._early: tuple[set[int], Worker] | None = None

    def anticipate(self, keys: set[int]) -> None:
        """Start on many products at once. It counts only if no others are then requested."""
        if len(keys) >= _WORTH_ANTICIPATING and not (self._early and keys <= self._early[0]):
            self.abandon()
            job = self._job("ifclite", [(dict.fromkeys(keys, 0), False)])
            self._early = keys, Worker(job, spare_a_core=True)

    def set_length_unit(self, millimetres: float) -> None:
        """State the file's unit, which is not known until it is parsed."""
        self._length_unit = millimetres
        if millimetres not in FAMILIAR_UNITS:
            self.abandon()

    def abandon(self) -> None:
        """Stop what was anticipated, if it has not been used."""
        if self._early is not None:
            self._early[1].stop()
            self._early = None

    def mesh(self, requests: list[Request]) -> dict[int, Mesh]:
        """Use ifclite, then ifcopenshell's kernel for what it missed or may have got wrong."""
        meshes = self.by_ifclite([r for r in requests if not r.beyond_ifclite])
        again = [r for r in requests if r.key not in meshes or self._imprecise(r, meshes[r.key])]
        for request in again:
            meshes.pop(request.key, None)
        doubtful = [r for r in requests if r.key in meshes and r.has_rival]
        return meshes | self.by_opencascade(again + doubtful)

    def by_ifclite(self, requests: list[Request]) -> dict[int, Mesh]:
        """Mesh with ifclite alone."""
        fine, coarse = ([r for r in requests if r.coarse is each] for each in (False, True))
        early = self._anticipated([request.key for request in fine])
        batches = [fine, coarse] if early is None else [coarse]
        return (early or {}) | self._run("ifclite", [batch for batch in batches if batch])

    def by_opencascade(self, requests: list[Request]) -> dict[int, Mesh]:
        """Mesh with ifcopenshell's kernel alone."""
        return self._run("opencascade", [[request] for request in requests])

    def _anticipated(self, keys: list[int]) -> dict[int, Mesh] | None:
        """Return the early meshes of some products, unless one was not foreseen or it crashed."""
        try:
            if not (keys and self._early and self._early[0].issuperset(keys)):
                return None
            shapes = pickle.loads(self._early[1].answers())
        except (EOFError, pickle.UnpicklingError):
            return None
        finally:
            self.abandon()
        return dict(_meshes({key: shapes[key] for key in keys if key in shapes}))

    def _run(self, kernel: str, batches: list[list[Request]]) -> dict[int, Mesh]:
        meshes: dict[int, Mesh] = {}
        for _ in range(limits.MESH_FAILURES):
            if not batches:
                break
            answers = io.BytesIO(self._call(kernel, batches))
            for done, batch in enumerate(batches):
                try:
                    meshes.update(_meshes(pickle.load(answers)))
                except (EOFError, pickle.UnpicklingError):
                    pieces = min(_SPLIT, len(batch)) if len(batch) > 1 else 0
                    batches = [batch[i::pieces] for i in range(pieces)] + batches[done + 1 :]
                    break
            else:
                break
        return meshes

    def _call(self, kernel: str, batches: list[list[Request]]) -> bytes:
        work = [({each.key: each.body for each in batch}, batch[0].coarse) for batch in batches]
        return Worker(self._job(kernel, work)).answers()

    def _job(self, kernel: str, work: list[tuple[dict[int, int], bool]]) -> object:
        batches = [
            (
                bodies,
                "lowest" if coarse else "medium",
                self._seconds + limits.MESH_SECONDS_PER_ELEMENT * len(bodies),
            )
            for bodies, coarse in work
        ]
        return kernel, str(self._path), self._length_unit, batches

    def _imprecise(self, request: Request, mesh: Mesh) -> bool:
        """Whether the shape is drawn so far from its own origin that ifclite rounds it."""
        reach = _SINGLE_PRECISION_REACH / self._length_unit
        moved = [solid.matrix for solid in request.solids if solid.matrix is not IDENTITY]
        mapped = any(abs(v) > reach for matrix in moved for v in matrix[:3, 3].tolist())
        corner = [v / self._length_unit for v in mesh.vertices[0].tolist()]
        if mapped or math.dist(corner, request.placement[:3, 3].tolist()) < reach:
            return mapped
        if request.has_openings or any(solid.kind not in FACETED for solid in request.solids):
            return True
        # It moves far-off facets near before it rounds them, but not in every file.
        at = request.placement[:3, 3] * self._length_unit
        own = (mesh.vertices - at) @ request.placement[:3, :3] / 1e3
        far = own[:, np.abs(own[0]).argmax()]
        return bool(np.abs(far - far.astype(np.float32)).max() < 1e-6)


def _meshes(shapes: dict[int, tuple[bytes, bytes, float]]) -> Iterable[tuple[int, Mesh]]:
    if not shapes:
        return
    vertex_bytes, face_bytes, scales = zip(*shapes.values(), strict=True)
    corners, triangles = (np.cumsum([0, *map(len, each)]) for each in (vertex_bytes, face_bytes))
    corners, triangles = corners // _VERTEX_BYTES, triangles // _FACE_BYTES
    vertices = np.frombuffer(b"".join(vertex_bytes)).reshape(-1, 3)
    vertices = vertices * np.repeat(scales, np.diff(corners))[:, None]
    faces = np.frombuffer(b"".join(face_bytes), np.uint32).reshape(-1, 3).astype(np.int64)
    astray = np.append(0, ~(np.abs(vertices) < limits.COORDINATE).all(axis=1)).cumsum()
    sound = (np.diff(triangles) > 0) & (np.diff(corners) > 0) & (np.diff(astray[corners]) == 0)
    ranges = (map(slice, each[:-1].tolist(), each[1:].tolist()) for each in (corners, triangles))
    for key, keep, own_vertices, own_faces in zip(shapes, sound.tolist(), *ranges, strict=True):
        if keep:
            yield key, Mesh(vertices[own_vertices], faces[own_faces])

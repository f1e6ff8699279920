"""The two geometry kernels. This file is run as a child process, so that they may crash.

It reads one pickled job from standard input and answers each batch with one pickled dictionary,
from STEP id to vertices (float64, world mm) and faces (uint32). It imports nothing of ours, so
that it starts quickly.
"""

import faulthandler
import os
import pickle
import sys
from array import array
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

Shapes = dict[int, tuple[bytes, bytes, float]]  # vertices, faces, and mm in a vertex's unit
Kernel = Callable[[dict[int, int], str], Shapes]  # takes {product: its body} and a quality

FAMILIAR_UNITS = (1.0, 1e3)  # in mm; ifclite's answer is the same whichever of these it is told


def ifclite(path: str, length_unit: float) -> Kernel:
    """Fast, but in single precision within an element's own coordinates."""
    import ifclite_geom

    data = Path(path).read_bytes()
    scale = 1e3
    if length_unit not in FAMILIAR_UNITS:  # it takes an unfamiliar unit for the metre
        scale = length_unit / ifclite_geom.rebar_schedule(data, set())["length_unit_scale"]

    def mesh(bodies: dict[int, int], quality: Any) -> Shapes:
        elements = ifclite_geom.geometry_data_buffers(data, quality, set(bodies))["elements"]
        return {key: (e["vertices"], e["faces"], scale) for key, e in elements.items()}

    return mesh


def opencascade(path: str, length_unit: float) -> Kernel:
    """ifcopenshell's kernel: slow, and in double precision throughout."""
    import ifcopenshell.geom

    model = ifcopenshell.open(path)
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("convert-back-units", True)

    def mesh(bodies: dict[int, int], _quality: str) -> Shapes:
        shapes = {}
        for key, body in bodies.items():
            try:
                shape = ifcopenshell.geom.create_shape(settings, model[key], model[body])
                # It skips an item that it cannot make. Asked for that item alone, it raises.
                if len(items := list(_solids(model[body]))) > 1:
                    made = set(shape.geometry.item_ids)
                    for item in (item for item in items if item.id() not in made):
                        ifcopenshell.geom.create_shape(settings, item)
            except RuntimeError:
                continue
            vertices, faces = array("d", shape.geometry.verts), array("I", shape.geometry.faces)
            shapes[key] = vertices.tobytes(), faces.tobytes(), length_unit
        return shapes

    return mesh


def _solids(representation: Any) -> Iterator[Any]:
    for item in representation.Items:
        if item.is_a("IfcMappedItem"):
            yield from _solids(item.MappingSource.MappedRepresentation)
        elif item.is_a("IfcSolidModel") or item.is_a("IfcBooleanResult"):
            yield item


def serve(kernels: dict[str, Callable[[str, float], Kernel]]) -> None:
    """Do the job on standard input. The process ends itself when a batch outlasts its time."""
    name, path, length_unit, batches = pickle.load(sys.stdin.buffer)
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as answers:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # kernels print
        kernel = None
        for bodies, quality, seconds in batches:
            # This watchdog needs no interpreter lock, and still works if the parent is killed.
            faulthandler.dump_traceback_later(seconds, exit=True)
            kernel = kernel or kernels[name](path, length_unit)
            shapes = kernel(bodies, quality)
            faulthandler.cancel_dump_traceback_later()
            pickle.dump(shapes, answers)
            answers.flush()
        os._exit(0)  # freeing a large model takes time


if __name__ == "__main__":
    serve({"ifclite": ifclite, "opencascade": opencascade})

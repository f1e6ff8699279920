"""Read one building from one IFC file or several."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import ifcopenshell

from ifc_sni.errors import InputError
from ifc_sni.ifc import files, limits, site, step
from ifc_sni.ifc.bars import read_bars
from ifc_sni.ifc.document import Document, open_document
from ifc_sni.ifc.entity import MALFORMED, Entity, text
from ifc_sni.ifc.labels import Labeller
from ifc_sni.ifc.meshing import Mesher
from ifc_sni.ifc.selection import Chosen, choose, likely_products
from ifc_sni.ifc.shapes import Shapes, as_layer
from ifc_sni.model.source import Category, Mesh, Part, Source, Space
from ifc_sni.text import Text

_OPEN_MODEL_NAME = "model.ifc"
_USUAL_ELEMENT = re.compile(
    rb"IFC(?:BEAM|COLUMN|MEMBER|SLAB|WALL|PLATE|REINFORCINGBAR|BUILDINGELEMENTPROXY)"
    rb"(?=(?:STANDARDCASE)?\s*\(\s*')"
)


def read(models: Sequence[str | Path | ifcopenshell.file]) -> Source:
    """Read the files as one building. They are not changed.

    A file that cannot be trusted as a whole raises `InputError`. An element that cannot be read
    becomes a part that says why. A model without structure gives a source without parts.
    """
    source = Source([], [])
    digests: set[bytes] = set()
    map_offsets = set()
    for model in models:
        given, data = _load(model)
        name = _unique_name(given, source)
        data = step.clean(given, data, source.notes)
        # Every element has a quoted id. Counting in the text spares parsing a hopeless file.
        if data.count(b"'") > 2 * limits.ELEMENTS:
            _require_few_enough(given, len(_USUAL_ELEMENT.findall(data)), limits.ELEMENTS)
        if len(models) > 1:
            if (digest := hashlib.sha256(data).digest()) in digests:
                source.notes.append(Text("{file} was given twice and read once.", file=given))
                continue
            digests.add(digest)
        try:
            with TemporaryDirectory(prefix="ifc-sni-") as folder:
                copy = Path(folder, "model.ifc")
                copy.write_bytes(data)
                mesher = Mesher(copy)
                try:
                    mesher.anticipate(likely_products(data))
                    del data
                    document = open_document(name, given, copy, source.notes)
                    _require_few_enough(given, len(document.all_of("IfcElement")), limits.ELEMENTS)
                    _add(source, document, copy, mesher)
                finally:
                    mesher.abandon()
                _require_few_enough(given, len(source.bars), limits.BARS)
                map_offsets.add(site.map_offset(document))
        except OSError as error:
            cause = Text("a working copy cannot be read or written: {why}.", why=error.strerror)
            raise InputError(given, cause) from error
        except MALFORMED as error:
            cause = Text("the file is damaged: a record holds the wrong kind of value.")
            raise InputError(given, cause) from error
    site.shift_to_origin(source, {offset for offset in map_offsets if offset})
    return source


def _load(model: str | Path | ifcopenshell.file) -> tuple[str, bytes]:
    if isinstance(model, ifcopenshell.file):
        return _OPEN_MODEL_NAME, model.to_string().encode()
    return str(model), files.load(Path(model))


def _unique_name(given: str, source: Source) -> str:
    name = Path(given).name
    taken = any(file.name == name for file in source.files)
    return f"{name} ({len(source.files) + 1})" if taken else name


def _require_few_enough(given: str, count: int, limit: int) -> None:
    if count > limit:
        cause = Text(
            "the model has more elements than the limit of {limit:,}. Export the structure alone.",
            limit=limit,
        )
        raise InputError(given, cause)


def _add(source: Source, document: Document, copy: Path, mesher: Mesher) -> None:
    """Add one file's content. Labels are read while the child process meshes."""
    source.files.append(document.file)
    chosen, rooms, shapes = choose(document), document.all_of("IfcSpace"), Shapes(document)
    mesher.set_length_unit(document.measures.length)
    if document.damaged:
        mesher.abandon()
    else:
        fine = [one.element for one in chosen if one.category is not Category.FASTENER]
        mesher.anticipate({each.id() for each in (*fine, *rooms)})
    drawn = []
    for one in chosen:
        drawn.append(_request(one, shapes))
        if shapes.any_refused:  # it may be a shape that no kernel should be given
            mesher.abandon()
    for room in rooms:
        shapes.request(room)
    if shapes.any_refused:
        mesher.abandon()
    if document.placements.any_unusual:
        mesher.abandon()
        document.placements.make_plain(copy)
    with ThreadPoolExecutor(1) as thread:
        meshing = thread.submit(mesher.mesh, list(shapes.requests.values()))
        labeller = Labeller(document, site.merge_storeys(document, source.storeys))
        parts = [labeller.part(one) for one in chosen]
        for part, one in zip(parts, chosen, strict=True):
            shapes.give_extrusion(part, one.element)
        source.bars += read_bars(document, labeller, source.notes)
        meshes = meshing.result()
    for part, one, products in zip(parts, chosen, drawn, strict=True):
        shapes.give_mesh(part, products, meshes)
        if part.mesh is not None and products[0] is not one.element:
            _take_layers(part, products, labeller, meshes)
        part.key = len(source.parts)
        source.parts.append(part)
    _add_spaces(source, document, rooms, labeller, meshes)
    if labeller.spoilt:
        source.notes.append(
            Text(
                "{file}: the properties and materials of {count:,} elements cannot be read.",
                file=document.file.name,
                count=labeller.spoilt,
            )
        )


def _request(chosen: Chosen, shapes: Shapes) -> list[Entity]:
    """Return the products that a part is drawn with: itself, or else its pieces."""
    shapes.request(chosen.element, coarse=chosen.category is Category.FASTENER)
    if not chosen.pieces or not shapes.has_no_body(chosen.element):
        return [chosen.element]
    for piece in chosen.pieces:
        shapes.request(piece)
    return [piece for piece in chosen.pieces if not shapes.has_no_body(piece)] or [chosen.element]


def _take_layers(
    part: Part, pieces: list[Entity], labeller: Labeller, meshes: Mapping[int, Mesh]
) -> None:
    """Take the materials from the pieces, unless the whole states its own layers."""
    if any(layer.thickness for layer in part.materials):
        return
    stated = [labeller.labels(piece).layers for piece in pieces]
    if not any(stated):
        return
    if part.category not in (Category.WALL, Category.SLAB, Category.ROOF, Category.COVERING):
        part.materials = tuple({row[0].name: row[0] for row in stated if row}.values())
        return
    layers = [
        as_layer(row, text(piece[2]), meshes[piece.id()])
        for row, piece in zip(stated, pieces, strict=True)
    ]
    # Like pieces are taken to lie side by side, as pours do, and count as one layer.
    distinct = {(layer.name, round(layer.thickness or 0.0)): layer for layer in layers}
    part.materials = tuple(distinct.values())


def _add_spaces(
    source: Source,
    document: Document,
    rooms: list[Entity],
    labeller: Labeller,
    meshes: Mapping[int, Mesh],
) -> None:
    found = [
        Space(text(room[0]), text(room[2]), text(room.LongName), labeller.storey(room), mesh)
        for room in rooms
        if (mesh := meshes.get(room.id())) is not None
    ]
    source.spaces += found
    if len(found) < len(rooms):
        source.notes.append(
            Text(
                "{file}: {count:,} rooms have no readable shape, so their use is not known.",
                file=document.file.name,
                count=len(rooms) - len(found),
            )
        )

"""A viewpoint's `.bcfv` file: written as 2.1 or 3.0, read from any version."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from lxml import etree

from ifc_sni.reports.bcf.nodes import Node, add, add_text, flag_at, is_ifc_guid, text_at
from ifc_sni.reports.bcf.topic import Bitmap, Camera, Component, Vector, Version, Visualization
from ifc_sni.text import Text

_HINTS = ("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible")
_COLOUR = re.compile(r"[0-9A-F]{6}([0-9A-F]{2})?")
_ANGLES = {"2.1": (45.0, 60.0), "3.0": (0.01, 179.99)}
# 3.0 demands a camera where the earlier versions did not.
_ANY_CAMERA = Camera((-30.0, -30.0, 30.0), (1.0, 1.0, -1.0), (1.0, 1.0, 2.0), 60.0)


def component(guid: str, system: str = "", tool_id: str = "") -> Component:
    """Name an element by its GlobalId, valid or not."""
    if is_ifc_guid(guid):
        return Component(guid, system, tool_id)
    return Component("", system, tool_id or guid)


def with_camera(view: Visualization, version: Version) -> Visualization:
    """Return the view as a version allows it, in a file or on a server."""
    return view if view.camera or version == "2.1" else replace(view, camera=_ANY_CAMERA)


def write_view(view: Visualization, guid: str, version: Version) -> Node:
    """Return the document of a viewpoint."""
    old = version == "2.1"
    root = etree.Element("VisualizationInfo", Guid=guid)
    _add_components(add(root, "Components"), view, old=old)
    if camera := with_camera(view, version).camera:
        _add_camera(root, camera, version)
    _add_pairs(root, "Line", ("StartPoint", "EndPoint"), view.lines)
    _add_pairs(root, "ClippingPlane", ("Location", "Direction"), view.planes)
    parent = add(root, "Bitmaps") if view.bitmaps and not old else root
    for bitmap in view.bitmaps:
        node = add(parent, "Bitmap")
        add_text(node, *(("Bitmap", bitmap.format.upper()) if old else ("Format", bitmap.format)))
        add_text(node, "Reference", bitmap.file)
        _add_vector(node, "Location", bitmap.location)
        _add_vector(node, "Normal", bitmap.normal)
        _add_vector(node, "Up", bitmap.up)
        add_text(node, "Height", repr(bitmap.height))
    return root


def _add_components(parent: Node, view: Visualization, *, old: bool) -> None:
    """Leave out each empty list, which 2.1 forbids."""
    hints = {name: str(shown).lower() for name, shown in zip(_HINTS, view.shown, strict=True)}
    if old:
        add(parent, "ViewSetupHints", **hints)
    if view.selection:
        _add_list(add(parent, "Selection"), view.selection)
    visibility = add(parent, "Visibility", DefaultVisibility=str(view.default_visibility).lower())
    if not old:
        add(visibility, "ViewSetupHints", **hints)
    if view.exceptions or not old:
        _add_list(add(visibility, "Exceptions"), view.exceptions)
    if view.colours:
        colouring = add(parent, "Coloring")
        for colour, components in view.colours:
            node = add(colouring, "Color", Color=colour)
            _add_list(node if old else add(node, "Components"), components)


def _add_list(node: Node, components: Sequence[Component]) -> None:
    """Fill a new node. A tower's views list very many, which are quicker parsed than added."""
    if all(map(_is_plain, components)):
        listed = "".join([f'<Component IfcGuid="{each.ifc_guid}"/>' for each in components])
        filled = etree.fromstring(f"<{node.tag}>{listed}</{node.tag}>")
        filled.attrib.update(node.attrib)
        node.getparent().replace(node, filled)
        return
    for each in components:
        child = add(node, "Component", IfcGuid=each.ifc_guid)
        add_text(child, "OriginatingSystem", each.system)
        add_text(child, "AuthoringToolId", each.tool_id)


@lru_cache(maxsize=2**16)
def _is_plain(each: Component) -> bool:
    """Whether it is a valid GlobalId and no more, and so has nothing to escape."""
    return is_ifc_guid(each.ifc_guid) and not (each.system or each.tool_id)


def _add_camera(root: Node, camera: Camera, version: Version) -> None:
    node = add(root, "OrthogonalCamera" if camera.orthogonal else "PerspectiveCamera")
    _add_vector(node, "CameraViewPoint", camera.eye)
    _add_vector(node, "CameraDirection", camera.direction)
    _add_vector(node, "CameraUpVector", camera.up)
    if camera.orthogonal:
        add_text(node, "ViewToWorldScale", repr(camera.size))
    else:
        narrowest, widest = _ANGLES[version]
        add_text(node, "FieldOfView", f"{min(max(camera.size, narrowest), widest):.9g}")
    if version == "3.0":
        add_text(node, "AspectRatio", f"{camera.aspect_ratio:g}")


def _add_pairs(
    root: Node, tag: str, names: tuple[str, str], pairs: tuple[tuple[Vector, Vector], ...]
) -> None:
    parent = add(root, f"{tag}s") if pairs else root
    for pair in pairs:
        node = add(parent, tag)
        for name, vector in zip(names, pair, strict=True):
            _add_vector(node, name, vector)


def _add_vector(parent: Node, tag: str, vector: Vector) -> None:
    node = add(parent, tag)
    for axis, value in zip("XYZ", vector, strict=True):
        add_text(node, axis, f"{value:.6f}")


def read_view(root: Node) -> Visualization:
    """Read the document of a viewpoint, telling its version by its shape."""
    if root.tag != "VisualizationInfo":
        raise ValueError(Text("it is not a viewpoint"))
    listed = root.findall("Components/Component")  # up to 2.0, one list with flags
    hidden = [node for node in listed if not flag_at(node, "@Visible", default=True)]
    selected = [node for node in listed if flag_at(node, "@Selected", default=not _flagged(node))]
    # A 2.0 list that hides nothing, and shows more than it selects, is all that is in view.
    isolated = not hidden and any(
        node.get("Visible") and not flag_at(node, "@Selected") for node in listed
    )
    visibility = root.find("Components/Visibility")
    return Visualization(
        camera=_camera(root),
        selection=_components(selected or root.findall("Components/Selection/Component")),
        colours=_colours(root, listed),
        default_visibility=(
            not isolated if visibility is None else flag_at(visibility, "@DefaultVisibility")
        ),
        exceptions=_components(
            listed if isolated else hidden or root.findall("Components/*/Exceptions/Component")
        ),
        shown=tuple(flag_at(root, f"Components//ViewSetupHints/@{name}") for name in _HINTS),
        lines=tuple(
            (_vector(node, "StartPoint"), _vector(node, "EndPoint"))
            for node in root.iterfind("Lines/Line")
        ),
        planes=tuple(
            (_vector(node, "Location"), _vector(node, "Direction"))
            for node in root.iterfind("ClippingPlanes/ClippingPlane")
        ),
        bitmaps=tuple(map(_bitmap, root.xpath("(Bitmap|Bitmaps|Bitmaps/Bitmap)[Reference!='']"))),
    )


def _flagged(node: Node) -> bool:
    """1.0 has no flags, and lists what is selected."""
    return bool(node.get("Visible") or node.get("Color"))


def _components(nodes: Iterable[Node]) -> tuple[Component, ...]:
    return tuple(component(node.get("IfcGuid", "").strip(), *_origin(node)) for node in nodes)


def _origin(node: Node) -> Iterable[str]:
    tags = ("OriginatingSystem", "AuthoringToolId") if len(node) else ()
    return [node.findtext(tag, "").strip() for tag in tags]


def _colours(root: Node, listed: list[Node]) -> tuple[tuple[str, tuple[Component, ...]], ...]:
    wearers: dict[str, list[Node]] = {}
    for node in (*listed, *root.iterfind("Components/Coloring/Color")):
        colour = node.get("Color", "").upper().removeprefix("#")
        wearers.setdefault(colour, []).extend(node.iter("Component"))
    return tuple(
        (colour, _components(nodes))
        for colour, nodes in wearers.items()
        if nodes and _COLOUR.fullmatch(colour)
    )


def _camera(root: Node) -> Camera | None:
    for tag, size in (
        ("PerspectiveCamera", "FieldOfView"),
        ("OrthogonalCamera", "ViewToWorldScale"),
    ):
        if (node := root.find(tag)) is not None and len(node):
            aspect_ratio = _number(node, "AspectRatio")
            return Camera(
                _vector(node, "CameraViewPoint"),
                _vector(node, "CameraDirection"),
                _vector(node, "CameraUpVector"),
                _number(node, size),
                aspect_ratio if aspect_ratio > 0 else 1.0,
                orthogonal=tag == "OrthogonalCamera",
            )
    return None


def _bitmap(node: Node) -> Bitmap:
    return Bitmap(
        "png" if text_at(node, "Bitmap|Format").lower() == "png" else "jpg",
        text_at(node, "Reference"),
        _vector(node, "Location"),
        _vector(node, "Normal"),
        _vector(node, "Up"),
        _number(node, "Height"),
    )


def _vector(node: Node, tag: str) -> Vector:
    return tuple(_number(node, f"{tag}/{axis}") for axis in "XYZ")


def _number(node: Node, path: str) -> float:
    """Viewers write decimal commas and NaN. One bad camera must not stop a week's review."""
    try:
        number = float(node.findtext(path, "").replace(",", "."))
    except ValueError:
        return 0.0
    return number if math.isfinite(number) else 0.0

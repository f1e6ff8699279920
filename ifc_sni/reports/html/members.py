"""The members as the page lists and draws them."""

from collections import defaultdict
from statistics import median

import numpy as np
import shapely

from ifc_sni.engine.check import Status
from ifc_sni.engine.results import ElementRecord, Results
from ifc_sni.engine.verdicts import Verdict, element_verdicts
from ifc_sni.model.section import Shape
from ifc_sni.reports.html.fire import fire_rows
from ifc_sni.reports.html.packing import Block, Say, starts
from ifc_sni.units import M

_OUTLINE_TOLERANCE = 5.0  # mm


def member_block(results: Results, say: Say) -> Block:
    """Return every structural element, and any other part that a check or a load path names."""
    verdicts = element_verdicts(results)
    elements = {element.key: element for element in results.elements}
    waived = _waived(results)
    members = [_structural(each, say) for each in results.elements]
    members += [
        {"key": part.key, "guid": part.guid, "name": part.name, "reason": say(part.reason)}
        for part in results.skipped
        if part.key not in elements
    ]
    for member in members:
        if verdict := verdicts.get(member["key"]):
            member |= _outcome(verdict, waived=member["key"] in waived)
    drawn = [key for key in verdicts if key in results.scene.solids]
    return {
        "members": members,
        "storeys": _storeys(results),
        "fire": fire_rows(results.checks, say),
        **_meshes(results, drawn),
        **_outlines(results),
    }


def _waived(results: Results) -> set[int]:
    """Return the members that have failures, all of them waived."""
    if not results.summary.waived:
        return set()
    failures = [check for check in results.checks if check.status is Status.FAIL]
    standing = {key for check in failures if not check.waived for key in check.at_fault}
    return {key for check in failures if check.waived for key in check.at_fault} - standing


def _structural(element: ElementRecord, say: Say) -> Block:
    material = element.material
    return {
        "key": element.key,
        "guid": element.guid,
        "name": element.name,
        "kind": element.kind,
        "storey": element.storey or "",
        "size": _size(element),
        "family": material.family,
        "grade": say(material.grade) if material.grade else material.name,
        "carriers": element.carriers,
        "grounded": element.grounded,
        "takedown": {case: round(load, 1) for case, load in element.takedown_kN.items() if load},
    }


def _size(element: ElementRecord) -> str:
    if section := element.section:
        if section.shape in (Shape.CIRCLE, Shape.HOLLOW_CIRCLE):
            return f"Ø{section.h:.0f}"
        return f"{section.b:.0f} × {section.h:.0f}"
    return f"{element.thickness:.0f}" if element.thickness else ""


def _outcome(verdict: Verdict, *, waived: bool) -> Block:
    check = verdict.governing
    return {
        "status": "waived" if waived else verdict.status,
        "ratio": check and check.ratio,
        "rule": check.rule if check else "",
    }


def _storeys(results: Results) -> list[str]:
    heights = defaultdict(list)
    for element in results.elements:
        if solid := results.scene.solids.get(element.key):
            heights[element.storey or ""].append(solid.mesh.vertices[0, 2])
    return sorted(heights, key=lambda name: median(heights[name]))


def _upright(points: np.ndarray, angle: float) -> np.ndarray:
    """Return points in metres, turned to the building's own axes."""
    cos, sin = np.cos(angle), np.sin(angle)
    turned = points / M
    turned[:, :2] = turned[:, :2] @ np.array([[cos, -sin], [sin, cos]])
    return turned.round(3)


def _meshes(results: Results, keys: list[int]) -> Block:
    meshes = [results.scene.solids[key].mesh for key in keys]
    vertices, faces = [mesh.vertices for mesh in meshes], [mesh.faces for mesh in meshes]
    return {
        "meshKeys": np.array(keys, np.int32),
        "vertices": _upright(np.concatenate([np.zeros((0, 3)), *vertices]), results.scene.angle),
        "vertexStarts": starts(vertices),
        "faces": np.concatenate([np.zeros((0, 3), np.int32), *faces]),
        "faceStarts": starts(faces),
    }


def _outlines(results: Results) -> Block:
    """Return the rings of each footprint."""
    elements = [each for each in results.elements if each.footprint is not None]
    footprints = np.array([each.footprint for each in elements], object)
    intricate = shapely.get_num_coordinates(footprints) > 40
    footprints[intricate] = shapely.simplify(footprints[intricate], _OUTLINE_TOLERANCE)
    polygons, owner = shapely.get_parts(footprints, return_index=True)
    rings, polygon = shapely.get_rings(polygons, return_index=True)
    return {
        "ringKeys": np.array([each.key for each in elements], np.int32)[owner[polygon]],
        "ringStarts": np.concatenate([[0], shapely.get_num_coordinates(rings).cumsum()]),
        "ringPoints": _upright(shapely.get_coordinates(rings), results.scene.angle),
    }

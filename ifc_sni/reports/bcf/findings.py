"""From findings to topics, each with its picture and a camera to match."""

import hashlib
import operator
import uuid
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from ifc_sni.aside import on_two_cores
from ifc_sni.engine.check import Status
from ifc_sni.engine.results import Finding, Results
from ifc_sni.language import say
from ifc_sni.model.source import Floats
from ifc_sni.reports.bcf.fate import State
from ifc_sni.reports.bcf.matching import own_guid, rules_at_fault
from ifc_sni.reports.bcf.stamp import Stamp, digest, restamp, selection_digest
from ifc_sni.reports.bcf.topic import (
    AUTHOR,
    FIRST_SNAPSHOT,
    FIRST_VIEW,
    OPEN,
    Camera,
    Component,
    ModelFile,
    Topic,
    Vector,
    Viewpoint,
    Visualization,
)
from ifc_sni.reports.bcf.visualization import component
from ifc_sni.reports.cleaning import clean
from ifc_sni.reports.snapshot.camera import FIELD_OF_VIEW, HEIGHT, WIDTH
from ifc_sni.reports.snapshot.palette import AMBER, BLUE, RED
from ifc_sni.reports.snapshot.studio import Snapshot, Studio
from ifc_sni.units import M

TYPES = {Status.FAIL: "Error", Status.NOT_CHECKED: "Warning"}
WAIVED = "waived"  # a label
_COLOURS = {Status.FAIL: RED, Status.NOT_CHECKED: AMBER}
# The BCF documentation advises against longer lists of components.
_LONGEST_LIST = 1000


def new_topics(results: Results, created: str) -> Iterator[Topic]:
    """Yield one topic for each finding, in the same order."""
    if not results.findings:
        return
    pictured = zip(results.findings, _snapshots(results), strict=True)
    for index, (finding, snapshot) in enumerate(pictured, start=1):
        families = dict.fromkeys(rule.partition(".")[0] for rule in sorted(rules_at_fault(finding)))
        topic = Topic(
            guid=finding.guid,
            type=TYPES[finding.status],
            status=OPEN,
            title=" ".join(clean(say(finding.title)).split()),
            priority=finding.priority.value,
            index=str(index),
            created=created,
            author=AUTHOR,
            labels=(*families, WAIVED) if finding.waived else tuple(families),
            models=tuple(ModelFile(file.name, file.project_guid) for file in results.files),
        )
        _illustrate(topic, results, finding, snapshot)
        restamp(topic, None, clean(say(finding.description)), _stamp(topic, finding))
        yield topic


def _stamp(topic: Topic, finding: Finding) -> Stamp:
    views = (each.view for each in topic.viewpoints)
    return Stamp(
        id=topic.guid,
        own=own_guid(finding) if own_guid(finding) != topic.guid else "",
        status=finding.status,
        rules=",".join(sorted(rules_at_fault(finding))),
        views=",".join(selection_digest(view) for view in views if view and view.selection),
        state=State.WAIVED if finding.waived else State.FOUND,
        priority=topic.priority,
        title=digest(topic.title),
        text=digest(say(finding.description)),
    )


def _snapshots(results: Results) -> list[Snapshot]:
    studio = Studio({key: solid.mesh for key, solid in results.scene.solids.items()})
    takes = [
        studio.set_up(
            finding.keys,
            finding.related,
            spot=_spot(finding, results.scene.origin),
            title=say(finding.title),
            colour=_COLOURS[finding.status],
        )
        for finding in results.findings
    ]
    return on_two_cores(operator.call, takes)


def _illustrate(topic: Topic, results: Results, finding: Finding, snapshot: Snapshot) -> None:
    for number, view in enumerate(_views(results, finding, snapshot)):
        # A viewpoint never changes once issued, so another view gets another GUID.
        content = hashlib.sha256(repr(view).encode()).hexdigest()
        guid = str(uuid.uuid5(uuid.UUID(topic.guid), content))
        # Some viewers find only the fixed names of the first.
        file, picture = (f"{guid}.bcfv", f"{guid}.png") if number else (FIRST_VIEW, FIRST_SNAPSHOT)
        topic.viewpoints += (Viewpoint(guid, file, picture, str(number), view),)
        topic.files[picture] = snapshot.png


def _spot(finding: Finding, origin: Floats) -> Floats | None:
    """Return the place that the worst check points at, relative to the scene's origin."""
    if not finding.checks:
        return None
    values = [finding.checks[0].values.get(name) for name in ("x_mm", "y_mm", "z_mm")]
    if any(value is None or isinstance(value, str) for value in values):
        return None
    spot = np.array(values, dtype=float) - origin
    return spot if np.isfinite(spot).all() else None


def _views(results: Results, finding: Finding, snapshot: Snapshot) -> Iterator[Visualization]:
    """Yield one view, or more where one list cannot hold all that are at fault."""
    fault = _components(results, finding.keys)
    # A GlobalId may be repeated, and hiding its other bearer would hide the fault too.
    related = _components(results, finding.related, but=fault)[:_LONGEST_LIST]
    hidden = _components(results, snapshot.hidden, but=fault)
    isolate = len(hidden) > _LONGEST_LIST
    camera, origin = snapshot.camera, results.scene.origin
    perspective = Camera(
        eye=_vector((camera.eye + origin) / M),
        direction=_vector(camera.axes[2]),
        up=_vector(camera.axes[1]),
        size=FIELD_OF_VIEW,
        aspect_ratio=WIDTH / HEIGHT,
    )
    planes: list[tuple[Vector, Vector]] = []
    if snapshot.cut is not None:
        aim = camera.eye + camera.distance * camera.axes[2]
        planes.append((_vector((np.append(aim[:2], snapshot.cut) + origin) / M), (0, 0, 1)))

    for start in range(0, max(len(fault), 1), _LONGEST_LIST):
        selection = fault[start : start + _LONGEST_LIST]
        colours = ((_COLOURS[finding.status], selection), (BLUE, related))
        yield Visualization(
            camera=perspective,
            selection=selection,
            colours=tuple((bytes(rgb).hex().upper(), named) for rgb, named in colours if named),
            default_visibility=not isolate,
            exceptions=selection if isolate else hidden,
            planes=tuple(planes),
        )


def _components(
    results: Results, keys: Iterable[int], but: Iterable[Component] = ()
) -> tuple[Component, ...]:
    left_out = {*but, Component()}
    named = dict.fromkeys(_component(results.guids.get(key, "")) for key in keys)
    return tuple(each for each in named if each not in left_out)


@lru_cache(maxsize=2**16)
def _component(guid: str) -> Component:
    return component(clean(guid))


def _vector(values: Floats) -> Vector:
    return tuple((values.round(6) + 0.0).tolist())  # adding zero turns -0.0 into 0.0

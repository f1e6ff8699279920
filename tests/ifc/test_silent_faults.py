"""Shapes that a parser or a kernel gets wrong without raising an error."""

import numpy as np
import pytest

from ifc_sni.ifc import read
from tests.ifc.sketch import Sketch, bounds, by_name
from tests.ifc.test_geometry import BOX, volume

TRAPEZIUM = "IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,300.,200.,400.,20.)"  # (300 + 200) / 2 * 400


def test_a_profile_that_ifclite_lacks_is_not_left_out_of_a_body(tmp_path):
    s = Sketch()
    corners = ",".join(map(s.point, [(0, 0), (300, 0), (0, 400), (0, 0)]))
    spline = s.add(
        f"IFCBSPLINECURVEWITHKNOTS(1,({corners}),.UNSPECIFIED.,.T.,.F.,"
        "(2,1,1,2),(0.,1.,2.,3.),.UNSPECIFIED.)"
    )
    areas = {
        TRAPEZIUM: 100_000,
        "IFCLSHAPEPROFILEDEF(.AREA.,$,$,100.,$,10.,$,$,$)": 100 * 10 + 90 * 10,
        f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{spline})": 300 * 400 / 2,
    }
    for profile in areas:
        s.element(items=[s.extrude(s.add(profile), 1000), s.box((10, 10, 10), (900, 0, 0))])
    found = [volume(part.mesh) for part in read([s.write(tmp_path)]).parts]
    assert found == pytest.approx([area * 1000 + 10**3 for area in areas.values()], rel=1e-3)


def test_a_body_is_whole_or_unreadable(tmp_path):
    s = Sketch()
    strip = s.add(f"IFCCENTERLINEPROFILEDEF(.AREA.,$,{s.polyline((0, 0), (100, 0))},4.)")
    s.element(items=[s.extrude(strip, 1000), s.box((10, 10, 10), (900, 0, 0))])
    (part,) = read([s.write(tmp_path)]).parts
    assert part.unreadable or volume(part.mesh) == pytest.approx(100 * 4 * 1000 + 10**3)


def test_an_opening_with_such_a_profile_is_cut(tmp_path):
    s = Sketch()
    slab = s.element("IFCSLAB", items=[s.box((1000, 1000, 100), (0, 0, 200))])
    hole = s.element("IFCOPENINGELEMENT", items=[s.extrude(s.add(TRAPEZIUM), 1000)])
    s.root("IFCRELVOIDSELEMENT", f"$,$,{slab},{hole}")
    (part,) = read([s.write(tmp_path)]).parts
    assert volume(part.mesh) == pytest.approx((1000**2 - 100_000) * 100, rel=1e-4)


def test_garbled_and_cyclic_shapes_are_reported_and_the_rest_are_read(tmp_path):
    s = Sketch()
    s.element(name="sound", items=[s.add(f"IFCBOOLEANRESULT(.UNION.,{s.box()},{s.box()})")])

    def placed_at(coordinates):
        axes = s.add(f"IFCAXIS2PLACEMENT3D({s.add(f'IFCCARTESIANPOINT(({coordinates}))')},$,$)")
        return s.add(f"IFCLOCALPLACEMENT($,{axes})")

    s.element(name="not a number", place=placed_at("NaN,2500.,0."))
    s.element(name="cannot be worked out", place=placed_at("1500,5,2500,5,0,0"))
    for profile in ("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,300,5,400.)", "IFCPROFILEDEF(.AREA.,'WF')"):
        s.element(name="not written as", items=[s.box(), s.extrude(s.add(profile), 1000)])
    loop = s.box()
    inner = s.add(f"IFCBOOLEANRESULT(.DIFFERENCE.,{loop},{s.box()})")
    s.replace(loop, f"IFCBOOLEANRESULT(.DIFFERENCE.,{inner},{s.box()})")
    s.element(name="contains itself", items=[loop])
    body = s.body(s.box())
    item = s.mapped(body)
    s.replace(body, f"IFCSHAPEREPRESENTATION({s.context},'Body','MappedRepresentation',({item}))")
    slab = s.element("IFCSLAB", "openings cannot be read")
    s.root("IFCRELVOIDSELEMENT", f"$,$,{slab},{s.element('IFCOPENINGELEMENT', items=[item])}")
    sound, *broken = read([s.write(tmp_path)]).parts
    assert bounds(sound.mesh) == pytest.approx(BOX, abs=0.01)
    assert len(broken) == 6
    for part in broken:
        assert part.mesh is None, part.name
        assert part.name in part.unreadable


def test_a_grid_placement_faces_along_its_first_axis(tmp_path):
    s = Sketch()
    u = s.add(f"IFCGRIDAXIS('A',{s.polyline((0, 2000), (1000, 2000))},.T.)")
    v = s.add(f"IFCGRIDAXIS('1',{s.polyline((5000, 0), (5000, 9000))},.T.)")
    s.root("IFCGRID", f"$,$,$,{s.place()},$,({u}),({v}),$,$")
    for name, axes in {"along": f"{u},{v}", "across": f"{v},{u}"}.items():
        crossing = s.add(f"IFCVIRTUALGRIDINTERSECTION(({axes}),(0.,0.))")
        s.element(name=name, place=s.add(f"IFCGRIDPLACEMENT({crossing},$)"))
    parts = by_name(read([s.write(tmp_path)]))
    sizes = {name: np.ptp(part.mesh.vertices, axis=0) for name, part in parts.items()}
    assert sizes["along"] == pytest.approx([300, 400, 3000], abs=0.01)
    assert sizes["across"] == pytest.approx([400, 300, 3000], abs=0.01)

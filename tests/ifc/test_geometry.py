import math
import multiprocessing

import numpy as np
import pytest

from ifc_sni.ifc import limits, meshing, read, worker
from tests.ifc.sketch import METRE, Sketch, bounds, by_name, converted, reals

BOX = np.array([[-150, -200, 0], [150, 200, 3000]])
UTM = (712_345_678.9, 9_312_345_678.9, 0.0)


def test_files_in_different_units_make_one_building(tmp_path):
    paths = []
    for unit, mm, level in [
        (METRE, 1000, "Lantai 2"),
        (converted("FOOT", 0.3048), 304.8, "Level 2"),
        (converted("depa", 1.8), 1800, "Lantai 2"),
        ("IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.)", 10, "Lantai 2"),
    ]:
        s = Sketch(units=[unit])
        size, at = np.array([300, 400, 3000]) / mm, np.array([UTM[0], UTM[1], 3500]) / mm
        s.storey(level, at[2], s.element(items=[s.box(size)], place=s.place(at)))
        paths.append(s.write(tmp_path, f"{mm}.ifc"))
    source = read([*paths, paths[0]])
    assert [(s.name, s.elevation) for s in source.storeys] == [("Lantai 2", 3500)]
    assert [part.key for part in source.parts] == [0, 1, 2, 3]
    assert "twice" in source.notes[0]
    for part in source.parts:
        assert part.storey == "Lantai 2"
        assert np.abs(part.mesh.vertices).max() < 7000
        expected = BOX + np.array([UTM[0], UTM[1], 3500])
        assert bounds(part.mesh, source.origin) == pytest.approx(expected, abs=0.01)
        assert part.extrusion == pytest.approx([0, 0, 3000])
        assert part.extruded_area == pytest.approx(120_000)


def test_far_off_shapes_keep_their_size_however_they_get_there(tmp_path):
    s = Sketch()
    back = [-v for v in UTM]
    corners = np.array([(0, 0, 0), (300, 0, 0), (0, 400, 0), (0, 0, 3000)]) + BOX[0] + UTM

    def facets():
        points = s.add(f"IFCCARTESIANPOINTLIST3D(({','.join(map(reals, corners))}))")
        return s.add(f"IFCTRIANGULATEDFACESET({points},$,$,((1,3,2),(1,2,4),(2,3,4),(3,1,4)),$)")

    site = s.place(UTM, x=(0, 1, 0))
    s.element(name="turned site", place=s.place(within=site, x=(0, -1, 0)))
    s.element(name="far extrusion", items=[s.box(at=UTM)])
    s.element(name="far facets", items=[facets()])
    s.element(name="far map", items=[s.mapped(s.body(s.box()), at=UTM)])
    s.element(name="and back", items=[s.mapped(s.body(facets()), at=back)], place=s.place(UTM))
    s.add(f"IFCMAPCONVERSION({s.context},$,712345.,9312345.,0.,$,$,$)")
    source = read([s.write(tmp_path)])
    for part in source.parts:
        assert bounds(part.mesh, source.origin) == pytest.approx(BOX + UTM, abs=0.01), part.name
    assert "georeferenced twice" in source.notes[0]


def test_unusual_placements_are_worked_out(tmp_path):
    s = Sketch()
    u = s.add(f"IFCGRIDAXIS('A',{s.polyline((0, 2000), (1000, 2000))},.T.)")
    v = s.add(f"IFCGRIDAXIS('1',{s.polyline((5000, 0), (5000, 9000))},.T.)")
    s.root("IFCGRID", f"$,$,$,{s.place((10, 20, 30))},$,({u}),({v}),$,$")
    crossing = s.add(f"IFCVIRTUALGRIDINTERSECTION(({u},{v}),(100.,200.,300.))")
    s.element(name="grid", place=s.add(f"IFCGRIDPLACEMENT({crossing},$)"))
    flat = s.add(f"IFCAXIS2PLACEMENT2D({s.point((700, 800))},$)")
    s.element(name="flat", place=s.add(f"IFCLOCALPLACEMENT($,{flat})"))
    deep = "$"
    for _ in range(50):
        deep = s.place((10, 0, 0), deep)
    s.element(name="deep", place=deep)
    s.element(name="mirror", items=[s.mapped(s.body(s.box(at=(0, 900, 0))), y=(0, -1, 0))])
    parts = by_name(read([s.write(tmp_path)]))
    # Offsets go to the left of each axis: 2000 + 100 in y, 5000 - 200 in x.
    expected = {
        "grid": (4810, 2120, 330),
        "flat": (700, 800, 0),
        "deep": (500, 0, 0),
        "mirror": (0, -900, 0),
    }
    for name, at in expected.items():
        assert bounds(parts[name].mesh) == pytest.approx(BOX + at, abs=0.01), name


def test_broken_elements_say_why_and_the_rest_are_read(tmp_path):
    s = Sketch()
    s.element(name="sound")
    loop = s.place()
    s.replace(loop, f"IFCLOCALPLACEMENT({s.place(within=loop)},{s.axes()})")
    s.element(name="relative to itself", place=loop)
    s.element(name="missing record", place=s.place(within="#9999"))
    s.element(name="missing record", items=[s.box(), "#9998"])
    s.element(name="no placement", place="$")
    s.element(name="cannot be worked out", place=s.place(z=(0, 0, 0)))
    s.element(name="farther away", place=s.place((1e30, 0, 0)))
    s.element(name="no body", items=[])
    s.element(name="Neither geometry kernel", items=[s.box((300, 400, 0))])
    inner = s.body(s.box())
    item = s.mapped(inner)
    s.replace(inner, f"IFCSHAPEREPRESENTATION({s.context},'Body','MappedRepresentation',({item}))")
    s.element(name="contains itself", items=[item])
    sound, *broken = read([s.write(tmp_path)]).parts
    assert bounds(sound.mesh) == pytest.approx(BOX, abs=0.01)
    assert len(broken) == 9
    for part in broken:
        assert part.mesh is None, part.name
        assert part.name in part.unreadable


def test_a_body_is_meshed_whole_and_alone(tmp_path):
    s = Sketch()
    pyramid = s.add(f"IFCRECTANGULARPYRAMID({s.axes((0, 0, 3000))},100.,100.,500.)")
    s.element(items=[s.box(), s.add(f"IFCCSGSOLID({pyramid})")])
    clearance = s.add(
        f"IFCSHAPEREPRESENTATION({s.context},'Clearance','SweptSolid',({s.box(at=(900, 0, 0))}))"
    )
    shape = s.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({clearance},{s.body(s.box())}))")
    s.root("IFCCOLUMN", f"$,$,$,{s.place()},{shape},$,$")
    capped, alone = read([s.write(tmp_path)]).parts
    assert bounds(capped.mesh)[1, 2] == pytest.approx(3500)
    assert bounds(alone.mesh) == pytest.approx(BOX, abs=0.01)


def test_an_opening_is_cut_once(tmp_path):
    s = Sketch()
    slab = s.element("IFCSLAB", items=[s.box((4000, 4000, 100))])
    hole = s.element("IFCOPENINGELEMENT", items=[s.box((1000, 1000, 9000), (0, 0, -500))])
    s.root("IFCRELVOIDSELEMENT", f"$,$,{slab},{hole}")
    (part,) = read([s.write(tmp_path)]).parts
    assert volume(part.mesh) == pytest.approx((4000**2 - 1000**2) * 100, rel=1e-4)


def test_profile_areas_match_hand_calculation(tmp_path):
    s = Sketch()
    areas = {
        # WF 300 x 150: 2 * 150 * 9 + 282 * 6.5 + (4 - pi) * 13² = 4678
        "IFCISHAPEPROFILEDEF(.AREA.,'WF',$,150.,300.,6.5,9.,13.,$,$)": 4678,
        "IFCCIRCLEPROFILEDEF(.AREA.,'D',$,200.)": math.pi * 200**2,
        "IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,'O',$,50.,5.)": math.pi * (50**2 - 45**2),
        "IFCLSHAPEPROFILEDEF(.AREA.,'L',$,50.,50.,5.,$,$,$)": 50 * 5 + 45 * 5,
        f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,'A',{s.polyline((0, 0), (30, 0), (0, 40))})": 600,
    }
    for profile in areas:
        s.element(items=[s.extrude(s.add(profile), 1000)])
    parts = read([s.write(tmp_path)]).parts
    assert [part.extruded_area for part in parts] == pytest.approx(list(areas.values()), rel=1e-3)
    assert parts[0].profile_name == "WF"


FAULTY_WORKER = """
import os, runpy, time
kernels = runpy.run_path({worker!r})

def faulty(name, victims):
    def start(path, unit):
        real = kernels[name](path, unit)
        def mesh(bodies, quality):
            if victims & set(bodies):
                {fault}
            return real(bodies, quality)
        return mesh
    return start

kernels["serve"](
    {{"ifclite": faulty("ifclite", {both} | {first}), "opencascade": faulty("opencascade", {both})}}
)
"""


def use_faulty_worker(folder, monkeypatch, fault, both=(), first=()):
    both, first = ({int(ref[1:]) for ref in victims} for victims in (both, first))
    script = folder / "worker.py"
    script.write_text(
        FAULTY_WORKER.format(worker=str(worker.WORKER), fault=fault, both=both, first=first)
    )
    monkeypatch.setattr(worker, "WORKER", script)


def test_a_kernel_that_dies_loses_one_element(tmp_path, monkeypatch):
    s = Sketch()
    columns = [s.element() for _ in range(40)]
    use_faulty_worker(tmp_path, monkeypatch, "os._exit(139)", [columns[7]], [columns[20]])
    parts = read([s.write(tmp_path)]).parts
    assert [part.key for part in parts if part.unreadable] == [7]
    assert bounds(parts[20].mesh) == pytest.approx(BOX, abs=0.01)


def test_a_kernel_that_hangs_is_stopped(tmp_path, monkeypatch):
    s = Sketch()
    use_faulty_worker(tmp_path, monkeypatch, "time.sleep(600)", [s.element()])
    monkeypatch.setattr(limits, "MESH_SECONDS", 0.3)
    assert "kernel" in read([s.write(tmp_path)]).parts[0].unreadable


def test_a_daemonic_spawned_worker_can_read(tmp_path):
    s = Sketch()
    s.element()
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        source = pool.apply(read, ([s.write(tmp_path)],))
    assert bounds(source.parts[0].mesh) == pytest.approx(BOX, abs=0.01)


def volume(mesh):
    a, b, c = (mesh.vertices - mesh.vertices[0])[mesh.faces].transpose(1, 0, 2)
    return abs(np.einsum("ij,ij->", a, np.cross(b, c))) / 6


@pytest.mark.parametrize(
    "name", ["revit2024-ifc4-steel-frame.ifc", "bsi-ifc4x3-grid-placed-frame.ifc"]
)
def test_the_two_kernels_agree(shared, monkeypatch, name):
    found = []
    for kernel in (meshing.Mesher.by_ifclite, meshing.Mesher.by_opencascade):
        monkeypatch.setattr(meshing.Mesher, "mesh", kernel)
        found.append(read([shared / "corpus" / name]).parts)
    assert found[0]
    for fast, exact in zip(*found, strict=True):
        assert bounds(fast.mesh) == pytest.approx(bounds(exact.mesh), abs=2)
        assert volume(fast.mesh) == pytest.approx(volume(exact.mesh), rel=0.02)

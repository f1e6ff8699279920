import io

import numpy as np
import pytest
from PIL import Image

from ifc_sni.ifc import read
from ifc_sni.model.source import Category, Mesh
from ifc_sni.reports.snapshot.caption import drawable
from ifc_sni.reports.snapshot.palette import AMBER
from ifc_sni.reports.snapshot.studio import Studio
from tests.reports.snapshot.scenes import box, frame, turned

PARTS = frame()
KEY = {name: key for key, name in enumerate(PARTS)}
MESHES = dict(enumerate(PARTS.values()))
BEAM, COLUMN = KEY["beam x", 3, 1, 2], KEY["column", 3, 2, 2]


def rgb(snapshot):
    return np.asarray(Image.open(io.BytesIO(snapshot.png)).convert("RGB")).astype(int)


def red(picture):
    """Full red, not the paler one of a member seen through something."""
    return (picture[..., 0] > 100) & (picture[..., 1] < 40) & (picture[..., 2] < 40)


def blue(picture):
    return picture[..., 2] > picture[..., 0] + 70


def grey(picture):
    return (np.ptp(picture, axis=-1) < 8) & (picture[..., 0] < 245)


@pytest.mark.parametrize("angle", [0, 33])
@pytest.mark.parametrize(
    "keys",
    [
        pytest.param([COLUMN], id="inner-column-in-a-wall-on-storey-3"),
        pytest.param([BEAM], id="beam-under-a-slab"),
        pytest.param([KEY["pad", 0, 2, 2]], id="pad-under-the-ground-slab"),
        pytest.param([KEY["slab", 5, 1, 1]], id="slab"),
        pytest.param([k for n, k in KEY.items() if "beam" in n[0] and n[1] == 6], id="forty-beams"),
    ],
)
def test_the_fault_is_in_plain_view_among_its_surroundings(keys, angle):
    meshes = {key: turned(mesh, angle) for key, mesh in MESHES.items()}
    snapshot = Studio(meshes).set_up(keys)()
    picture = rgb(snapshot)
    any_red = picture[..., 0] > picture[..., 1] + 60
    assert picture.shape == (600, 800, 3)
    assert red(picture).sum() > max(4000, 0.65 * any_red.sum())
    assert grey(picture).sum() > 20_000
    for key in keys:
        column, row = snapshot.camera.pixel(meshes[key].vertices.mean(axis=0))
        assert any_red[int(row), int(column)]


def test_a_duplicate_shows_both_colours():
    picture = rgb(Studio({**MESHES, -5: MESHES[BEAM]}).set_up([-5], [BEAM])())
    assert red(picture).sum() > blue(picture).sum() > 2000


def test_a_related_slab_is_shown_without_hiding_the_beam():
    slabs = [KEY["slab", 3, 1, 1], KEY["slab", 3, 1, 2]]
    studio = Studio(MESHES)
    alone, under = rgb(studio.set_up([BEAM])()), rgb(studio.set_up([BEAM], slabs)())
    assert red(under).sum() > 0.4 * red(alone).sum()
    assert (under[..., 2] > under[..., 0] + 20).sum() > 20_000


def test_the_colour_and_title_change_when_a_view_is_reused():
    studio = Studio(MESHES)
    first = rgb(studio.set_up([BEAM], title="Too shallow")())
    second = rgb(studio.set_up([BEAM], colour=AMBER)())
    assert not red(second).any()
    assert (second[red(first)][:, 1] > 80).all()
    assert (first[-35:].max(axis=-1) < 60).any()
    assert not (second[-35:].max(axis=-1) < 60).any()


@pytest.mark.parametrize("angle", [0, 33])
@pytest.mark.parametrize(
    ("name", "short", "other", "spot"),
    [
        (
            ("beam y", 5, 1, 1),
            box((5850, 6370, 16900), (6150, 11750, 17500)),
            ("column", 5, 1, 1),
            (6000, 6310, 17200),
        ),
        (
            ("column", 7, 2, 1),
            box((11750, 5750, 21120), (12250, 6250, 24500)),
            ("column", 6, 2, 1),
            (12000, 6000, 21060),
        ),
    ],
)
def test_a_120_mm_gap_is_seen_through_and_ringed(name, short, other, spot, angle):
    meshes = {key: turned(mesh, angle) for key, mesh in {**MESHES, KEY[name]: short}.items()}
    spot = turned(box(spot, spot), angle).vertices[0]
    snapshot = Studio(meshes).set_up([KEY[name]], [KEY[other]], spot=spot)()
    picture = rgb(snapshot)
    x, y = map(int, snapshot.camera.pixel(spot))
    assert np.ptp(picture[y - 5 : y + 5, x - 5 : x + 5], axis=-1).max() < 8
    around = picture[y - 70 : y + 70, x - 70 : x + 70]
    assert red(around).sum() > 2000
    assert blue(around).sum() > 2000
    assert (around.max(axis=-1) < 40).sum() > 600


def test_a_spot_nowhere_near_the_member_is_ignored():
    studio = Studio(MESHES)
    assert studio.set_up([BEAM], spot=np.full(3, 1e9))().png == studio.set_up([BEAM])().png


@pytest.mark.parametrize("keys", [[], [99_999]], ids=["no-element", "no-mesh"])
def test_with_nothing_to_point_at_the_building_is_shown(keys):
    stray = box((3e8, 0, 0), (3e8 + 500, 500, 3000))
    snapshot = Studio({**MESHES, -1: stray}).set_up(keys)()
    assert snapshot.cut is None
    assert not red(rgb(snapshot)).any()
    assert grey(rgb(snapshot)).sum() > 50_000


def test_members_too_far_apart_to_make_out_are_ringed():
    meshes = {0: box((0, 0, 0), (300, 300, 3000)), 1: box((2e6, 0, 0), (2e6 + 300, 300, 3000))}
    snapshot = Studio(meshes).set_up([0, 1])()
    for mesh in meshes.values():
        x, y = map(int, snapshot.camera.pixel(mesh.vertices[0]))
        assert (rgb(snapshot)[y - 20 : y + 20, x - 20 : x + 20].max(axis=-1) < 40).sum() > 100


def test_winding_does_not_change_the_picture():
    cube = box((0, 0, 0), (1000, 1000, 1000))
    mixed = cube.faces.copy()
    mixed[::3] = mixed[::3, ::-1]
    pictures = [
        rgb(Studio({0: Mesh(cube.vertices, faces)}).set_up([0])())
        for faces in (cube.faces, cube.faces[:, ::-1], mixed)
    ]
    # Paper, three faces and the edges: no diagonal, and nothing of the far side.
    assert len(np.unique(pictures[0] @ [65536, 256, 1])) == 5
    for picture in pictures[1:]:
        assert (picture != pictures[0]).any(axis=-1).sum() < 20


def test_empty_and_broken_meshes_are_passed_over():
    cube = box((0, 0, 0), (1000, 1000, 1000))
    broken = {
        1: Mesh(np.empty((0, 3)), np.empty((0, 3), dtype=int)),
        2: Mesh(cube.vertices * np.nan, cube.faces),
        3: box((5, 5, 5), (5, 5, 5)),
    }
    expected = Studio({0: cube}).set_up([0])().png
    assert Studio({**broken, 0: cube}).set_up([0, 1, 2, 3])().png == expected
    assert (rgb(Studio(broken).set_up([1])()) == 255).all()


@pytest.mark.parametrize(
    ("title", "shown"),
    [
        ("Kolom K1\n柱子 gagal", "Kolom K1 [?] gagal"),
        ("300×600 ≥ φPn", "300x600 >= phiPn"),
        ("a\x00\x07\ud800b", "ab"),
    ],
)
def test_characters_that_the_font_lacks_get_stand_ins(title, shown):
    assert drawable(title) == shown


@pytest.mark.parametrize("title", ["W" * 5000, "word " * 500, "柱" * 300, " "])
def test_any_title_keeps_to_the_foot_of_the_picture(title):
    studio = Studio({0: MESHES[BEAM]})
    plain, titled = rgb(studio.set_up([0])()), rgb(studio.set_up([0], title=title)())
    assert (plain[:530] == titled[:530]).all()


def test_columns_and_beams_of_a_real_export_are_visible(shared):
    source = read([shared / "corpus" / "revit2017-ifc2x3-concrete-frame-10-storey.ifc"])
    parts = [part for part in source.parts if part.mesh is not None]
    studio = Studio({part.key: part.mesh for part in parts})
    members = [part for part in parts if part.category in (Category.COLUMN, Category.BEAM)]
    assert len(members) > 100
    for part in members[:: len(members) // 15]:
        assert red(rgb(studio.set_up([part.key])())).sum() > 2000, part.guid

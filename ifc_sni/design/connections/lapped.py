"""Shear tabs, web cleats, gussets and cover-plate splices."""

from collections.abc import Iterator

import numpy as np

from ifc_sni.design.connections import laps, welds
from ifc_sni.design.connections.laps import Lap, Layer, layout
from ifc_sni.design.connections.rating import Case, Ply, Rating, UnknownError, thicker, worst
from ifc_sni.design.steel.axial import angle_shear_lag, bolted_angle
from ifc_sni.design.steel.forms import Form
from ifc_sni.model.source import Floats
from ifc_sni.project.connection import Joining
from ifc_sni.text import Text

_SHORT_CLEAT, _SHORT_TAB, _FEW_BOLTS = 76.5, 90.0, 5  # the usual details of the AISC Manual
_GUSSET_K = 1.2  # it can sway, unless it is held along two edges
_SPLICE_K, _SPLICE_GAP = 0.65, 10.0  # it is clamped by bolts on both sides of the members' gap
_WEBBED = frozenset({Form.I, Form.CHANNEL, Form.LIPPED_CHANNEL, Form.TEE})
_LAPPED = _WEBBED | {Form.ANGLE, Form.DOUBLE_ANGLE}


def web_lap(case: Case) -> list[Lap]:
    """Return the bolts of a tab or cleat through the beam's web."""
    detail, forces, size = case.detail, case.joint.forces, case.joint.member.profile.size
    if size.form not in _WEBBED:
        raise UnknownError(Text("A tab or cleat is rated only on the web of an I, channel or tee."))
    *_, end, side, reach = case.need(
        "bolt_mm", "bolts", "plate_mm", "edge_mm", "side_edge_mm", "eccentricity_mm"
    )
    bolts, plates = layout(case), detail.plates or 1
    _, rows, lines, pitch, _ = bolts
    if (rows - 1) * pitch + 2 * end > size.d:
        raise UnknownError(Text("The bolts and their edges are deeper than the member."))
    if lines == 1 and detail.kind is Joining.CLEAT and reach <= _SHORT_CLEAT:
        reach = 0.0
    elif lines == 1 and rows <= _FEW_BOLTS and reach <= _SHORT_TAB:
        reach /= 2
    layers = (
        Layer(case.plate(count=plates), end, side),
        Layer(case.own(size.tw), np.inf, detail.member_edge_mm or side),
    )
    return [Lap(*bolts, plates, layers, forces.vy, forces.n, forces.vy * reach)]


def web_block_shear(case: Case) -> Iterator[Rating]:
    """Rate the tab or cleat. The beam is taken not to be coped."""
    (lap,) = web_lap(case)
    yield from laps.block_shear(case, lap, np.hypot(lap.along, lap.across), even=False)


def web_weld(case: Case) -> Iterator[Rating]:
    """Rate two welds down the plate, at the support. Cleats may be bolted there instead."""
    if case.detail.butt_weld or (case.detail.kind is Joining.CLEAT and not case.detail.weld_mm):
        return
    (lap,), (t, reach) = web_lap(case), case.need("plate_mm", "eccentricity_mm")
    depth = (case.detail.weld_length_mm or 2 * (lap.length + 2 * lap.layers[0].end)) / 2
    # The welds take the moment that the bolts were not designed for.
    moment = np.abs(lap.along) * reach - np.abs(lap.moment)
    force = np.hypot(lap.along, np.abs(lap.across) + 4 * moment / depth)
    yield from welds.fillet(case, Text("Force on the welds"), force, 2 * depth, t)


def gusset_lap(case: Case) -> list[Lap]:
    """Return the bolts through a member and its gusset; none if it is only welded."""
    detail, forces, size = case.detail, case.joint.forces, case.joint.member.profile.size
    if detail.weld_mm and not (detail.bolts or detail.bolt_mm):
        return []
    if size.form not in _LAPPED | {Form.BAR}:
        raise UnknownError(Text("Bolts are not rated through a tube or a rod."))
    *_, end, side = case.need("bolt_mm", "bolts", "plate_mm", "edge_mm", "side_edge_mm")
    legs, plates = 1 + (size.form is Form.DOUBLE_ANGLE), detail.plates or 1
    own = case.own(legs * (size.tw or min(size.d, size.bf)))
    layers = (
        Layer(case.plate(count=plates), end, np.inf),
        Layer(own, detail.member_edge_mm or end, side),
    )
    return [Lap(*layout(case), max(legs, plates), layers, forces.n, forces.vy, 0 * forces.n)]


def gusset_block_shear(case: Case) -> Iterator[Rating]:
    """Rate the member and the gusset in tension."""
    for lap in gusset_lap(case):
        yield from laps.block_shear(case, lap, np.maximum(lap.along, 0.0))
        if case.joint.member.profile.form in (Form.ANGLE, Form.DOUBLE_ANGLE):
            yield _net_section(case, lap)


def _net_section(case: Case, lap: Lap) -> Rating:
    """Rate angles across these holes, where the member's own check takes usual ones."""
    sni, member = case.sni, case.joint.member
    angle, count = bolted_angle(member.profile), 1 + (member.profile.form is Form.DOUBLE_ANGLE)
    t, hole = angle.size.tw, sni.standard_hole(diameter=lap.diameter)
    net = count * sni.net_area(ag=angle.area, t=t, hole=hole, holes=lap.lines)
    lag = angle_shear_lag(sni, angle, max(lap.length, 1.0))
    return worst(
        Text("Tension across the member's holes"),
        np.maximum(lap.along, 0.0),
        sni.PHI_RUPTURE * sni.tensile_rupture(fu=member.steel.fu, an=net, u=lag),
        "kN",
        "D2",
        lambda _: Text("Use a longer line of smaller bolts, or a larger angle."),
        {"An_mm2": net, "U": lag},
    )


def gusset_plate(case: Case) -> Iterator[Rating]:
    """Rate the Whitmore section in tension and compression."""
    sni, detail, n = case.sni, case.detail, case.joint.forces.n
    ply, size = case.plate(count=detail.plates or 1), case.joint.member.profile.size
    if bolted := gusset_lap(case):
        length, width, holes = bolted[0].length, bolted[0].width, bolted[0].lines
    else:
        runs = 4 if size.form is Form.DOUBLE_ANGLE else 2
        length, width, holes = case.need("weld_length_mm")[0] / runs, size.d, 0
    if not length:
        raise UnknownError(Text("One row of bolts gives the gusset no Whitmore section."))
    width = min(sni.whitmore_width(length=length, width=width), detail.plate_width_mm or np.inf)
    yield from laps.plate_tension(case, ply, width, holes, np.maximum(n, 0.0))
    if n.min() < 0:
        lc = _GUSSET_K * case.need("free_length_mm")[0]
        yield _buckling(case, Text("Compression in the gusset"), ply, width, lc, -n)


def gusset_weld(case: Case) -> Iterator[Rating]:
    """Rate the welds, where some are stated. They carry the whole force, even beside bolts."""
    if case.detail.weld_mm:
        yield from welds.side_welds(case)


def splice_laps(case: Case) -> list[Lap]:
    """Return the bolts of one flange, and those of the web, on one side of the joint."""
    detail, forces, size = case.detail, case.joint.forces, case.joint.member.profile.size
    if size.form is not Form.I:
        raise UnknownError(Text("A splice with cover plates is rated only for an I section."))
    keys = "edge_mm", "plate_width_mm", "bolt_mm", "bolts", "plate_mm", "web_bolts", "web_plate_mm"
    end, width, *_ = case.need(*keys)
    bolts, own_end = layout(case, lines=detail.bolt_lines or 2), detail.member_edge_mm or end
    spread, plates = (bolts[2] - 1) * bolts[4], detail.plates or 1
    if spread >= min(width, size.bf):
        raise UnknownError(Text("The lines of bolts are wider than the flange or its plate."))
    flange = np.abs(forces.n) / 2 + np.abs(forces.mx) / (size.d - size.tf)
    flanges = (
        Layer(case.plate(count=plates), end, (width - spread) / 2),
        Layer(case.own(size.tf), own_end, (size.bf - spread) / 2),
    )
    webs = Layer(case.plate("web_plate_mm", 2), end, end), Layer(case.own(size.tw), np.inf, own_end)
    return [
        Lap(*bolts, plates, flanges, flange, forces.vx / 2, forces.my / 2),
        Lap(*layout(case, "web_bolts", 1), 2, webs, forces.vy, 0 * flange, forces.vy * own_end),
    ]


def splice_block_shear(case: Case) -> Iterator[Rating]:
    """Rate the flange in tension, its plate, and the web plates."""
    (flange, web), forces = splice_laps(case), case.joint.forces
    pull = np.maximum(flange.along + np.minimum(forces.n, 0.0), 0.0)
    yield from laps.block_shear(case, flange, pull)
    yield from laps.block_shear(case, web, np.abs(web.along))


def splice_plates(case: Case) -> Iterator[Rating]:
    """Rate the flange plates, the flange at its holes, and the web plates."""
    (flange, web), (width,) = splice_laps(case), case.need("plate_width_mm")
    sni, member, forces = case.sni, case.joint.member, case.joint.forces
    force = flange.along + 4 * np.abs(flange.moment) / width
    yield from laps.plate_tension(case, flange.layers[0].ply, width, flange.lines, force)
    yield _splice_buckling(case, flange, width, force)
    own, hole = flange.layers[1].ply, sni.standard_hole(diameter=flange.diameter)
    size = member.profile.size
    net = sni.net_area(ag=size.bf * own.t, t=own.t, hole=hole, holes=flange.lines)
    # F13.1 scales the whole section's modulus by the net share of the flange.
    capacity = sni.PHI_FLEXURE * own.fu * net / (size.bf * own.t) * member.profile.sx
    moment = np.abs(forces.mx) + np.maximum(forces.n, 0.0) * member.profile.sx / member.profile.area
    mend = Text("Move the splice to where the moment is less, or use fewer lines of bolts.")
    yield worst(
        Text("Bending at the flange's holes"), moment, capacity, "kNm", "F13.1", lambda _: mend
    )
    yield from laps.plate_shear(case, web)


def _splice_buckling(case: Case, flange: Lap, width: float, force: Floats) -> Rating:
    """Rate a flange's plates in compression, between rows of bolts or across the joint."""
    lc = _SPLICE_K * max(flange.pitch, 2 * flange.layers[1].end + _SPLICE_GAP)
    push = force - np.maximum(case.joint.forces.n, 0.0)
    return _buckling(case, Text("Compression in the plate"), flange.layers[0].ply, width, lc, push)


def _buckling(case: Case, what: Text, ply: Ply, width: float, lc: float, push: Floats) -> Rating:
    """Rate plates in compression. Each of a pair buckles by itself."""
    sni, t = case.sni, case.plate().t
    pn = sni.plate_compressive_strength(fy=ply.fy, width=width, t=t, lc=lc) * ply.t / t
    return worst(
        what,
        np.maximum(push, 0.0),
        sni.PHI_COMPRESSION * pn,
        "kN",
        "J4.4",
        thicker(ply),
        {"width_mm": width, "Lc_mm": lc},
        assumed=ply.assumed,
    )

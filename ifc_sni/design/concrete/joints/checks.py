"""Strong column and weak beam, joint shear and joint depth, in special frames."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifc_sni.analysis.frame import Flags
from ifc_sni.assumption import all_keys
from ifc_sni.design.concrete.columns.bending import located, unchecked
from ifc_sni.design.concrete.columns.design import column_batches, nominal_strength
from ifc_sni.design.concrete.columns.findings import WITHIN, Finding, Limit, Numbers, rulings
from ifc_sni.design.concrete.columns.groups import concrete_columns
from ifc_sni.design.concrete.columns.transverse import in_special_frame
from ifc_sni.design.concrete.joints.beams import Meeting, beams_at_joints
from ifc_sni.design.concrete.joints.frames import FrameJoints, frame_joints
from ifc_sni.design.concrete.joints.hinges import hinge_force_findings
from ifc_sni.model.section import Shape
from ifc_sni.model.source import Floats
from ifc_sni.response import frame_response
from ifc_sni.response.standards import standards
from ifc_sni.subject import Subject
from ifc_sni.text import Text
from ifc_sni.units import KN, KNM

_HEAD = Text("joint at its head")
_BEAM_BARS = Text("bars of beams")
_NO_BEAM_BARS = Text("The bars of a beam at the joint are not known, or none fit it.")
_ALONG = 0.7  # the cosine beyond which a beam meets a face


@dataclass(frozen=True, eq=False)
class _Cores:
    """The column below each joint, as the rectangle that each plane sees."""

    hc: Floats  # (joints, 2)
    width: Floats
    fc: Floats  # (joints,)
    cover: Floats
    centre: Floats
    irregular: Flags
    places: list[str]
    assumed: list[frozenset[str]]


def strong_column_findings(subject: Subject) -> Iterator[Finding]:
    """Check ΣMnc against 1.2 ΣMnb at each joint, in its worse plane."""
    if in_special_frame(subject):
        yield from unchecked(subject)
    if not (joints := subject.get(frame_joints)):
        return
    if standards(subject).concrete.COLUMNS_TAKE_HINGE_FORCES:
        yield from hinge_force_findings(subject)
        return
    has, most, known, proposed = _column_strengths(subject, joints)
    factor = standards(subject).concrete.STRONG_COLUMN_RATIO
    needs = factor * joints.beam_moments
    # A weakness that no steel can mend is shown against the most that fits.
    has = np.where(needs > WITHIN * most, most, has)
    plane, every = (needs / np.maximum(has, 1.0)).argmax(axis=1), np.arange(len(needs))
    table = np.column_stack([each[every, plane] for each in (needs, has, most)]) / KNM
    for n, finding in enumerate(_findings(subject, joints, plane)):
        needed, strength, utmost = table[n].tolist()
        holds, sure = needed <= WITHIN * strength, finding.outcome
        finding.mode = "design" if proposed[n] else finding.mode
        finding.values = {"sum_Mnc_kNm": strength, "sum_Mnb_kNm": needed / factor}
        finding.outcome = Numbers(needed, strength, "kNm")
        finding.message = Text(
            "The columns at the joint give {has:,.0f} kNm; {factor:g} times the beams' "
            "strength is {needed:,.0f} kNm.",
            has=strength,
            factor=factor,
            needed=needed,
        )
        if joints.exempt[n] and not (holds and sure and known[n]):
            finding.outcome = True
            finding.message = Text(
                "Warning: the column is not shown to be stronger than the beams, and may hinge "
                "here. It passes by ifc-sni's own choice, not by a clause, because it ends at the "
                "joint and carries under 0.1 Ag f'c."
            )
        elif not known[n] and needed <= utmost:
            finding.outcome, finding.needs = None, Text("main bars of columns")
            finding.message = Text("The main bars of a column at the joint are not known.")
        elif holds and not sure:
            finding.outcome, finding.needs, finding.message = None, _BEAM_BARS, _NO_BEAM_BARS
        elif not holds:
            finding.remedy = (
                Text("No steel fits: enlarge the columns, or lighten the beams.")
                if needed > utmost
                else Text(
                    "Add bars to the columns for {more:,.0f} kNm more, or lighten the beams.",
                    more=needed - strength,
                )
            )
        yield finding


def joint_shear_findings(subject: Subject) -> Iterator[Finding]:
    """Check the shear that yielding beam bars put through each joint."""
    if in_special_frame(subject):
        yield from unchecked(subject)
    if not (joints := subject.get(frame_joints)):
        return
    code, cores = standards(subject).concrete, subject.get(_cores)
    length = subject.get(frame_response).stretches.length
    # With no column above, nothing takes a share of the bars' pull.
    height = np.where(joints.above >= 0, (length[joints.below] + length[joints.above]) / 2, np.inf)
    faces = np.stack([_confined(subject, joints, plane) for plane in (0, 1)])
    gamma = code.joint_shear_coefficient(
        confined_faces=faces.sum(axis=(0, 1)), opposite=faces.all(axis=1).any(axis=0)
    )
    vu, aj = np.zeros((2, len(height), 2))
    for plane, meeting in enumerate(joints.meetings):
        ends = meeting.ends
        pull = code.joint_demand(
            bars=meeting.by_sense(ends.force),
            couples=meeting.by_sense(ends.probable / np.maximum(ends.d, 1.0)[..., None]),
            faces=meeting.by_sense(ends.probable),
            axes=meeting.at_centre,
            across=joints.meetings[1 - plane].at_centre.min(axis=0),
            height=height,
        )
        vu[:, plane] = np.maximum(np.max(pull, axis=0), 0.0) * meeting.present
        aj[:, plane] = _joint_area(subject, joints, plane)
    vn = code.joint_shear_strength(gamma=np.reshape(gamma, (-1, 1)), fc=cores.fc[:, None], aj=aj)
    capacity = code.PHI_JOINT * np.asarray(vn)
    worse, every = (vu / np.maximum(capacity, 1.0)).argmax(axis=1), np.arange(len(vu))
    table = np.column_stack(
        (vu[every, worse] / KN, capacity[every, worse] / KN, aj[every, worse], gamma, cores.fc)
    ).tolist()
    for n, finding in enumerate(_findings(subject, joints, worse)):
        shear, strength, area, coefficient, fc = table[n]
        finding.values = {"gamma": coefficient, "Aj_mm2": area, "fc_MPa": fc}
        if shear > WITHIN * strength:
            finding.remedy = Text(
                "It needs {more:.0f} % more joint area: enlarge the column, or deepen the beams "
                "so that they need fewer bars.",
                more=100 * (shear / max(strength, 1.0) - 1),
            )
        template = "The beams' bars put {shear:,.0f} kN through the joint; it can take {most:,.0f}."
        message = Text(template, shear=shear, most=strength)
        yield _settled(finding, Numbers(shear, strength, "kN"), message, cores.irregular[n])


def joint_depth_findings(subject: Subject) -> Iterator[Finding]:
    """Check that each joint is deep enough for the beam bars that pass through or end in it."""
    if not (joints := subject.get(frame_joints)):
        return
    code, cores, limits = standards(subject).concrete, subject.get(_cores), []
    for plane, meeting in enumerate(joints.meetings):
        ends, along = meeting.ends, np.abs(meeting.cosine) > _ALONG
        db, h, fy = ((values * along).max(axis=1) for values in (ends.largest_bar, ends.h, ends.fy))
        through = (meeting.cosine > _ALONG).any(axis=1) & (meeting.cosine < -_ALONG).any(axis=1)
        hook = code.joint_hook_length(db=np.maximum(db, 1.0), fy=np.maximum(fy, 1.0), fc=cores.fc)
        depth = code.min_joint_depth(db=db * through, beam_depth=h) * meeting.present
        hooked = (hook + cores.cover) * (~through & meeting.present & (db > 0))
        hc = np.round(cores.hc[:, plane])
        limits += [
            Limit(depth, hc, "mm", code.clauses.JOINT_DEPTH, _say_depth),
            Limit(hooked, hc, "mm", code.clauses.JOINT_HOOK, _say_hook),
        ]
    found = rulings(limits, len(joints.below), leading=len(limits))
    planes = np.array([ruling.limit // 2 for ruling in found], dtype=np.int64)
    remedy = Text("Use smaller bars in the beams, or a deeper column.")
    for n, finding in enumerate(_findings(subject, joints, planes)):
        finding.clause, finding.remedy = found[n].clause, remedy
        yield _settled(finding, found[n].numbers, found[n].message, cores.irregular[n])


def _settled(finding: Finding, numbers: Numbers, message: Text, irregular: bool) -> Finding:
    """What fails with the least beam bars that could do fails with any."""
    if irregular:
        finding.outcome = None
        finding.message = Text("Joints are checked only in rectangular and circular columns.")
    elif finding.outcome or numbers.demand > WITHIN * numbers.capacity:
        finding.outcome, finding.message = numbers, message
        return finding
    else:
        finding.outcome, finding.needs, finding.message = None, _BEAM_BARS, _NO_BEAM_BARS
    finding.remedy = ""
    return finding


def _findings(subject: Subject, joints: FrameJoints, planes: np.ndarray) -> Iterator[Finding]:
    """Start each joint's finding. Its outcome is whether all its beams' bars are known."""
    elements, cores = subject.building.elements, subject.get(_cores)
    columns = subject.get(frame_response).stretches.element[joints.below].tolist()
    first, second = joints.meetings
    in_plane = np.where(planes[:, None] == 0, first.in_plane, second.in_plane)
    beams = np.where(in_plane, first.ends.element, -1).tolist()
    sure = (first.sure & second.sure).tolist()
    proposed = (first.ends.proposed | ((first.ends.element >= 0) & ~first.ends.sure)).any(axis=1)
    for n, design in enumerate(np.ravel(proposed).tolist()):
        yield Finding(
            [elements[key] for key in (columns[n], *beams[n]) if key >= 0],
            sure[n],
            "",
            cores.places[n],
            "design" if design else "verify",
            assumed=cores.assumed[n],
        )


def _column_strengths(subject: Subject, joints: FrameJoints) -> tuple[Floats, Floats, Flags, Flags]:
    """Return ΣMnc now and with the most steel, and whether the bars are known, or proposed."""
    count = len(subject.get(frame_response).stretches)
    has, most = np.zeros((2, count, 2, 2))
    unknown, proposed = np.zeros((2, count + 1), np.bool_)  # the last stands for no column
    for batch in subject.get(column_batches):
        group, rows = batch.group, batch.group.rows[batch.chosen]
        has[rows] = nominal_strength(group, batch.main, batch.chosen)
        most[rows] = np.maximum(
            has[rows], nominal_strength(group, group.type.cages[-1], batch.chosen)
        )
        unknown[rows] = group.type.bars.known and not group.type.bars.main
        proposed[rows] = not group.type.bars.known
    either = [flags[joints.below] | flags[joints.above] for flags in (unknown, proposed)]
    now, utmost = joints.column_moments(has), joints.column_moments(most)
    fixed = ~(either[0] | either[1])[:, None]
    return now, np.where(fixed, np.inf, utmost), ~either[0], either[1]


def _cores(subject: Subject) -> _Cores:
    joints, response = subject.get(frame_joints), subject.get(frame_response)
    assert joints is not None
    shared = subject.get(beams_at_joints).assumed | response.system_assumed | response.assumed
    table, notes = np.zeros((len(response.stretches), 7)), {}
    for group in subject.get(concrete_columns).groups:
        kind, section = group.type, group.type.section
        sides = (
            (section.area**0.5,) * 2 if section.shape is Shape.CIRCLE else (section.h, section.b)
        )
        irregular = section.shape not in (Shape.RECTANGLE, Shape.CIRCLE)
        table[group.rows, :5] = *sides, kind.fc, kind.bars.cover.value, irregular
        table[group.rows, 5:] = [element.bar[0].end[:2] for element in group.elements]
        assumed = all_keys(shared, kind.assumed)
        for row, place in zip(group.rows.tolist(), group.places, strict=True):
            notes[row] = located(place, _HEAD), assumed
    h, b, fc, cover, other = table[joints.below, :5].T
    # A joint is cast with its floor, which may be of weaker concrete than the column.
    elements = subject.building.elements
    keys, inverse = np.unique(joints.meetings[0].ends.element, return_inverse=True)
    floor = np.array([np.inf if key < 0 else elements[key].material.fc for key in keys.tolist()])
    fc = np.minimum(fc, floor[inverse].reshape(joints.meetings[0].cosine.shape).min(axis=1))
    hc = joints.alignment[0] * h[:, None] + (1 - joints.alignment[0]) * b[:, None]
    listed = [notes[row] for row in joints.below.tolist()]
    return _Cores(
        hc,
        (h * b)[:, None] / hc,
        fc,
        cover,
        table[joints.below, 5:],
        other > 0,
        [place for place, _ in listed],
        [keys for _, keys in listed],
    )


def _confined(subject: Subject, joints: FrameJoints, plane: int) -> Flags:
    """Return (2, joints): whether a beam confines the face ahead, and that behind."""
    meeting, face = joints.meetings[plane], subject.get(_cores).width[:, plane, None]
    wide = standards(subject).concrete.confines_joint_face(bw=meeting.ends.bw + 0.5, face=face)
    return np.stack([(wide & (side * meeting.cosine > _ALONG)).any(axis=1) for side in (1, -1)])


def _joint_area(subject: Subject, joints: FrameJoints, plane: int) -> Floats:
    """Return Aj for the beam that leaves the least."""
    cores, meeting = subject.get(_cores), joints.meetings[plane]
    hc, width = cores.hc[:, plane, None], cores.width[:, plane, None]
    bw = np.maximum(meeting.ends.bw, 1.0)
    # The part of a beam that passes beside the column puts no bars through the joint.
    offset = np.minimum(_offsets(meeting, cores.centre), np.maximum(width - bw, 0.0) / 2)
    area = standards(subject).concrete.joint_area(hc=hc, column_width=width, bw=bw, offset=offset)
    return np.asarray(np.where(np.abs(meeting.cosine) > _ALONG, area, hc * width).min(axis=1))


def _offsets(meeting: Meeting, centres: Floats) -> Floats:
    arm, way = meeting.ends.point - centres[:, None], meeting.ends.outwards
    return np.abs(arm[..., 0] * way[..., 1] - arm[..., 1] * way[..., 0])


def _say_depth(needed: float, has: float) -> Text:
    template = "The joint is {has:,.0f} mm deep; its beams and their bars need {needed:,.0f}."
    return Text(template, has=has, needed=needed)


def _say_hook(needed: float, has: float) -> Text:
    template = (
        "The joint is {has:,.0f} mm deep; hooked beam bars and their cover need {needed:,.0f}."
    )
    return Text(template, has=has, needed=needed)

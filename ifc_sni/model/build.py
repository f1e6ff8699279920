"""From the parts of an export to the graph of what rests on what."""

from collections.abc import Mapping

import networkx as nx
import numpy as np

from ifc_sni.assumption import Assumption
from ifc_sni.model.building import GROUND, Building, Contact, Hint, Run, Support
from ifc_sni.model.connect.hanging import hang_the_rest
from ifc_sni.model.connect.near_misses import NearMisses
from ifc_sni.model.connect.pressing import walls_needed
from ifc_sni.model.connect.proposals import Proposal, propose
from ifc_sni.model.connect.settling import settle
from ifc_sni.model.connect.spans import Spanner
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.orientation import align_columns, building_angle, label_storeys
from ifc_sni.model.recognise.depth import restore_depths
from ifc_sni.model.recognise.duplicates import drop_cast_in_parts, drop_duplicates
from ifc_sni.model.recognise.elements import Inventory, take_inventory
from ifc_sni.model.recognise.materials import infer_families
from ifc_sni.model.recognise.roles import settle_roles
from ifc_sni.model.recognise.voids import mark_voided_slabs
from ifc_sni.model.recognise.walls import mark_bearing_walls
from ifc_sni.model.source import Source
from ifc_sni.model.touches import Touches
from ifc_sni.text import Text


def build(source: Source, hints: Mapping[int, Hint] | None = None) -> Building:
    """Recognise the structure among a source's parts and connect it."""
    inventory = take_inventory(source.parts, hints or {})
    infer_families(inventory)
    drop_cast_in_parts(inventory)
    duplicates, enclosures = drop_duplicates(inventory)
    elements = inventory.elements
    touches = Touches(elements.values())
    assumptions = settle_roles(inventory, touches)
    restore_depths(inventory, touches)
    mark_voided_slabs(inventory)
    mark_bearing_walls(inventory, touches)
    misses = NearMisses(inventory, touches)
    proposal, pressed = _propose_with_walls(inventory, touches, misses)
    hang_the_rest(inventory, touches, proposal)

    supports, runs = proposal.supports, proposal.runs
    precedence = {key: (round(each.bottom, 0), each.part.guid) for key, each in elements.items()}
    upwards = settle(supports, runs, precedence)
    grounded = frozenset(upwards)
    spanner = Spanner(elements, touches, supports, runs)
    for run in set(runs.values()):
        spanner.fill(run)
    angle = building_angle(elements.values())
    align_columns(elements.values(), angle)
    label_storeys(elements.values(), source.storeys)
    return Building(
        source=source,
        elements=elements,
        graph=_graph(elements, supports, runs),
        supports=supports,
        order=[key for key in elements if key not in grounded] + upwards[::-1],
        grounded=grounded,
        runs=runs,
        contacts=_contacts(elements, touches),
        angle=angle,
        skipped=inventory.skipped,
        near_misses=misses.found + proposal.near_misses,
        pressed=_denied(pressed, elements),
        duplicates=duplicates,
        enclosures={key: outer for key, outer in enclosures.items() if key in elements},
        assumptions=assumptions + _assumptions(elements, proposal, pressed),
    )


def _propose_with_walls(
    inventory: Inventory, touches: Touches, misses: NearMisses
) -> tuple[Proposal, list[Element]]:
    """Propose supports, and again each time that more walls turn out to bear."""
    pressed: list[Element] = []
    misses.bridge_all()
    while True:
        proposal = propose(inventory, touches)
        needed = walls_needed(inventory, touches, proposal)
        if not needed:
            return proposal, pressed
        for wall in needed:
            wall.structural = True
        pressed += needed


def _denied(pressed: list[Element], elements: dict[int, Element]) -> frozenset[int]:
    """Return the walls that bear against their flag, unless the file flags everything false."""
    if not any(element.part.load_bearing for element in elements.values()):
        return frozenset()
    return frozenset(wall.key for wall in pressed if wall.part.load_bearing is False)


def _graph(
    elements: dict[int, Element], supports: dict[int, list[Support]], runs: dict[int, Run]
) -> nx.DiGraph:
    graph = nx.DiGraph()
    graph.add_nodes_from([GROUND, *elements])
    graph.add_edges_from(
        (key, support.carrier) for key, found in supports.items() for support in found
    )
    for run in set(runs.values()):
        # A piece with no support of its own is carried by the nearest supported piece each way.
        held = [index for index, key in enumerate(run.elements) if supports[key]]
        for index, key in enumerate(run.elements):
            if not supports[key]:
                nearest = [each for each in held if each < index][-1:] + [
                    each for each in held if each > index
                ][:1]
                graph.add_edges_from((key, run.elements[each]) for each in nearest)
    return graph


def _contacts(elements: dict[int, Element], touches: Touches) -> list[Contact]:
    keys, others, gaps = [], [], []
    coordinates: list[float] = []
    for key, element in elements.items():
        for touch in touches.of(element) if element.structural else ():
            if touch.other.key > key and touch.other.structural:
                keys.append(key)
                others.append(touch.other.key)
                gaps.append(touch.gap)
                coordinates += touch.point
    return list(map(Contact, keys, others, np.reshape(coordinates, (-1, 3)), gaps))


def _assumptions(
    elements: dict[int, Element], proposal: Proposal, pressed: list[Element]
) -> list[Assumption]:
    on_soil = [
        elements[key].kind
        for key, found in proposal.supports.items()
        if elements[key].structural and any(support.carrier == GROUND for support in found)
    ]
    found = proposal.ground.assumptions(on_soil.count(Kind.COLUMN) + on_soil.count(Kind.WALL))
    if Kind.SLAB in on_soil:
        reason = Text("Slabs at ground level are taken to lie on the soil.")
        found.append(Assumption("model.slabs_on_ground", on_soil.count(Kind.SLAB), reason))
    if pressed:
        reason = Text("Walls that are the only support of a beam, slab or wall are taken to bear.")
        found.append(Assumption("model.walls_taken_to_bear", len(pressed), reason))
    return found

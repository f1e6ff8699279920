"""From proposed supports to a graph with no cycle, in which every path ends in the ground."""

import heapq
from collections import defaultdict

import networkx as nx

from ifc_sni.model.building import GROUND, Run, Support

Supports = dict[int, list[Support]]


def leaders(supports: Supports, runs: dict[int, Run]) -> dict[int, int]:
    """Return the key that stands for each element: a run's pieces share their first."""
    return {GROUND: GROUND} | {
        key: runs[key].elements[0] if key in runs else key for key in supports
    }


def _carriers(supports: Supports, leader: dict[int, int]) -> dict[int, set[int]]:
    carriers: dict[int, set[int]] = defaultdict(set)
    for key, found in supports.items():
        under = carriers[leader[key]]
        under.update([leader[support.carrier] for support in found])
        under.discard(leader[key])
    return carriers


def _loads_on(carriers: dict[int, set[int]]) -> dict[int, list[int]]:
    loads: dict[int, list[int]] = defaultdict(list)
    for node, under in carriers.items():
        for carrier in under:
            loads[carrier].append(node)
    return loads


def reaching_ground(supports: Supports, runs: dict[int, Run]) -> set[int]:
    """Return the elements from which some path leads to the ground."""
    leader = leaders(supports, runs)
    loads = _loads_on(_carriers(supports, leader))
    reached, frontier = {GROUND}, [GROUND]
    while frontier:
        fresh = [node for node in loads[frontier.pop()] if node not in reached]
        reached.update(fresh)
        frontier += fresh
    return {key for key in supports if leader[key] in reached}


def settle(
    supports: Supports, runs: dict[int, Run], precedence: dict[int, tuple[float, str]]
) -> list[int]:
    """Drop the supports that lead nowhere or close a cycle, and return the carriers-first order.

    Where elements wait on each other, the one that is best held already goes first; `precedence`
    breaks ties without regard to the order of the file.
    """
    reached = reaching_ground(supports, runs)
    leader = leaders(supports, runs)
    for key, found in supports.items():
        found[:] = [
            support
            for support in found
            if key in reached and (support.carrier in reached or support.carrier == GROUND)
            if leader[support.carrier] != leader[key]
        ]
    carriers = _carriers({key: supports[key] for key in supports if key in reached}, leader)
    rank = _ranks(carriers, precedence)
    for key in reached:
        supports[key][:] = [
            each for each in supports[key] if rank[leader[each.carrier]] < rank[leader[key]]
        ]
    nodes = sorted(carriers, key=rank.__getitem__)
    return [key for node in nodes for key in (runs[node].elements if node in runs else (node,))]


def _ranks(
    carriers: dict[int, set[int]], precedence: dict[int, tuple[float, str]]
) -> dict[int, int]:
    loads = _loads_on(carriers)
    waiting = {node: len(under) for node, under in carriers.items()}
    in_cycle = _in_cycles(carriers, loads)
    rank: dict[int, int] = {}
    ready = [GROUND]
    partly_held: list[tuple[float, tuple[float, str], int]] = []
    while ready or partly_held:
        node = ready.pop() if ready else heapq.heappop(partly_held)[2]
        if node in rank:
            continue
        rank[node] = len(rank)
        for load in loads[node]:
            waiting[load] -= 1
            if not waiting[load]:
                ready.append(load)
            elif load in in_cycle and all(
                each in rank or in_cycle.get(each) == in_cycle[load] for each in carriers[load]
            ):
                held = len(carriers[load]) - waiting[load]
                heapq.heappush(partly_held, (-min(held, 2), precedence[load], load))
        if not ready and not partly_held:
            stuck = [
                each
                for each in carriers
                if each not in rank and waiting[each] < len(carriers[each])
            ]
            ready += sorted(stuck, key=precedence.__getitem__)[:1]
    return rank


def _in_cycles(carriers: dict[int, set[int]], loads: dict[int, list[int]]) -> dict[int, int]:
    """Number the knots of elements that wait on each other."""
    # What can be stacked up from the ground is in no knot, and that is nearly everything.
    waiting, stacked = {node: len(under) for node, under in carriers.items()}, [GROUND]
    while stacked:
        for load in loads[stacked.pop()]:
            waiting[load] -= 1
            if not waiting[load]:
                stacked.append(load)
    graph = nx.DiGraph(
        (node, carrier) for node, under in carriers.items() if waiting[node] for carrier in under
    )
    knots = (knot for knot in nx.strongly_connected_components(graph) if len(knot) > 1)
    return {node: number for number, knot in enumerate(knots) for node in knot}

"""Which earlier topic each finding continues."""

import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ifc_sni.engine.results import Finding, Results
from ifc_sni.language import say
from ifc_sni.reports.bcf.nodes import as_guid
from ifc_sni.reports.bcf.stamp import Stamp, digest, find_stamp, selected, selection_digest
from ifc_sni.reports.bcf.topic import Topic
from ifc_sni.reports.cleaning import clean


@dataclass(frozen=True, slots=True, eq=False)
class Tracked:
    """A topic that an earlier run issued."""

    topic: Topic
    stamp: Stamp
    rules: frozenset[str]
    elements: frozenset[str] | None  # None where a tool has dropped a viewpoint that named them


def tracked_topics(topics: Sequence[Topic], results: Results) -> list[Tracked]:
    """Return the topics that earlier runs issued on this building."""
    stamped = [
        _tracked(topic, stamp)
        for topic in topics
        if (stamp := find_stamp(topic.description, topic.links))
    ]
    # One archive may hold several buildings. A project's GlobalId may change, but not every one.
    present = set(results.guids.values())
    projects = {file.project_guid for file in results.files} | {""}
    for each in stamped:
        if present.intersection(each.elements or ()):
            projects.update(model.project for model in each.topic.models)
    names = {file.name for file in results.files}
    return [
        each
        for each in stamped
        if not each.topic.models
        or any(model.project in projects for model in each.topic.models)
        or (not each.elements and any(model.name in names for model in each.topic.models))
    ]


def _tracked(topic: Topic, stamp: Stamp) -> Tracked:
    views = {selection_digest(v.view): selected(v.view) for v in topic.viewpoints if v.view}
    current = [views.get(sign) for sign in stamp.views.split(",") if sign]
    elements = None if None in current else frozenset().union(*filter(None, current))
    return Tracked(topic, stamp, frozenset(filter(None, stamp.rules.split(","))), elements)


def own_guid(finding: Finding) -> str:
    """Return the GUID that a finding has with no earlier archive."""
    return as_guid(finding.own_guid or finding.guid)


def rules_at_fault(finding: Finding) -> set[str]:
    """Return a finding's rules, less those that its cause only kept from running."""
    return {c.rule for c in finding.checks if c.status is finding.status} or set(finding.rules)


def final_guids(results: Results, topics: Sequence[Topic]) -> list[str]:
    """Return each finding's topic GUID: matched by GUID first, then by rule and elements."""
    tracked = tracked_topics(topics, results)
    own = [own_guid(finding) for finding in results.findings]
    taken: dict[int, str] = {}
    for by_guid in (
        {each.stamp.own or each.stamp.id: each.topic.guid for each in tracked},
        {each.stamp.id: each.topic.guid for each in tracked} | {t.guid: t.guid for t in topics},
    ):
        for number, guid in enumerate(own):
            if guid in by_guid and by_guid[guid] not in taken.values():
                taken.setdefault(number, by_guid[guid])
    free = [each for each in tracked if each.topic.guid not in taken.values()]
    for _, number, guid in sorted(_likenesses(results, free)):
        if guid not in taken.values():
            taken.setdefault(number, guid)
    used = {topic.guid for topic in topics} | {each.stamp.id for each in tracked}
    return [taken.get(number) or _unused(guid, used) for number, guid in enumerate(own)]


def _likenesses(
    results: Results, free: Sequence[Tracked]
) -> Iterator[tuple[tuple[int, ...], int, str]]:
    """Rank each pair that shares a rule and an element, the likeliest lowest."""
    for number, finding in enumerate(results.findings):
        rules, title = rules_at_fault(finding), digest(say(finding.title))
        elements = {clean(results.guids.get(key, "")) for key in finding.keys} - {""}
        for each in free:
            if finding.status != each.stamp.status or not rules & each.rules:
                continue
            shared = len(elements & (each.elements or set()))
            same_title = title == each.stamp.title
            if shared or (not elements and each.elements == set()) or same_title:
                rank = (each.topic.finished, -shared, not same_title, -len(each.topic.comments))
                yield rank, number, each.topic.guid


def _unused(guid: str, used: set[str]) -> str:
    """Another finding may have taken over the topic that has this one's own GUID."""
    while guid in used:
        guid = str(uuid.uuid5(uuid.UUID(guid), "next"))
    return guid

"""What repairs do to a run's checks, and the repairs that are proposed as a project file's text."""

import json
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ifc_sni.engine.check import CheckResult, Status
from ifc_sni.engine.results import RepairRecord, Results
from ifc_sni.text import Text

_QUANTITIES = ("concrete_m3", "steel_kg", "frp_m2")
_HEADER = (
    Text("Proposed repairs. Paste them at the end of the project file, and run the check again."),
    Text("They were analysed together: if you change one, the others may no longer be enough."),
    Text("Quantities are net of laps, anchorages and waste. A licensed engineer must review them."),
)


def without_superseded(checks: Sequence[CheckResult]) -> list[CheckResult]:
    """Leave out each check whose question a repair's own check has answered.

    A repair's check that has no answer takes away a pass, which would rest on the same doubt.
    """
    answered = {
        (rule, check.keys[0], status)
        for check in checks
        if check.supersedes and check.keys
        for rule in check.supersedes
        for status in ([Status.PASS] if check.status is Status.NOT_CHECKED else Status)
    }
    if not answered:
        return list(checks)
    return [
        check
        for check in checks
        if not (
            check.keys and all((check.rule, key, check.status) in answered for key in check.keys)
        )
    ]


def note_proposals(checks: Sequence[CheckResult]) -> None:
    """Give each failure its member's proposed repair, and the ratio that it would then have."""
    proposals = {check.keys[0]: check for check in checks if check.retrofit and check.keys}
    if not proposals:
        return
    for check in checks:
        proposal = proposals.get(check.keys[0]) if check.keys else None
        if proposal is None or check.status is not Status.FAIL or check.rule.startswith("model."):
            continue
        ratio = proposal.values.get(f"ratio_{check.rule.rpartition('.')[2]}")
        if check.rule == "fire.damage":
            ratio = proposal.values.get("ratio_repaired")
        elif ratio is None and not check.rule.startswith(("fire.", "retrofit.")):
            continue
        check.remedy = Text("{remedy} {proposal}", remedy=check.remedy, proposal=proposal.message)
        if isinstance(ratio, float):
            check.values = {"ratio_repaired": ratio, **check.values, "ratio_proposed": ratio}
            template = "{message} With the proposed repair its ratio is {ratio:.2f}."
            before, after = (check.values.get(f"ratio_{s}_fire") for s in ("before", "after"))
            if check.rule == "fire.damage" and before is not None and after is not None:
                template = (
                    "{message} Demand over strength is {before:.2f} before the fire, {after:.2f} "
                    "after it, and {ratio:.2f} with the proposed repair."
                )
            states = {"before": before, "after": after, "ratio": ratio}
            check.message = Text(template, message=check.message, **states)


def repair_records(checks: Sequence[CheckResult]) -> list[RepairRecord]:
    """Return the proposed repairs, and the members for which none will do."""
    return [
        RepairRecord(
            check.guids[0],
            check.retrofit,
            check.message,
            *(float(check.values.get(name) or 0.0) for name in _QUANTITIES),
        )
        for check in checks
        if check.retrofit is not None and check.guids
    ]


def proposed_repairs(results: Results) -> str | None:
    """Return [[retrofit]] entries, one for each set of like repairs; None if none is needed."""
    if not results.repairs:
        return None
    names = {element.guid: element.name for element in results.elements}
    alike: dict[str, list[RepairRecord]] = defaultdict(list)
    for record in results.repairs:
        lines = (f"{key} = {_toml(value)}" for key, value in record.entry.items())
        alike["\n".join(lines)].append(record)
    lines_out = [*map(_comment, _HEADER), _comment(_total(results.repairs))]
    lines_out += (
        _comment(check.message)
        for check in results.checks
        if check.retrofit is not None and not check.keys
    )
    for record in alike.pop("", ()):
        lines_out.append(_comment(f"{names[record.guid]}: {record.description}"))
    for keys, records in alike.items():
        lines_out += ["", *_entry(records, names), keys]
    return "\n".join(lines_out) + "\n"


def _entry(records: Sequence[RepairRecord], names: dict[str, str]) -> Iterator[str]:
    yield _comment(_total(records))
    yield "[[retrofit]]"
    yield "elements = ["
    for record in records:
        yield f"    {_toml(record.guid)},  {_comment(names[record.guid])}"
    yield "]"


def _total(records: Sequence[RepairRecord]) -> Text:
    totals = {name: math.fsum(getattr(each, name) for each in records) for name in _QUANTITIES}
    template = "Concrete {concrete_m3:,.2f} m³, steel {steel_kg:,.0f} kg, FRP {frp_m2:,.1f} m²."
    return Text(template, **totals)


def _comment(text: str) -> str:
    """A name from the model must not be able to end the comment."""
    return "# " + "".join(letter if letter.isprintable() else " " for letter in text)


def _toml(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return json.dumps(value)

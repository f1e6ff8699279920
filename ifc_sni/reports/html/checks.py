"""Checks as columns, with each distinct sentence stored once."""

import re
from collections.abc import Sequence
from itertools import chain
from operator import attrgetter

import numpy as np

from ifc_sni.engine.check import CheckResult, Status
from ifc_sni.reports.html.packing import Block, Say, distinct, starts
from ifc_sni.text import phrase

_FAIL = Status.FAIL
_SENTENCES = ("message", "where", "combination", "remedy", "needs")
_TERMS = ("clause", "unit")
_AS_WRITTEN = ("status", "rule", "mode", "waived")
_NUMBERS = frozenset({float, int, np.float64, np.float32, np.int64, np.int32})
_UNIT = re.compile(r"_((?:kNm|kN|kPa|MPa|mm[234]?|m[23]?|deg|C|s)(?:_(?:per_)?(?:mm|m[23]?|s))?)$")
_TYPESET = str.maketrans({"2": "²", "3": "³", "4": "⁴", "_": "/", "C": "°C"})


def check_block(checks: Sequence[CheckResult], say: Say) -> Block:
    """Return what the page needs to work out each check."""
    block: Block = {}
    for name in (*_SENTENCES, *_TERMS, *_AS_WRITTEN):
        words, block[name] = distinct(map(attrgetter(name), checks))
        if name in _TERMS:
            words = [word and phrase(str(word)) for word in words]
        spoken = str if name in _AS_WRITTEN else say
        block[f"{name}Words"] = [spoken(word) if word else "" for word in words]
    for name in ("demand", "capacity", "ratio"):
        block[name] = np.array(list(map(attrgetter(name), checks)), float)
    keys = [check.keys for check in checks]
    assumed, block["assumed"] = _assumed(checks)
    return block | {
        "keys": np.fromiter(chain.from_iterable(keys), np.int32),
        "together": np.fromiter(map(attrgetter("together"), checks), np.uint8),
        "keyStarts": starts(keys),
        "assumedWords": [sorted(each) for each in assumed],
        **_working(checks, say),
    }


def severity(check: CheckResult) -> tuple[bool, bool, float]:
    """Rank checks so that the greatest governs. A failure with no ratio is the worst."""
    if check.status is _FAIL:
        return not check.waived, True, np.inf if check.ratio is None else check.ratio
    return False, False, -1.0 if check.ratio is None else check.ratio


def _assumed(checks: Sequence[CheckResult]) -> tuple[list[frozenset[str]], np.ndarray]:
    """Most checks share a few lists, so they are first told apart by identity."""
    lists = [check.assumed for check in checks]
    by_identity = dict(zip(map(id, lists), lists, strict=True))
    sets, places = distinct(map(frozenset, by_identity.values()))
    return sets, places[distinct(map(id, lists))[1]]


def _working(checks: Sequence[CheckResult], say: Say) -> Block:
    workings = [check.values for check in checks]
    names, layout = distinct(map(tuple, workings))
    listed = list(chain.from_iterable(each.values() for each in workings))
    numeric = np.fromiter(map(_NUMBERS.__contains__, map(type, listed)), np.bool_, len(listed))
    values = np.fromiter(listed, object, len(listed))
    words, codes = distinct(values[~numeric])
    numbers = np.empty(len(values), np.float32)
    numbers[numeric], numbers[~numeric] = values[numeric], codes
    return {
        "layout": layout,
        "layoutWords": [[_name_and_unit(name) for name in each] for each in names],
        "valueStarts": starts(workings),
        "values": numbers,  # a number, or else a place in valueWords
        "numeric": numeric.astype(np.uint8),
        "valueWords": [say(word) if isinstance(word, str) else word for word in words],
    }


def _name_and_unit(name: str) -> tuple[str, str]:
    found = _UNIT.search(name)
    # In delta_s the ending is a subscript, not seconds.
    if found is None or (found[1] == "s" and not name.startswith(("T", "period"))):
        return name.replace("_", " "), ""
    return name[: found.start()].replace("_", " "), found[1].replace("per_", "").translate(_TYPESET)

"""junit.xml: a test case for each finding, and one for each rule's passes."""

from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

from lxml import etree

from ifc_sni.engine.check import Status
from ifc_sni.engine.results import Finding, Results
from ifc_sni.language import say
from ifc_sni.reports.cleaning import clean
from ifc_sni.text import Text

_COUNTED = {"failures": "failure", "errors": "error", "skipped": "skipped"}


def write_junit(results: Results, path: Path, *, strict: bool = False) -> None:
    """Write one suite for each family of rules. What fails the run fails here, and no more."""
    root = etree.Element("testsuites", name="ifc-sni")
    cases: dict[str, list[Any]] = defaultdict(list)
    for finding in results.findings:
        case = _case(
            finding.rules[0], finding.title, _verdict(finding, strict), finding.description
        )
        cases[_family(finding.rules[0])].append(case)
    for error in results.errors:
        cases[_family(error.rule)].append(_case(error.rule, error.message, "error", error.location))
    passes = Counter(check.rule for check in results.checks if check.status is Status.PASS)
    for rule in sorted(passes):
        cases[_family(rule)].append(_case(rule, Text("Checks that pass")))
        cases[_family(rule)][-1].set("assertions", str(passes[rule]))
    for family in sorted(cases):
        suite = etree.SubElement(root, "testsuite", name=family)
        suite.extend(cases[family])
        _count(suite)
    _count(root)
    path.write_bytes(
        etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
    )


def _family(rule: str) -> str:
    return rule.partition(".")[0]


def _verdict(finding: Finding, strict: bool) -> str:
    if finding.status is Status.FAIL and not finding.waived:
        return "failure"
    is_open = any(check.status is Status.NOT_CHECKED for check in finding.checks)
    return "failure" if strict and is_open else "skipped"


def _case(rule: str, name: str, verdict: str = "", details: str = "") -> Any:
    case = etree.Element("testcase", classname=rule, name=clean(say(name)))
    if verdict:
        etree.SubElement(case, verdict, message=clean(say(name))).text = clean(say(details))
    return case


def _count(parent: Any) -> None:
    parent.set("tests", str(len(parent.findall(".//testcase"))))
    for attribute, tag in _COUNTED.items():
        parent.set(attribute, str(len(parent.findall(f".//{tag}"))))

"""Testing models against IDS files, with ifctester."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import ifcopenshell
from lxml import etree

from ifc_sni.errors import InputError
from ifc_sni.ifc import limits
from ifc_sni.ifc.entity import Entity
from ifc_sni.ifc.whole import open_whole
from ifc_sni.model.requirement import Breach, Requirement
from ifc_sni.text import Text

_NAMESPACE = "http://standards.buildingsmart.org/IDS"


def apply_ids(
    paths: Sequence[Path], models: Sequence[str | Path | ifcopenshell.file]
) -> list[Requirement]:
    """Return each specification with what breaks it. The models count as one building."""
    documents = [(path, _load(path)) for path in paths]
    found = {
        specification: _requirement(path, specification)
        for path, document in documents
        for specification in document.specifications
    }
    for model in models:
        file = open_whole(model)
        for _, document in documents:
            _test(document, file, found)
    return list(found.values())


def _load(path: Path) -> Any:
    try:
        if path.stat().st_size > limits.IDS_BYTES:
            raise InputError(path, Text("the file is over the limit of 10 MB for an IDS."))
        parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
        root = etree.fromstring(path.read_bytes(), parser)
    except OSError as error:
        raise InputError(
            path, Text("the file cannot be read: {why}.", why=error.strerror)
        ) from error
    except etree.XMLSyntaxError as error:
        raise InputError(path, Text("this is not an IDS file: {why}.", why=error.msg)) from error
    if root.getroottree().docinfo.doctype:
        raise InputError(path, Text("an IDS file must not have a DOCTYPE."))
    try:
        document = _decoded(etree.tostring(root, encoding="unicode"))
    except Exception as error:  # xmlschema raises many kinds
        why = getattr(error, "reason", None) or error
        raise InputError(path, Text("this is not a valid IDS 1.0 file: {why}", why=why)) from error
    # ifctester does not read this attribute.
    for specification, node in zip(
        document.specifications, root.iter("{*}specification"), strict=True
    ):
        specification.identifier = node.get("identifier")
    return document


def _decoded(xml: str) -> Any:
    """Do as `ifctester.ids.from_string`, whose own schema fetches its imports from w3.org."""
    from ifctester import ids
    from xmlschema import XMLSchema

    schema = XMLSchema(str(Path(ids.__file__).with_name("ids.xsd")), allow="local")
    return ids.Ids().parse(schema.decode(xml, strip_namespaces=True, namespaces={"": _NAMESPACE}))


def _requirement(path: Path, specification: Any) -> Requirement:
    return Requirement(
        name=specification.name,
        identifier=specification.identifier or "",
        source=path.name,
        instructions=specification.instructions or "",
        must_apply=specification.get_usage() == "required",
    )


def _test(document: Any, file: Entity, found: dict[Any, Requirement]) -> None:
    # As in the IDS standard, a specification's ifcVersion does not limit what it is tried on.
    specifications = document.specifications
    for specification in specifications:
        requirement = found[specification]
        document.specifications = [specification]
        try:
            document.validate(file)
        except Exception as error:  # one odd facet must not cost the other specifications
            requirement.not_tested.append(Text("ifctester could not test it: {why}", why=error))
        else:
            requirement.applicable += len(specification.applicable_entities)
            requirement.breaches += _breaches(specification)
    document.specifications = specifications


def _breaches(specification: Any) -> list[Breach]:
    reasons: dict[Entity, list[str]] = defaultdict(list)
    if specification.get_usage() == "prohibited":
        for entity in specification.applicable_entities:
            reasons[entity].append(Text("The model must not hold it"))
    for facet in specification.requirements:
        asked = facet.to_string("requirement", specification, facet)
        for failure in facet.failures:
            reason = Text("{asked}. {found}", asked=asked, found=failure["reason"])
            reasons[failure["element"]].append(reason)
    return [
        Breach(
            getattr(entity, "GlobalId", None) or "",
            getattr(entity, "Name", None) or f"{entity.is_a()} #{entity.id()}",
            entity.is_a(),
            "; ".join(reasons[entity]),
        )
        for entity in sorted(reasons, key=lambda entity: entity.id())
    ]

import re

import pytest
from lxml import etree

from ifc_sni import InputError, Results
from ifc_sni.reports.bcf import bcf_bytes, read, read_archive
from tests.reports.bcf.archives import assert_valid, comments, markups, unzip, zipped

GUID = "0a000000-0000-4000-8000-000000000001"
MARKUP = f'<Markup><Topic Guid="{GUID}"><Title>&x;</Title></Topic></Markup>'
SOUND = {"bcf.version": '<Version VersionId="2.1"/>', f"{GUID}/markup.bcf": MARKUP.replace("&", "")}


def carried(path, version):
    return bcf_bytes(Results(), version, read_archive(path))


def facts(data):
    """What a viewer would show of each topic, gathered in a way that suits every version."""
    entries = unzip(data)
    views = [etree.fromstring(d) for name, d in entries.items() if name.endswith(".bcfv")]
    tags = ("Title", "Priority", "AssignedTo", "DueDate", "Stage", "Labels", "ReferenceLink")
    return {
        "topics": {
            guid: (
                comments(root),
                root.xpath("//Comment/Author/text() | //Comment/Date/text() | //Filename/text()"),
                root.xpath("Topic/Description/text() | //RelatedTopic/@Guid"),
                [" ".join(root.xpath(f"//{tag}//text()")).split() for tag in tags],
            )
            for guid, root in markups(data).items()
        },
        "elements": {guid for view in views for guid in view.xpath("//@IfcGuid")},
        "lines": sum(len(view.xpath("//Line | //ClippingPlane | //Normal")) for view in views),
        "eyes": sorted(round(float(x), 4) for v in views for x in v.xpath("*/*/X/text()")[:1]),
    }


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_every_sample_passes_through_without_loss(shared, tmp_path, version):
    samples = sorted((shared / "bcf" / "samples").iterdir())
    assert {path.name[:3] for path in samples} == {"1.0", "2.0", "2.1", "3.0"}
    for path in samples:
        data = carried(path, version)
        assert_valid(data, version, shared)
        assert facts(data) == facts(path.read_bytes())
        before, after = unzip(path.read_bytes()), unzip(data)
        for name, content in before.items():
            if not re.fullmatch(r"bcf\.version|project\.bcfp|extensions\.x..", name):
                same = path.name.startswith(version)
                assert after[name] == content if same else content in after.values()

        other = {"2.1": "3.0", "3.0": "2.1"}[version]
        (tmp_path / "next.bcf").write_bytes(data)
        assert carried(tmp_path / "next.bcf", version) == data
        back = carried(tmp_path / "next.bcf", other)
        assert_valid(back, other, shared)
        assert facts(back) == facts(data)


def test_a_document_is_still_found_after_each_change_of_version(shared, tmp_path):
    path = shared / "bcf" / "samples" / "2.1-iabi-maximum.bcf"
    document = unzip(path.read_bytes())["markup.xsd"]
    (tmp_path / "new.bcf").write_bytes(new := carried(path, "3.0"))
    topic = "7ddc3ef0-0ab7-43f1-918a-45e38b42369c"
    assert unzip(new)["Documents/" + markups(new)[topic].findtext(".//DocumentGuid")] == document
    assert b"Finished status" in unzip(new)["extensions.xml"]
    old = carried(tmp_path / "new.bcf", "2.1")
    (name,) = markups(old)[topic].xpath("//*[@isExternal='false']/ReferencedDocument/text()")
    assert name.endswith("markup.xsd")
    assert unzip(old)[f"{topic}/{name}"] == document


def test_the_flags_of_2_0_become_a_selection_and_a_visibility(shared):
    data = carried(shared / "bcf" / "samples" / "2.0-kubus-selected-component.bcfzip", "3.0")
    view = etree.fromstring(unzip(data)["9c137387-b581-4803-a85d-4931c3b42714/viewpoint.bcfv"])
    assert view.xpath("//Selection//@IfcGuid") == ["1E8YkwPMfB$h99jtn_uAjI"]
    assert view.xpath("//@DefaultVisibility") == ["false"]
    assert len(view.xpath("//Exceptions/Component")) == 4


def test_the_status_in_1_0_is_that_of_the_most_recent_comment(tmp_path):
    comments = "".join(
        f"<Comment><VerbalStatus>{status}</VerbalStatus><Date>{day}T08:00:00Z</Date></Comment>"
        for status, day in [("Closed", "2024-03-09"), ("Open", "2024-03-02")]
    )
    markup = f"<Markup><Topic><Title>A</Title></Topic>{comments}</Markup>"
    (tmp_path / "a.bcf").write_bytes(zipped({f"{GUID}/markup.bcf": markup}))
    assert read_archive(tmp_path / "a.bcf").topics[0].status == "Closed"


@pytest.mark.parametrize("rename", ["top/{}".format, lambda name: name.replace("/", "\\")])
def test_a_carelessly_zipped_archive_is_read(tmp_path, rename):
    (tmp_path / "a.bcf").write_bytes(zipped({rename(name): d for name, d in SOUND.items()}))
    assert [topic.guid for topic in read_archive(tmp_path / "a.bcf").topics] == [GUID]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a whole BCF archive"),
        (zipped(SOUND)[:-30], "not a whole BCF archive"),
        (zipped(SOUND)[:45] + b"\xff" * 8 + zipped(SOUND)[53:], "not a whole BCF archive"),
        (zipped({"model.ifc": ""}), "neither bcf.version nor a topic"),
        (zipped(SOUND | {"bcf.version": '<Version VersionId="4.0"/>'}), "'4.0'"),
        (zipped(SOUND | {f"{GUID}/markup.bcf": "<Markup>"}), "markup.bcf is damaged"),
        (zipped(SOUND | {f"{GUID}/markup.bcf": "<Markup/>"}), "holds no topic"),
        (zipped(SOUND | {f"{GUID}/viewpoint.bcfv": "<"}), "viewpoint.bcfv is damaged"),
        (zipped(SOUND | {"copy/markup.bcf": SOUND[f"{GUID}/markup.bcf"]}), "two topics"),
        (zipped(SOUND | {"Copy/Markup.BCF": SOUND[f"{GUID}/markup.bcf"]}), "two topics"),
        (zipped(SOUND | {"blank.bmp": bytes(11_000_000)}), "times its size"),
        (zipped(SOUND | {"../note.txt": ""}), "points outside"),
        (
            zipped(SOUND | {f"{GUID}/markup.bcf": '<!DOCTYPE Markup [<!ENTITY x "y">]>' + MARKUP}),
            "document type declaration",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_archive_is_refused_with_its_cause(tmp_path, data, cause):
    (tmp_path / "a.bcf").write_bytes(data)
    with pytest.raises(InputError, match=rf"a\.bcf: .*{cause}"):
        read_archive(tmp_path / "a.bcf")


@pytest.mark.parametrize(
    "limit", ["MAX_BYTES", "MAX_UNPACKED_BYTES", "MAX_XML_BYTES", "MAX_ENTRIES"]
)
def test_an_archive_over_a_limit_is_refused(tmp_path, monkeypatch, limit):
    (tmp_path / "a.bcf").write_bytes(zipped(SOUND))
    monkeypatch.setattr(read, limit, 1)
    with pytest.raises(InputError, match=r"over the limit|more than 1 entries"):
        read_archive(tmp_path / "a.bcf")

import zipfile
from contextlib import suppress

import ifcopenshell
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifc_sni.errors import InputError
from ifc_sni.ifc import limits, read, step
from tests.ifc.sketch import Sketch


def one_column(schema="IFC4", name="K1", kind="IFCCOLUMN"):
    sketch = Sketch(schema)
    sketch.element(kind, name)
    return sketch.text()


GOOD = one_column()


def with_record(record):
    return GOOD.replace("ENDSEC;\nEND", f"{record}\nENDSEC;\nEND")


def refusal(path):
    with pytest.raises(InputError) as caught:
        read([path])
    assert caught.value.file == str(path)
    return caught.value.cause


def packed(folder, members):
    path = folder / "m.ifczip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        pytest.param("", "empty", id="empty"),
        pytest.param("<html>", "not an IFC", id="other"),
        pytest.param(GOOD[:600], "cut short", id="truncated"),
        pytest.param(GOOD[:600] + "\nENDSEC;END-ISO-10303-21;", "damaged", id="middle-lost"),
        pytest.param(one_column("IFC4X3_RC2"), "IFC4X3_RC2. Export as IFC2X3", id="schema"),
        pytest.param(with_record("#3=IFCDIRECTION((1.,0.));"), "numbered #3", id="repeated-id"),
        pytest.param(one_column(name="fc' 25"), "closing quote", id="stray-quote"),
        pytest.param(with_record("#99=IFCX(" + "(" * 99 + ")" * 99 + ");"), "nested", id="deep"),
        pytest.param(one_column(kind="IFCCOLUMNX"), "no class", id="unknown-column"),
        pytest.param(with_record("<<<<<<< HEAD"), "other than records", id="merge-conflict"),
        pytest.param(with_record("\0" * 512), "other than records", id="zeroed-block"),
        pytest.param("PK\3\4 no archive", "archive is damaged", id="archive"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused(tmp_path, content, cause):
    path = tmp_path / "m.ifc"
    path.write_text(content)
    assert cause in refusal(path)


def test_two_stray_quotes_do_not_swallow_the_records_between(tmp_path):
    sketch = Sketch()
    sketch.element(name="fc' 25")
    sketch.element(name="fc' 30")
    assert "closing quote" in refusal(sketch.write(tmp_path))


def test_a_folder_and_a_missing_file_are_refused(tmp_path):
    assert "folder" in refusal(tmp_path)
    assert "no such file" in refusal(tmp_path / "none.ifc")


def test_an_archive_is_read_without_writing_its_members(tmp_path):
    folder = tmp_path / "in"
    folder.mkdir()
    path = packed(folder, {"../m.ifc": GOOD, "readme.txt": "x", "._m.ifc": "x"})
    assert [part.name for part in read([path]).parts] == ["K1"]
    assert set(tmp_path.rglob("*")) == {folder, path}


def test_an_archive_must_hold_one_model(tmp_path):
    assert "no .ifc" in refusal(packed(tmp_path, {"a.txt": "x"}))
    assert "2 .ifc files" in refusal(packed(tmp_path, {"a.ifc": GOOD, "b.ifc": GOOD}))


def test_an_archive_that_swells_is_refused_unopened(tmp_path):
    assert "times its size" in refusal(packed(tmp_path, {"a.ifc": " " * 11_000_000}))


@pytest.mark.parametrize("limit", ["FILE_BYTES", "UNPACKED_BYTES", "ELEMENTS"])
def test_a_model_over_a_limit_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 0)
    assert "limit" in refusal(packed(tmp_path, {"a.ifc": GOOD}))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_raw_letters_survive_in_any_encoding(tmp_path, encoding):
    path = tmp_path / "m.ifc"
    text = one_column(name=r"Ø16 \X2\00d8\X0\10 C:\q f''c\X\01x").replace(
        "DATA;", "DATA;/* it's */"
    )
    path.write_text(text, encoding=encoding)
    source = read([path])
    assert source.parts[0].name == r"Ø16 Ø10 C:\q f'c x"
    assert "unescaped" in source.notes[0]


def test_bare_ifc4x3_with_a_dropped_subtype_is_read(tmp_path):
    path = tmp_path / "m.ifc"
    path.write_text(one_column("IFC4X3", kind="IFCCOLUMNSTANDARDCASE"))
    source = read([path])
    assert source.files[0].schema == "IFC4X3"
    assert source.parts[0].mesh is not None


def test_an_open_model_is_read_and_left_as_it_was():
    model = ifcopenshell.file.from_string(GOOD)
    before = model.to_string()
    assert read([model]).parts[0].mesh is not None
    assert model.to_string() == before


@given(st.integers(0, len(GOOD)), st.binary(max_size=6))
def test_cleaning_gives_the_whole_file_or_our_own_error(at, noise):
    data = GOOD.encode()
    with suppress(InputError):
        assert step.clean("m", data[:at] + noise + data[at:], []).count(b";") >= GOOD.count(";")


def test_too_many_elements_are_refused_before_they_are_parsed(tmp_path, monkeypatch):
    s = Sketch()
    s.element()
    s.element("IFCBEAM")
    monkeypatch.setattr(limits, "ELEMENTS", 1)
    monkeypatch.delattr("ifcopenshell.open")
    with pytest.raises(InputError, match="more elements than the limit of 1"):
        read([s.write(tmp_path)])

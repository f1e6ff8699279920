import csv
import io
import re
import tomllib
from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from ifc_sni.model.element import Kind
from ifc_sni.model.material import Family, Material
from ifc_sni.project import Project, load_project
from ifc_sni.project.matching import schedule_by_element, survey_by_element
from ifc_sni.project.settings import tables
from ifc_sni.project.templates import project_template, templates
from tests.project.made import building_of, load, member

BUILDING = building_of(
    member(name="Column:K10:1", storey="L1"),
    member(name="Column:K10:2", storey="L2"),
    member(mark="K2", storey="L1", side=500),
    member(mark="K2", storey="L2", side=400),
    member(name="S1", storey="L2", kind=Kind.SLAB),
    member(name="WF", material=Material(Family.STEEL), kind=Kind.BEAM),
    member(name="Infill", structural=False, kind=Kind.WALL),
)


def table(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def filled(text, column):
    """Fill a column with a different number on each row."""
    rows = [{**row, column: str(20 + number)} for number, row in enumerate(table(text))]
    stream = io.StringIO()
    writer = csv.DictWriter(stream, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return stream.getvalue()


def test_untouched_templates_state_nothing(tmp_path):
    files = templates(BUILDING)
    config = tomllib.loads(files["project.toml"])
    project = load(tmp_path, config, schedule=files["schedule.csv"], survey=files["survey.csv"])
    assert replace(project, notes=()) == replace(Project(), schedule=(), survey=())
    assert ["no row gives a value" in note for note in project.notes] == [True, True]


def test_every_example_in_the_project_file_is_valid():
    config = tomllib.loads(re.sub(r"(?m)^# (?=\[|\w+ =)", "", project_template()))
    assert load_project(config).retrofits[0].b_mm == 500
    for name, (model, repeats) in tables().items():
        assert set(config[name][0] if repeats else config[name]) == set(model.model_fields)


def test_the_schedule_lists_concrete_marks_and_splits_those_that_differ():
    rows = table(templates(BUILDING)["schedule.csv"])
    assert [(row["element"], row["storey"], row["description"]) for row in rows[:3]] == [
        ("K2", "L1", "1 x column 500x500"),
        ("K2", "L2", "1 x column 400x400"),
        ("K10", "", "2 x column 400x400"),
    ]
    assert [row["element"] for row in rows[3:]] == ["S1"]
    assert "bottom_x" in rows[0]


NAMES = st.text(max_size=4) | st.sampled_from(
    ["K1", "k 1", "K1 30x30", "=1+1", "@A1", "-", "+3.50", "a;=b", "'x", "007", "Total", "A:K1:7"]
)


@given(st.lists(st.tuples(NAMES, NAMES, NAMES, NAMES), min_size=1, max_size=6))
def test_filled_sheets_reach_each_member_once_whatever_its_names(tmp_path_factory, names):
    labels = ("name", "mark", "type_name", "storey")
    building = building_of(*(member(**dict(zip(labels, own, strict=True))) for own in names))
    files = templates(building)
    for row in table(files["schedule.csv"]) + table(files["survey.csv"]):
        assert not any(re.search(r"(^|;)\s*[-=+@]", cell) for cell in row.values())
    project = load(
        tmp_path_factory.getbasetemp(),
        schedule=filled(files["schedule.csv"], "cover_mm"),
        survey=filled(files["survey.csv"], "spalling_mm"),
    )
    schedule = schedule_by_element(project, building)
    assert schedule.keys() == building.elements.keys()
    assert {row.row for row in schedule.values()} == {row.row for row in project.schedule}
    survey = survey_by_element(project, building).values()
    assert sorted(row.row for rows in survey for _, row in rows) == list(range(2, len(names) + 2))

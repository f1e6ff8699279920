import base64
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from ifc_sni import InputError
from ifc_sni.cli.app import app
from ifc_sni.reports.bcf import read_archive
from ifc_sni.reports.bcf_api import connection, push
from tests.reports.bcf.archives import unzip
from tests.reports.bcf.weeks import Weeks
from tests.reports.bcf_api.server import PROJECT, TOKEN, Server

both = pytest.mark.parametrize("version", ["2.1", "3.0"])


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    waited = []
    monkeypatch.setattr(connection, "sleep", waited.append)
    return waited


@pytest.fixture
def start():
    servers = []
    yield lambda version="2.1": servers.append(Server(version)) or servers[-1]
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture
def weeks(tmp_path):
    weeks = Weeks(tmp_path / "issues.bcf")
    (weeks.guid,) = weeks.check({"A": 2})
    return weeks


def send(path, server):
    return push(read_archive(path), server.url, PROJECT, TOKEN)


def writes(server):
    return [each for each in server.log if each[0] != "GET"]


@both
def test_a_topic_arrives_whole_in_the_projects_own_words(start, weeks, version):
    server = start(version)
    weeks.check({"A": 2, "B": 2})
    done = send(weeks.path, server)
    assert (done.version, done.created, done.viewpoints, done.comments) == (version, 1, 2, 1)
    (topic,), (first, second) = server.items("topics"), server.items("viewpoints")
    words = [topic[key] for key in ("topic_type", "topic_status", "priority", "labels")]
    assert words == ["Issue", "Active", "Medium", ["Concrete"]]
    assert (topic["guid"] == weeks.guid) == (version == "3.0")
    picture = unzip(weeks.path.read_bytes())[f"{weeks.guid}/snapshot.png"]
    assert base64.b64decode(first["snapshot"]["snapshot_data"]) == picture
    assert ("aspect_ratio" in first["perspective_camera"]) == (version == "3.0")
    assert len(second["components"]["selection"]) == 2
    assert server.items("comments")[0]["viewpoint_guid"] == second["guid"]


@pytest.mark.parametrize(
    ("version", "paging"),
    [("2.1", "honoured"), ("2.1", "ignored"), ("2.1", "refused"), ("3.0", "honoured")],
)
def test_a_second_push_of_any_sample_sends_nothing(shared, start, version, paging):
    server = start(version)
    server.paging = paging
    samples = sorted((shared / "bcf" / "samples").iterdir())
    first = [send(path, server) for path in samples]
    assert len(server.items("topics")) == 12  # two of the ten archives hold two
    assert "Ligtvoet Joep, 2015-04-01: #01" in server.items("comments")[0]["comment"]
    assert any("has no 'Structural'" in note for done in first for note in done.notes)
    server.log.clear()
    for path in samples:
        send(path, server)
    assert writes(server) == []


@both
def test_a_run_closes_and_reopens_without_wiping_what_people_changed(start, weeks, version):
    server = start(version)
    send(weeks.path, server)
    theirs = {"assigned_to": "qa@example.com", "priority": "High", "title": "Mine", "cost": 12}
    (topic,) = server.items("topics")
    topic |= theirs | {"topic_status": "In progress"}
    topic["description"] += "\nAsk the architect."
    for ratios, state in [
        ({"A": 3}, "In progress"),
        ({}, "closed"),
        ({"A": 4}, "Active"),
        ({}, "closed"),
    ]:
        weeks.check(ratios)
        assert [send(weeks.path, server).updated for _ in range(2)] == [1, 0]
        (topic,) = server.items("topics")
        assert topic["topic_status"] == state
        assert theirs.items() <= topic.items()
    assert topic["description"].count("Ask the architect.") == 1
    assert topic["description"].count("Ratio") == topic["description"].count("Ratio 4.00") == 1
    assert [each["comment"][:6] for each in server.items("comments")] == [
        "Mended",
        "Reopen",
        "Mended",
    ]


def test_a_status_set_in_the_file_is_sent_and_an_older_file_undoes_no_run(start, weeks, tmp_path):
    server = start()
    send(weeks.path, server)
    weeks.edit(weeks.guid, "In Progress")
    send(weeks.path, server)
    assert server.items("topics")[0]["topic_status"] == "In progress"
    (tmp_path / "older.bcf").write_bytes(weeks.path.read_bytes())
    weeks.check({})
    send(weeks.path, server)
    assert send(tmp_path / "older.bcf", server).updated == 0


def test_a_topic_that_was_imported_as_a_file_is_updated_in_place(start, weeks):
    server = start()
    topic = weeks.topics[weeks.guid].find("Topic")
    server.post("topics", {key.lower(): topic.findtext(key) for key in ("Title", "Description")})
    weeks.check({})
    send(weeks.path, server)
    assert [topic["topic_status"] for topic in server.items("topics")] == ["closed"]


@both
@pytest.mark.parametrize(
    ("status", "acted"), [(503, False), (429, False), (500, True), (504, True), (None, True)]
)
def test_a_failed_post_is_never_doubled(start, weeks, version, status, acted):
    server = start(version)
    weeks.check({})
    names = ("topics", "viewpoints", "comments")
    server.faults = [("POST", name, status, acted, {}) for name in names]
    send(weeks.path, server)
    assert [len(server.items(name)) for name in names] == [1, 1, 1]


@pytest.mark.parametrize("status", [504, None])
def test_a_post_that_may_still_be_at_work_is_not_repeated(start, weeks, status):
    server = start()
    server.faults = [("POST", "topics", status, False, {})]
    with pytest.raises(InputError, match="POST"):
        send(weeks.path, server)
    assert len(writes(server)) == 1
    assert send(weeks.path, server).created == 1


def test_a_selection_with_no_camera_gets_the_one_that_3_0_demands(start, weeks):
    server, archive = start("3.0"), read_archive(weeks.path)
    (topic,) = archive.topics
    topic.viewpoints = tuple(
        replace(v, view=replace(v.view, camera=None)) for v in topic.viewpoints
    )
    push(archive, server.url, PROJECT, TOKEN)
    assert ["perspective_camera" in each for each in server.items("viewpoints")] == [True]


def test_a_guid_that_another_project_has_is_given_up(start, weeks):
    server = start("3.0")
    server.faults = [("POST", "topics", 409, False, {})]
    assert [send(weeks.path, server).created for _ in range(2)] == [1, 0]


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_retries_and_waits_are_bounded(start, weeks, waits, method):
    server = start()
    server.faults = [(method, "topics", 503, False, {"Retry-After": "9999"})] * 10
    with pytest.raises(InputError, match=r"status 503\. Trouble"):
        send(weeks.path, server)
    assert (len(server.faults), set(waits)) == (6, {30})


def test_a_list_without_end_stops_the_push(start, weeks, monkeypatch):
    server = start()
    for _ in range(7):
        server.post("topics", {"title": "Theirs"})
    monkeypatch.setattr(connection, "MAX_PAGES", 3)
    with pytest.raises(InputError, match="over 3 pages"):
        send(weeks.path, server)
    assert writes(server) == []


@pytest.mark.parametrize("way", ["GET", "POST", "api_base_url"])
def test_no_request_goes_to_another_host(start, weeks, way):
    server, other = start("3.0"), start("3.0")
    if way == "api_base_url":
        server.base_url = other.base_url
    server.faults = [(way, "topics", 307, False, {"Location": other.url})]
    with pytest.raises(InputError, match="not given to another host"):
        send(weeks.path, server)
    assert other.log == []


def test_a_redirect_within_the_server_is_followed(start, weeks):
    server = start()
    server.faults = [("GET", "/bcf/versions", 301, False, {"Location": "/bcf/versions?moved"})]
    assert push(read_archive(weeks.path), f"{server.url}/bcf/2.1/", PROJECT, TOKEN).created == 1


@pytest.mark.parametrize(
    ("server", "token", "cause"),
    [
        ("http://bcf.invalid", TOKEN, "Use https"),
        ("https://me:secret@bcf.invalid", TOKEN, "no password"),
        ("bcf.invalid", TOKEN, "an address like"),
        ("https://bcf.invalid", "Bearer secret", "bare token"),
    ],
)
def test_bad_settings_are_refused_before_any_request(server, token, cause):
    with pytest.raises(InputError, match=cause) as caught:
        connection.Connection(server, token)
    assert "secret" not in str(caught.value)


@pytest.mark.parametrize(
    ("token", "project", "code", "said"),
    [
        (TOKEN, PROJECT, 0, "1 created"),
        ("stale-token", PROJECT, 2, "Bearer *** has expired"),
        ("", PROJECT, 2, "Set IFC_SNI_TOKEN"),
        (TOKEN, "B", 2, "no project 'B'"),
    ],
)
def test_the_command_never_shows_the_token(start, weeks, token, project, code, said):
    arguments = ["push", str(weeks.path), "--server", start().url, "--project", project]
    result = CliRunner().invoke(app, arguments, env={"IFC_SNI_TOKEN": token})
    assert result.exit_code == code
    assert said in result.output
    assert (token or TOKEN) not in result.output

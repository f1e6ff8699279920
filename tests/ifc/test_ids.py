import socket
from importlib.resources import files

from ifc_sni.ifc import apply_ids
from tests.ifc.sketch import Sketch


def test_an_ids_is_read_without_the_network(tmp_path, monkeypatch):
    asked = []

    def look_up(host, *_, **__):
        asked.append(host)
        raise OSError

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    monkeypatch.setattr("ifctester.ids.schema", None)  # which an earlier test may have loaded
    sketch = Sketch()
    sketch.element()
    found = apply_ids([files("ifc_sni") / "data/structural-export.ids"], [sketch.write(tmp_path)])
    assert any(requirement.breaches for requirement in found)  # the column has no material
    assert asked == []

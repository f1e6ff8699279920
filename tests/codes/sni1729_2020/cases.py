import functools

import pytest


def agrees(case, **found):
    """Hold what was found to all that a worked case expects."""
    near = functools.partial(pytest.approx, rel=case["tolerance"])
    expected = case["expected"].items()
    assert found == {name: x if isinstance(x, str | bool) else near(x) for name, x in expected}

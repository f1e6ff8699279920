import pytest


@pytest.fixture
def case(worked_case):
    """Return a case's inputs, and a function that holds values to those that it expects."""

    def load(id):
        found = worked_case(id)

        def holds(tolerance=found["tolerance"], **values):
            for name, value in values.items():
                assert value == pytest.approx(found["expected"][name], rel=tolerance), name

        return type("Inputs", (), found["inputs"]), holds

    return load

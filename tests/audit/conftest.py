import copy

import pytest

from audit.records import flights, published_kites


@pytest.fixture(scope="session")
def norms(tmp_path_factory):
    return published_kites(tmp_path_factory.mktemp("published"))


@pytest.fixture(scope="session")
def original(tmp_path_factory, norms):
    return flights(tmp_path_factory.mktemp("cases"), norms)


@pytest.fixture
def record(original):
    return copy.deepcopy(original)

import gc

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
# As the command does: compiling a norm makes many objects, and very few cycles.
gc.set_threshold(200_000)


def pytest_collection_modifyitems(items):
    """The slowest files go first, so that no core is left to finish one alone."""
    items.sort(key=lambda item: item.path.parent.name not in ("web", "render"))


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DICTAMEN_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def english(monkeypatch):
    """Prose follows the locale, and the tests read English unless they ask otherwise."""
    monkeypatch.setenv("LC_ALL", "C.UTF-8")

import pytest

from smw_gardener.engine import update


@pytest.fixture
def in_bulk(monkeypatch):
    """Sends even the smallest first pass through DuckDB."""
    monkeypatch.setattr(update, "BULK_ROWS", 0)


@pytest.fixture(params=["SQLite", "DuckDB"])
def either_way(request):
    if request.param == "DuckDB":
        request.getfixturevalue("in_bulk")

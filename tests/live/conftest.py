import pytest

from smw_gardener.wiki.live import api


@pytest.fixture(autouse=True)
def no_waits_between_retries(monkeypatch):
    monkeypatch.setattr(api, "FIRST_WAIT", 0.0)

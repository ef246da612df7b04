import pytest

from rules.gardens import Wiki


@pytest.fixture
def wiki(tmp_path):
    return Wiki(tmp_path)

from functools import partial

import pytest

from kwrl.histories import Wiki


@pytest.fixture
def wiki(tmp_path):
    """Takes the rules, the pages and any keys of the config."""
    return partial(Wiki, tmp_path)

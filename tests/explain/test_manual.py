"""The examples of docs/explaining.md."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from gardening import Bot

ROOT = Path(__file__).parents[2]
TEXT = (ROOT / "docs" / "explaining.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "example", re.findall(r"```console\n\$ smw-gardener (.*?)```", TEXT, re.S), ids=lambda e: e[:30]
)
def test_an_example_prints_its_lines(tmp_path, example):
    shutil.copytree(ROOT / "config" / "demo", tmp_path, dirs_exist_ok=True)
    (tmp_path / "extra.yaml").write_text(re.search(r"```yaml\n(.*?)```", TEXT, re.S)[1])
    command, *lines = example.splitlines()
    done = Bot(tmp_path)(*shlex.split(command))
    assert done.code == 0
    assert [line for line in lines if line not in done.out.splitlines()] == []

"""The public API does what docs/python.md shows, and the names of version 0.1.0 keep working."""

import re
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

import smw_gardener
from export.exports import write
from gardening import NEAR
from smw_gardener import Gardener, InputError, Settings, load_settings
from smw_gardener.garden import passes, result
from smw_gardener.garden.config import settings as old_settings
from smw_gardener.garden.connection import connect
from smw_gardener.garden.undo import undo
from smw_gardener.model.rules import FACT

ROOT = Path(__file__).parents[1]
MANUAL = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")


@pytest.fixture
def settings(tmp_path):
    return Settings(wiki=str(write(tmp_path / "wiki.xml", NEAR)), output=tmp_path / "out.xml")


def test_the_examples_print_what_the_manual_shows(tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "config" / "demo", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"^```python\n(.*?)^```\n(?:```text\n(.*?)^```)?", MANUAL, re.S | re.M)
    assert len(examples) == MANUAL.count("```python") > 0
    names = {}
    for code, printed in examples:
        exec(code, names)
        assert capsys.readouterr().out == printed


def test_every_public_name_exists_and_is_in_the_manual():
    methods = [name for name in vars(Gardener) if not name.startswith("_")]
    for name in set(smw_gardener.__all__) - {"__version__"}:
        assert getattr(smw_gardener, name).__name__ == name
        assert f"`{name}`" in MANUAL
    assert [name for name in methods if f"| `{name}(" not in MANUAL] == []
    assert not hasattr(smw_gardener, "Garden")


def test_importing_the_package_imports_nothing_else():
    code = "import sys, smw_gardener; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert sorted(name for name in modules if name.startswith(("smw_", "pydantic", "pywikibot"))) == [
        "smw_gardener",
        "smw_gardener.version",
    ]


def test_a_wrong_config_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match=r"missing\.yaml"):
        load_settings(tmp_path / "missing.yaml")
    (config := tmp_path / "gardener.yaml").write_text("wiki: wiki.xml")
    with pytest.raises(InputError, match="max-edit"):
        load_settings(config, max_edit=3)
    assert load_settings(config, rules="more.yaml").rules == (Path("more.yaml"),)


def test_a_whole_page_is_explained_and_progress_is_told(settings):
    tasks = set()
    explanation = Gardener(settings, lambda task, done, total: tasks.add(task)).explain("Pond")
    assert [fact["fact"] for fact in explanation.data["facts"]] == ["Near::Mill"]
    assert "Near is symmetric" in explanation.text
    assert "Reasoning" in tasks


def test_the_old_names_are_the_same_classes():
    assert old_settings.Settings is Settings
    for name in ("Result", "Edit", "Violation", "Unwritten"):
        assert getattr(result, name) is getattr(smw_gardener, name)


@pytest.mark.parametrize("make_pass", [passes.run, passes.dry_run, passes.check])
def test_the_old_inspect_sees_the_open_garden(settings, make_pass):
    seen = []

    def inspect(garden, outcome):
        mill = garden.site.page("Mill")
        near = garden.context.predicate("Near")
        assert garden.settings is settings
        assert garden.pages.reading(mill).facts == tuple(garden.asserted(mill))
        assert near in garden.names and garden.subjects_on(mill) == [mill] and not garden.wiki.is_live
        assert "symmetric" in {rule.name for rule in garden.program.rules}
        seen.append((outcome, [held.values[1].name for held in garden.engine.rows(FACT, near, None, mill)]))

    outcome = make_pass(settings, ["Pond"], progress=lambda *_: None, inspect=inspect)
    assert seen == [(outcome, ["Pond"])]


def test_the_old_run_leaves_a_given_connection_open_and_resting_pages_alone(settings):
    with closing(connect(settings, saving=True)) as wiki:
        pond = wiki.site.page("Pond")
        assert passes.run(settings, connection=lambda: wiki, resting=[pond]).edits == []
        (edit,) = passes.run(settings, full=True, connection=lambda: wiki).edits
        assert [document.text for document in wiki.documents([pond])] == [edit.text]
    (inference,) = edit.added
    assert isinstance(inference, result.Inference)
    assert (edit.page, str(inference.line), inference.rule) == (pond, "Near::Mill", "symmetric")
    (undone,) = undo(settings.but(wiki=str(settings.output)), ["Pond"], dry_run=True, progress=lambda *_: None).edits
    assert undone.text == NEAR["Pond"]

"""The manual names every command, option and key, its links lead somewhere, and its first examples run."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import typer
import yaml

from gardening import Bot
from smw_gardener.cli.main import application
from smw_gardener.garden.config.settings import Premises, Scope, Settings

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
REFERENCE = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")


def examples(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.S | re.M)


@pytest.fixture
def demo(tmp_path):
    shutil.copytree(ROOT / "config" / "demo", tmp_path, dirs_exist_ok=True)
    return Bot(tmp_path)


def test_every_key_is_in_the_reference():
    keys = [field.alias or name for model in (Settings, Premises, Scope) for name, field in model.model_fields.items()]
    assert [key for key in keys if f"`{key}`" not in REFERENCE] == []


def test_every_command_and_option_is_in_the_reference():
    for name, command in typer.main.get_command(application()).commands.items():
        row = re.search(rf"^\| \[?`{name}\b.*", REFERENCE, re.M)[0]
        options = {option for parameter in command.params for option in parameter.opts if option.startswith("--")}
        own = {option for option in options if f"\n| `{option[2:].replace('-', '_')}` |" not in REFERENCE}
        assert own - {"--config"} <= set(re.findall(r"--[a-z-]+", row)) <= options, name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)", prose):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text(encoding="utf-8")] == []


@pytest.mark.parametrize("page", ["README.md", "docs/getting-started.md"])
def test_the_first_rule_files_work_on_the_demo(demo, page):
    (text,) = examples(page, "yaml")
    (demo.folder / "rules.yaml").write_text(text, encoding="utf-8")
    report = demo.json("run", "--dry-run")
    assert any("Category:Unowned task" in edit["added"] for edit in report["edits"])
    assert yaml.safe_load(text)["constraints"][0]["name"] in [
        violation["constraint"] for violation in report["violations"]
    ]
    assert report["problems"] == []


def test_getting_started_on_a_real_wiki(demo, smw):
    smw.import_xml((demo.folder / "wiki.xml").read_text(encoding="utf-8"))
    smw.run_jobs()
    before, bot = smw.text("Impeller"), Bot(demo.folder, smw)
    found = []
    for line in "".join(examples("docs/getting-started.md", "console")).splitlines():
        done = bot(*shlex.split(line)[2:])
        assert done.code == 0, f"{line}: {done.err}"
        found.append(len(smw.ask("[[Part of::Aurora]]")))
    assert found == [4, 4, 5, 7, 4]
    assert smw.text("Impeller") == before


def test_the_demo_shows_diffs_and_warnings(demo):
    done = demo("run", "--dry-run")
    assert "+{{#set:Part of=Aurora}}" in done.out
    assert "Serial number must be unique" in done.out
    assert "Problems" not in done.out

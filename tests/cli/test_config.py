import codecs
import re
import unicodedata
from pathlib import Path

import pytest

from gardening import NEAR, Bot, ExportBot
from smw_gardener.garden.config.file import load_settings
from smw_gardener.garden.config.settings import Settings
from smw_gardener.model.errors import InputError

EXAMPLE = Path(__file__).parents[2] / "config" / "gardener.example.yaml"
TEXT = "wiki: https://example.org/w/\nMax-Edits: 7\nentailment: Strong\nscope:\n  titles: [Café, No, 1.10]\n"


def load(folder, content, **options):
    (path := folder / "gardener.yaml").write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_settings(path, options)


@pytest.mark.parametrize(
    "content",
    [
        TEXT,
        codecs.BOM_UTF8 + TEXT.encode(),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("utf-32"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        unicodedata.normalize("NFD", TEXT),
    ],
)
def test_a_config_as_people_save_it(tmp_path, content):
    settings = load(tmp_path, content)
    assert (settings.max_edits, settings.entailment) == (7, "strong")
    assert settings.scope.titles == ("Café", "No", "1.10")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("quiet: no\nmaterialize: all", ':2: unknown key "materialize". Did you mean "materialise"?'),
        ("scope:\n  title: [A]", ':2: unknown key "title". Did you mean "titles"?'),
        ("password: hunter2", "SMW_GARDENER_PASSWORD"),
        ("max_edits: many", ':1: max_edits must be a valid integer, not "many".'),
        ("edit_delay: -1", "edit_delay must be greater than or equal to 0"),
        ("edit_delay: nan", "edit_delay must be"),
        ("entailment: full", "entailment must be 'weak' or 'strong'"),
        ("today: 31.01.2030", "a date such as 2030-01-31"),
        ("scope: Main", "scope must be a set of keys"),
        ("scope:\n  rules:\n    unowned: [[Category:Task]]", ':3: scope.rules.unowned must be one text, in "quotes"'),
        ("spaces:\n  Lab: {within: All}", ':2: spaces.Lab lacks the key "query"'),
        ("wiki: a\nwiki: b", "given twice"),
        ("- wiki", "must be a set of keys"),
        ("scope:\n\ttitles: [A]", "Indent with spaces"),
        ("wiki: Caf\xe9".encode("cp1252"), "Save it as UTF-8"),
        ("rules: &a [*a]", "nests or repeats too much"),
        ("a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i},' * 50}]\n" for i in range(6)), "repeats too much"),
    ],
)
def test_a_bad_config_is_refused_with_its_line(tmp_path, content, message):
    with pytest.raises(InputError, match=r"gardener\.yaml:\d") as refusal:
        load(tmp_path, content)
    assert message in str(refusal.value)
    assert "hunter2" not in str(refusal.value)


def test_options_win_and_rule_files_add_up(tmp_path):
    options = {"max_edits": "2", "rules": [Path("b.yaml"), tmp_path / "a.yaml"]}
    settings = load(tmp_path, "wiki: w.xml\nstate: s\nmax_edits: 1\nrules: a.yaml", **options)
    assert (settings.wiki, settings.state, settings.max_edits) == (str(tmp_path / "w.xml"), tmp_path / "s", 2)
    assert settings.rules == (tmp_path / "a.yaml", Path("b.yaml"))


def test_another_wiki_does_not_get_the_configs_state(tmp_path):
    assert load(tmp_path, "wiki: https://example.org\nstate: s", wiki="dump.xml").state_folder is None


def test_each_wiki_has_a_default_state_of_its_own():
    urls = ["https://example.org/w/api.php", "https://name:secret@Example.org/w/", "https://example.org/x/"]
    first, same, other = (Settings(wiki=url).state_folder for url in urls)
    assert first == same != other


def test_the_example_has_every_key_and_is_valid_with_all_of_them(tmp_path):
    text = re.sub(r"^# (?=[a-z_]+:|  )", "", EXAMPLE.read_text(), flags=re.M)
    assert load(tmp_path, text).model_fields_set == set(Settings.model_fields)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["run"], "No wiki is named"),
        (["run", "--wiki", "wiki.xml"], "--output, or add --dry-run"),
        (["check", "--wiki", "missing.xml"], "missing.xml"),
        (["check", "--wiki", "wiki.xml", "--rules", "missing.yaml"], "no such rule file"),
        (["check", "--wiki", "wiki.xml", "--rules", "wiki.xml.txt"], "rule file"),
        (["check", "--config", "missing.yaml"], "missing.yaml: cannot read it"),
        (["run", "--wiki", "wiki.xml", "--max-edits", "lots"], '--max-edits must be a valid integer, not "lots"'),
        (["run", "--wiki", "wiki.xml", "--output", "o.xml", "--state", "wiki.xml"], "cannot keep the state here"),
        (["run", "--wiki", "wiki.xml", "--dry-run", "a[b"], "not a valid page title"),
        (["status"], "No state is named"),
        (["init", "wiki.xml"], "address of a live wiki"),
    ],
)
def test_bad_arguments(tmp_path, words, message):
    ExportBot(tmp_path, NEAR)("check")
    (tmp_path / "gardener.yaml").unlink()
    done = Bot(tmp_path)(*words)
    assert (done.code, done.out) == (2, "")
    assert message in done.err


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"scope": {"namespaces": ["Mian"]}}, 'no namespace "Mian". Did you mean "Main"?'),
        ({"scope": {"titles": ["a|b"]}}, "not a valid page title"),
        ({"scope": {"rules": {"symetric": "[[A]]"}}}, 'Did you mean "symmetric"?'),
        ({"vocabulary": {"Inverse": "X"}}, 'Did you mean "Inverse of"?'),
    ],
)
def test_names_in_the_config_are_checked(tmp_path, keys, message):
    done = ExportBot(tmp_path, NEAR, **keys)("run")
    assert (done.code, message in done.err) == (2, True), done.err

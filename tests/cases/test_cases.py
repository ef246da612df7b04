"""Small wikis with the right outcome, in the YAML files here.

A case has `options` or a `config`, and either `steps` or the keys of one step:
`pages` to create, change or delete (null); `rules`,
`skwrl` or `kwrl`; and what must come of a pass: all that is `inferred`, all pages with `violations`, some that are
`unwritten`, words of `problems`, results of `ask`, leaves of `explain`, or the words with which it is `refused`.
"""

from pathlib import Path

import pytest
import yaml

from gardening import BLOCK, ExportBot, problems

CASES = {
    f"{path.stem}: {case['name']}": case
    for path in sorted(Path(__file__).parent.glob("*.yaml"))
    for case in yaml.safe_load(path.read_text(encoding="utf-8"))
}
FILES = {"rules": "rules.yaml", "skwrl": "rules.skwrl", "kwrl": "rules.kwrl"}


@pytest.mark.parametrize("name", CASES)
def test_case(name, tmp_path):
    case, bot = CASES[name], ExportBot(tmp_path)
    rules = {FILES[key]: case[key] for key in FILES if key in case}
    options = case.get("options", [])
    bot.configure(**{option[2:]: value for option, value in zip(options[::2], options[1::2], strict=True)})
    bot.configure(**case.get("config", {}))
    for step in case.get("steps", [case]):
        rules |= {FILES[key]: step[key] for key in FILES if key in step}
        for file, content in rules.items():
            (tmp_path / file).write_text(content if isinstance(content, str) else yaml.safe_dump(content))
        bot.configure(rules=list(rules))
        bot.edit(step.get("pages", {}))
        if "refused" in step:
            done = bot("run")
            assert done.code == 2
            assert all(word.lower() in done.err.lower() for word in step["refused"])
        else:
            check_pass(bot, step)
            check_answers(bot, step)


def check_pass(bot, step):
    before = {title: BLOCK.sub("", text) for title, text in bot.pages.items()}
    report = bot.json("run")
    assert {title: BLOCK.sub("", text) for title, text in bot.pages.items()} == before
    wanted = {title: [] for title in step.get("violations", [])} | step.get("inferred", {})
    assert bot.blocks() == {title: sorted(facts) for title, facts in wanted.items()}
    assert {violation["title"] for violation in report["violations"]} == set(step.get("violations", []))
    assert {entry["title"] for entry in report["unwritten"]} >= set(step.get("unwritten", []))
    assert all(word in problems(report) for word in step.get("problems", []))
    assert bot.json("run", "--dry-run")["edits"] == []
    assert bot.json("run", "--dry-run", "--state", f"new {hash(str(bot.pages))}")["edits"] == []


def check_answers(bot, step):
    for query, titles in step.get("ask", {}).items():
        assert sorted(result["title"] for result in bot.json("ask", query)["results"]) == sorted(titles)
    for title, fact, wanted in step.get("explain", []):
        assert set(leaves(bot.json("explain", title, fact))) == set(wanted)


def leaves(node):
    if node["status"] == "asserted" and not node["title"].startswith(("Property:", "Category:")):
        yield f"{node['title']}: {node['fact']}"
    for proof in node.get("proofs", []):
        for premise in proof["premises"]:
            yield from leaves(premise)

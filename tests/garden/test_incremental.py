"""After any change of pages, schema, rules or settings, a pass leaves the wiki as a pass from scratch would."""

import os
import random
import shutil

import pytest

from gardening import BLOCK, ExportBot
from smw_gardener.model.site import Site
from smw_gardener.wiki import block_text

THINGS, CLASSES, PROPERTIES = ["A", "B", "C", "D", "E"], ["K", "L", "M", "N"], ["P", "Q", "R"]
RULES = [
    "Lone(x) :- K(x), not P(x, _).",
    "Busy(x) :- L(x), not Lone(x).",
    "Q(x, z) :- P(x, y), R(y, z).",
    "M(y) :- Q(x, y), K(x).",
    "Far(x, y) :- P(x, y), not Q(y, x).",
    "Links(x, n) :- N(x), n = count{y : R(x, y)}.",
    "Big(x) :- Size(x, s), s > 2.",
    'Due(x) :- K(x), today > date("2030-01-01").',
    "Uses(x, v) :- Has_subobject(x, s), P(s, v).",
    "K(s) :- Has_subobject(x, s), L(x).",
    "-L(x) :- R(x, A).",
    "Subcategory_of(M, N) :- Size(A, _).",
]
CONSTRAINTS = [":- K(x), not Q(x, _).", ":- P(x, y), M(y).", ":- Busy(x), Size(x, s), s < 2."]
SETTINGS = {
    "materialise": ["needed", "all"],
    "entailment": ["weak", "strong"],
    "today": ["2029-01-01", "2031-01-01"],
    "show_reasons": [True, False],
}


def annotation(rng):
    thing, category, predicate = rng.choice(THINGS), rng.choice(CLASSES), rng.choice(PROPERTIES)
    return rng.choice(
        [f"[[{predicate}::{thing}]]"] * 4
        + [f"[[Category:{category}]]"] * 3
        + [f"[[{predicate}::Category:{category}]]", f"[[Size::{rng.randint(1, 4)}]]", "{{Box}}"]
        + [f"{{{{#subobject:part|{predicate}={thing}}}}}"]
    )


def schema_annotation(rng, namespace):
    category, predicate = f"Category:{rng.choice(CLASSES)}", f"Property:{rng.choice(PROPERTIES)}"
    if namespace == "Category":
        others = [f"Disjoint with::{category}", f"Equivalent to::{category}", f"Requires property::{predicate}"]
        return f"[[{rng.choice([category] * 4 + others)}]]"
    kind = rng.choice(["Transitive", "Symmetric", "Functional", "Acyclic", "Inverse functional"])
    links = [f"Subproperty of::{predicate}", f"Inverse of::{predicate}", f"Has domain::{category}"]
    chain = f"Has property chain::{rng.choice(PROPERTIES)};{rng.choice(PROPERTIES)}"
    return f"[[{rng.choice([f'Has characteristic::{kind}'] * 3 + links + [f'Has range::{category}', chain])}]]"


def page_edit(rng):
    namespace, names = rng.choice([("", THINGS)] * 3 + [("Category", CLASSES), ("Property", PROPERTIES)])
    title, other = (f"{namespace}:{name}".lstrip(":") for name in rng.sample(names, 2))
    parts = [schema_annotation(rng, namespace) if namespace else annotation(rng) for _ in range(rng.randint(0, 3))]
    return rng.choice(
        [{title: f"Text. {' '.join(parts)}".strip()}] * 12
        + [{title: None}, {title: f"#REDIRECT [[:{other}]]"}]
        + [{"Template:Box": annotation(rng).replace("{{Box}}", "Box.")}]
        + [{"Property:Size": f"[[Has type::{rng.choice(['Number', 'Number', 'Text'])}]]"}]
    )


def tamper(rng, bot):
    title = rng.choice(sorted(bot.pages))
    if block := BLOCK.search(text := bot.pages[title]):
        bare = BLOCK.sub("", text)
        bot.pages[title] = rng.choice([bare, text + block[0], text.replace("\n</div>", "\n{{#set:P=E}}\n</div>", 1)])


def outcome(bot):
    report = bot.json("run")
    blocks = {title: block_text.split(text, Site()).block for title, text in bot.pages.items()}
    return blocks, report["violations"], report["unwritten"], report["problems"]


@pytest.mark.parametrize("seed", range(int(os.environ.get("SMW_GARDENER_TEST_SEEDS", 4))))
def test_incremental_equals_from_scratch(seed, tmp_path):
    rng = random.Random(seed)
    (scratch := tmp_path / "scratch").mkdir()
    bot = ExportBot(tmp_path, {"Property:Links": "[[Has type::Number]]", "Property:Size": "[[Has type::Number]]"})
    for _ in range(25):
        bot.edit(page_edit(rng))
    written = set()
    for step in range(14):
        for _ in range(rng.randint(1, 3)):
            bot.edit(page_edit(rng))
        if step == 0 or rng.random() < 0.3:
            bot.rules(*rng.sample(RULES, 7), constraints=rng.sample(CONSTRAINTS, 2))
        if rng.random() < 0.2:
            key = rng.choice(sorted(SETTINGS))
            bot.configure(**{key: rng.choice(SETTINGS[key])})
        if rng.random() < 0.3:
            tamper(rng, bot)
        if rng.random() < 0.2:
            bot("run", rng.choice(["--dry-run", rng.choice(THINGS)]))

        shutil.rmtree(scratch / "state", ignore_errors=True)
        for name in ("gardener.yaml", "rules.yaml"):
            shutil.copy(tmp_path / name, scratch)
        fresh = ExportBot(scratch, {title: BLOCK.sub("", text) for title, text in bot.pages.items()})
        found = outcome(bot)
        assert found == outcome(fresh), f"step {step}"
        written.update(line for block in found[0].values() for line in block.lines)
    assert written

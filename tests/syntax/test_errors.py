"""Rule files as people write and save them, and what they are told of their mistakes."""

import random
import re
import unicodedata
from contextlib import suppress

import pytest

from smw_gardener.model.errors import InputError, Origin, RuleError
from smw_gardener.model.values import Text
from smw_gardener.syntax.compiler.entries import compile_entry, keys_of
from smw_gardener.syntax.compiler.local_rules import compile_local
from smw_gardener.syntax.compiler.rule_file import compile_yaml
from smw_gardener.syntax.entry import Entry
from smw_gardener.syntax.files import decoded
from syntax.typed import CONTEXT, inferred

FILE = """\
rules:
  - name: café
    rule: Café(x) :- Serves(x, Crème), Code(x, "ü"), not 'Closed (for now)'(x).
  - name: unowned
    if: "[[Category:Task]] NOT [[Owner::+]]"
    then: "[[Category:Unowned]]"
constraints:
  - name: adults
    rule: ":- Person(x), Age(x, a), a < 18, n = count{y : Child(x, y)}, n > 0."
    message: "{x} is {a}."
    except: [No, 1.10]
  - {name: ages, property: Age, min: 0, max_count: 1, where: "[[Category:Person]]"}
"""


def refusal(text):
    with pytest.raises(InputError) as error:
        compile_yaml(text, "rules.yaml", CONTEXT)
    return str(error.value)


def logic(text):
    return [(rule.name, rule.head, rule.body) for rule in compile_yaml(text, "rules.yaml", CONTEXT).rules]


def test_an_error_has_its_line_name_caret_and_remedy():
    assert refusal("rules:\n  - name: uncle\n    rule: Uncle_of(x, z) :- Brother_of(x, y).").splitlines() == [
        'rules.yaml:3: rule "uncle": z is in the conclusion but no condition gives it a value.',
        "    Uncle_of(x, z) :- Brother_of(x, y).",
        "                ^",
        "Add a condition that mentions z.",
    ]


def test_an_error_in_a_later_statement_names_that_line():
    lines = refusal("rules:\n  - rule: |\n      A(x, z) :- B(x, z).\n      A(z, x) :- C(x).\n").splitlines()
    assert (lines[0][:13], lines[1:3]) == ("rules.yaml:4:", ["    A(z, x) :- C(x).", "      ^"])


# The caret is expected under the character that follows the §.
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A(x) :- B(x) §C(x).", "Put commas between"),
        ("A(x) :- B(x)\n§A(x) :- C(x).", "with a full stop"),
        ("A(x) :- B(x)§; C(x).", "one rule for each alternative"),
        ("A(x) :- B(x) §and C(x).", "put a comma"),
        ("A(x) :- B(x), §!C(x).", "not Child(x)"),
        ("A(x) :- Born §in(x, y).", "_ for a space"),
        ("A(x) :- B(x§", "ends too early"),
        ('A(x) :- Code(x, §"open).', "Close the quotes"),
        ("A(x) :- §[[Category:B]].", "under the key if"),
        ("A(x) :- Age(x, a), a > 5,§000.", "without separators"),
        ("A(§x) :- not B(x).", 'other than under "not"'),
        ("A(§x, n) :- n = count{y : B(x, y)}.", "other than inside count"),
        ("A(x) :- Age(x, a), a > §b.", "b is compared or computed with"),
        ("A(x) :- Age(x, a), §flor(a) > 1.", 'Did you mean "floor"'),
        ("A(x) :- Age(x, a), §abs(a, a) > 1.", "does not take 2 values"),
        ("A(x) :- B(x), n = §avg{y : C(x, y)}.", "Use count, sum"),
        ('A(x) :- Born(x, §date("31 Foo")).', "31 Foo"),
        ('A(x) :- Code(x, c), matches(c, §"(") = true.', "unclosed group"),
        ("A(x) :- B(x, §[[a{b]]).", "not a valid page title"),
        ("A(x) :- Age(x, §1e999).", "too large"),
        ("§x > 1 :- Age(y, x).", "not a conclusion"),
        ("§@page(x) :- B(x).", "is built in"),
    ],
)
def test_a_mistake_in_lp_is_pointed_at(text, words):
    with pytest.raises(InputError) as error:
        compile_entry(Entry("rule", {"name": "r", "rule": text.replace("§", "")}, Origin("rules.yaml", 7)), CONTEXT)
    heading, _, caret, _ = str(error.value).splitlines()
    before = text.partition("§")[0]
    assert heading.startswith(f'rules.yaml:{7 + before.count(chr(10))}: rule "r": ')
    assert caret == " " * (4 + len(before.rpartition("\n")[2])) + "^"
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("rule:\n  - name: a", ':1: unknown key "rule". Did you mean "rules"?'),
        ("- name: a", "must be a set of keys"),
        ("rules:\n  name: a", "must be a list"),
        ("rules:\n  - A(x) :- B(x).", 'such as "name: …"'),
        ("rules:\n\t- name: a", "not tabs"),
        ("rules:\n  - name: a\n    rule:\u00a0A(x)\n    reason: b", "no-break space"),
        ("rules:\n  - name: a\n    Name: b", ':3: the key "name" is given twice'),
        ("rules:\n  - name: a\n    rulez: b", ':3: rule "a": a rule has no key "rulez". Did you mean "rule"?'),
        ("rules:\n  - {name: a, rule: 'A(x) :- B(x)', severity: error}", "make this a constraint"),
        ("rules:\n  - name: a", "it says nothing"),
        ("rules:\n  - if: [[Category:A]]", 'Put it in "quotes"'),
        ("rules:\n  - if: '[[Category:A]]'", "nothing follows from it"),
        ("rules:\n  - then: '[[Category:A]]'", "under the key if"),
        ("rules:\n  - {if: '[[Category:A]]', rule: 'A(x) :- B(x)'}", "use the key where"),
        ("rules:\n  - {rule: 'A(x) :- B(x)', opt_in: yes}", "without a name"),
        ("rules:\n  - {name: a, rule: 'A(x) :- B(x)', where: '[[Category:A'}", 'rule "a"'),
        ("rules:\n  - rule: ':- B(x)'", "make it a constraint"),
        ("constraints:\n  - rule: A(x) :- B(x)", "make it a rule"),
        ("constraints:\n  - rule: ':- 1 < 2'", "which page it is about"),
        ("constraints:\n  - {rule: ':- A(x)', severity: fatal}", "error, warning or suggestion"),
        ("constraints:\n  - {rule: ':- A(x), not B(x, y)', message: '{y}'}", "{y}, which has no value"),
        ("constraints:\n  - {rule: ':- A(x)', except: ['a|b']}", "Correct the key except"),
        ("rules: " + "[" * 200 + "]" * 200, "nested more than"),
        ("rules:\n  - rule: A(x) :- B(x), " + "not " * 200 + "C(x)", "nested more than"),
        ("rules:\n  - rule: A(x) :- " + ", ".join(f"B{i}(x)" for i in range(61)), "more than 60 conditions"),
        ("rules:\n  - rule: A(x) :- B(x), " + ", ".join(f"not B{i}(x)" for i in range(401)), "more than 400"),
        ("rules:\n  - rule: A(x) :- B(x)" + " " * 50_000 + ".", "longer than 50,000"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_in_a_file_is_named(text, words):
    assert words in refusal(text)
    assert refusal(text).startswith("rules.yaml")


def test_aliases_cannot_blow_up():
    rule = "&r {rule: 'A(x) :- B(x)', description: " + "a" * 100_000 + "}"
    assert "aliases expand" in refusal(f"rules: [{rule}{', *r' * 1000}]")


@pytest.mark.parametrize(
    "saved",
    [
        FILE.encode("utf-8-sig"),
        FILE.encode("utf-16"),
        FILE.replace("\n", "\r\n").encode(),
        unicodedata.normalize("NFD", FILE).encode(),
        FILE.replace("rules", "Rules").replace("name:", "NAME:").replace("max_count", "Max count").encode(),
        re.sub(r'"(ü|\[\[Category:Unowned\]\]|{x} is {a}.)"', r"“\1”", FILE)
        .replace("'C", "‘C")
        .replace(")'", ")’")
        .encode(),
        FILE.replace(", not", ",\u00a0not").replace(") :- S", ")  :-  S").encode(),
    ],
    ids=["BOM", "UTF-16", "CRLF", "NFD", "case", "curly quotes", "spaces"],
)
def test_a_file_means_the_same_however_it_was_saved(saved):
    assert logic(decoded(saved, "rules.yaml")) == logic(FILE)


def test_a_nameless_rule_does_not_publish_the_path_of_its_file():
    assert (
        compile_yaml("rules:\n  - rule: A(x) :- B(x)", "/srv/bot/a.yaml", CONTEXT).rules[0].name == "rule at a.yaml:2"
    )


def test_titles_are_kept_as_typed():
    assert {row.values[0].name for row in compile_yaml(FILE, "rules.yaml", CONTEXT).rows} == {"No", "1.10"}


def test_fuzzed_files_compile_or_are_refused():
    dice, refused = random.Random(1), 0
    for _ in range(300):
        text = list(FILE)
        for _ in range(dice.randint(1, 3)):
            text[dice.randrange(len(text))] = dice.choice(["", *"\n\t :-[]{}()'\",&*!|>#%@?x1\x00\ud800", "<<: "])
        try:
            compile_yaml("".join(text), "rules.yaml", CONTEXT)
        except InputError as error:
            refused += str(error).startswith("rules.yaml")
    assert 100 < refused < 290


def _condition(dice, depth):
    def term(depth):
        if depth and dice.random() < 0.25:
            return dice.choice(
                ["{} + {}", "{} / {}", "-{}", "round({}, {})", "({})", "years({}, {})", "field({}, {})"]
            ).format(term(depth - 1), term(depth - 1))
        return dice.choice([*"xxxxyyz_", "1", "1e200", "A", '"a"', "today", "true", 'date("2020")'])

    forms = [
        "Car({t})",
        "Part({t}, {u})",
        "Age({t}, {u})",
        "-Car({t})",
        "Studied({t}, {u}, y)",
        "{t} < {u}",
        "{t} = {u}",
    ]
    forms += ["?z({t}, {u})", "@h({t})", "today({t})", "Subcategory_of({t}, {u})", "Has_domain({t}, {u})", "{t}"]
    forms += ["not {c}", "not ({c}, {d})", "{t} = sum{{{u} : {c}}}", "count{{y : {c}, {d}}} > {t}"] * bool(depth)
    inner = [_condition(dice, depth - 1) if depth else "" for _ in range(2)]
    return dice.choice(forms).format(t=term(2), u=term(2), c=inner[0], d=inner[1])


def test_fuzzed_rules_run_or_are_refused():
    dice, ran = random.Random(2), 0
    for _ in range(500):
        head = dice.choice(["Big(x)", "Area(x, y)", "", _condition(dice, 0)])
        text = f"{head} :- Age(x, y), {', '.join(_condition(dice, 2) for _ in range(dice.randint(1, 2)))}."
        with suppress(InputError):
            program = compile_entry(Entry("rule" if head else "constraint", {"rule": text}, Origin("fuzz")), CONTEXT)
            inferred(program, "Car(A). Part(A, B). Age(A, 2). Age(B, 0).")
            ran += 1
    assert ran > 100


def test_fuzzed_keys_and_templates_compile_or_are_refused():
    dice, compiled = random.Random(3), 0
    values = [
        "Age",
        "Owner",
        "Born",
        "1",
        "yes",
        "today",
        "[[Category:A]]",
        "a;b",
        "(",
        "",
        " ",
        "-",
        ["Age", ""],
        "{n}",
    ]
    pieces = ["1::A", "2::B", "2:not:Age", "::3", ";", ";", ":", "not", "1", " ", "[", "Category:", "-", "#"]
    for _ in range(2000):
        fields = {
            key: dice.choice(values) for key in dice.sample(keys_of("constraint"), 2) if key not in ("skwrl", "kwrl")
        }
        with suppress(InputError):
            compile_entry(Entry("constraint", {"property": dice.choice(values[:3])} | fields, Origin("fuzz")), CONTEXT)
            compiled += 1
        arguments = {key: "".join(dice.choices(pieces, k=dice.randint(0, 3))) for key in ("head", "body")}
        with suppress(InputError):
            compile_local("LP Rule", arguments, Text("key"), Origin("fuzz"), CONTEXT)
            compiled += 1
    assert compiled > 200


def test_an_error_in_a_long_line_shows_only_what_is_near_the_caret():
    text = f"{'a' * 5000}!{'b' * 5000}"
    line, caret = str(RuleError(Origin("rules.yaml"), "r", "fault.", "Remedy.", text, 5000)).splitlines()[1:3]
    assert (len(line) < 300, line[len(caret) - 1]) == (True, "!")


def test_a_file_with_too_many_rules_is_refused():
    with pytest.raises(InputError, match="more than 100,000 keys and values"):
        compile_yaml(f"rules: [{'{},' * 60_000}]", "rules.yaml", CONTEXT)

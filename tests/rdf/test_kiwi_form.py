"""sKWRL with triples in round brackets, as KiWi's reasoner and Apache Marmotta write it."""

import random
from contextlib import suppress

import pytest

from gardening import ExportBot
from rdf.graphs import added, closure, command, entails, saved
from smw_gardener.model.errors import RuleError
from smw_gardener.rdf.findings import findings
from smw_gardener.rdf.terms import GraphTerms
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.skwrl import compile_skwrl
from smw_gardener.syntax.skwrl.recognition import is_skwrl

EX = "@prefix ex: <http://example.org/>\n"
PUMPS = {"Bilge pump": "[[Category:Pump]] [[Part of::Ferry]]", "Ferry": "A ship."}
MACHINES = """\
/* Ships with pumps
 * (all of them) */
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
($1 rdf:type category:Pump), ($1 property:Part_of $2) -> ($2 rdf:type category:Machine)
"""


def compiled(text):
    return compile_skwrl(text, "rules.skwrl", Context.plain(), terms=GraphTerms())


@pytest.mark.parametrize("ending", [".skwrl", ".kwrl", ".KWRL"])
def test_a_program_runs_on_a_wiki(tmp_path, ending):
    result = ExportBot(tmp_path, PUMPS).json("run", "--rules", saved(tmp_path, MACHINES, ending, ""))
    assert (added(result), result["problems"]) == ({"Ferry": {"Category:Machine"}}, [])


def test_a_program_runs_on_a_rule_page(tmp_path):
    page = {"Rules": "{{Gardener rule|name=machines|skwrl=<nowiki>" + MACHINES + "</nowiki>}}"}
    assert added(ExportBot(tmp_path, PUMPS | page, wiki_rules="all").json("run")) == {"Ferry": {"Category:Machine"}}


def test_both_languages_run_from_kwrl_files_in_one_pass(tmp_path):
    files = [saved(tmp_path, text, ".kwrl", "") for text in (MACHINES, "tag:+'Machine' -> tag:+'Asset'")]
    result = ExportBot(tmp_path, PUMPS).json("run", "--rules", files[0], "--rules", files[1])
    assert added(result) == {"Ferry": {"Category:Machine", "Category:Asset"}}


def test_a_kwrl_file_runs_on_rdf_if_it_holds_skwrl(tmp_path):
    files = saved(tmp_path, ":a :p :b ."), saved(tmp_path, ":b :p :a .")
    rules = saved(tmp_path, "($1 ex:p $2) -> ($2 ex:p $1)", ".kwrl", EX)
    assert command("entails", *files, "--rules", rules).exit_code == 0
    result = command("entails", *files, "--rules", saved(tmp_path, "tag:+'a' -> tag:+'b'", ".kwrl", ""))
    assert (result.exit_code, "speak of wiki pages" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    "text",
    [
        "($1 ex:p $2), ($2 ex:p $3) -> ($1 ex:q $3)",
        "two-steps : ($1 ex:p $2),($2 ex:p $3)->($1 ex:q $3);",
        "2nd': /* why */ ($a ex:p $a'), ($a' ex:p $a-2) -> ($a ex:q $a-2).",
        "(($1 ex:p $v1), ($v1 ex:p $3)) -> (($1 ex:q $3))",
        "($1 http://example.org/p $2), ($2 <http://example.org/p> $3) -> ($1 http://example.org/q $3)",
        "@prefix: 3d: <http://example.org/>; ($1 3d:p $2), ($2 3d:p $3) -> ($1 3d:q $3)",
        "@prefix: <http://example.org/> ($1 :p $2), ($2 :p $3) -> ($1 :q $3)",
        "($1 ex:p $2) -> ($1 ex:r $2), ($2 ex:s $1) ($2 ex:s $1), ($2 ex:r $3) -> ($1 ex:q $3)",
        "($1 ex:p $2) -> ($1 ex:r $2) next: { ?x ex:r [ ex:r ?z ] } => { ?x ex:q ?z } . # both forms",
    ],
)
def test_spellings_of_one_rule(tmp_path, text):
    lines = closure(tmp_path, ":a :p :b . :b :p :c .", "none", EX + text).inferred()
    assert [line.replace("http://example.org/", "") for line in lines if "/q>" in line] == ["<a> <q> <c> .\n"]


@pytest.mark.parametrize(
    ("written", "turtle"),
    [
        ('"Hallo"@de', '"Hallo"@de'),
        ('""', '""'),
        (r'"C:\new (/* x */) #1\"', r'"C:\\new (/* x */) #1\\"'),
        ('"07"^^http://www.w3.org/2001/XMLSchema#int', "7"),
        ('"7"^^xsd:int', "7"),
        ("7", "7"),
        ("http://example.org/x?y=1#z", "<http://example.org/x?y=1#z>"),
        ("ex:x/y.html", "<http://example.org/x/y.html>"),
    ],
)
def test_terms(tmp_path, written, turtle):
    assert entails(tmp_path, ":a :p :b .", f":a :q {turtle} .", "none", f"{EX}($1 ex:p $2) -> ($1 ex:q {written})")


def test_an_inconsistency_names_the_variables_as_they_were_written(tmp_path):
    rules = "loop: ($1 :p $2'), ($2' :p $1) -> inconsistency\nown: ($1 :p $1) -> inconsistency \"{$1} is its own.\""
    loop, own = findings(closure(tmp_path, ":a :p :a .", "none", rules))
    assert (loop.rule, "$1 = :a, $2' = :a" in loop.message, own.message) == ("loop", True, ":a is its own.")


def test_a_variable_of_the_conclusion_alone_is_a_new_resource(tmp_path):
    rules = "($1 :p $2) -> ($3 :from $1), ($3 :to $2)"
    assert entails(tmp_path, ":a :p :b , :c .", "[ :from :a ; :to :b ] . [ :from :a ; :to :c ] .", "none", rules)
    assert not entails(tmp_path, ":a :p :b , :c .", "[ :to :b , :c ] .", "none", rules)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("($1 ex:p $2) ($2 ex:p $3) -> ($1 ex:p $3)", r"(?s):2: .*a comma between the pairs"),
        ("($1 ex:p) -> ($1 ex:q $1)", "three terms"),
        ("($1 ex:p $2) ->", "(?s)ends too early.*Close its brackets"),
        ("($1 ex:p $2), not ($2 ex:p $1) -> inconsistency", "no negation"),
        ("($1 ex:p $2) -> (uri(http://example.org/) @ $3 ex:p $1)", "cannot put an address together"),
        ("/* ($1 ex:p $2) -> ($2 ex:p $1)", "comment has no end"),
        ("($1 xe:p $2) -> ($2 ex:p $1)", 'the prefix "xe:" is not declared'),
    ],
)
def test_faults_are_named(text, words):
    with pytest.raises(RuleError, match=words):
        compiled(EX + text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# note\n/* note */ r1 : (($1 a $2)) -> inconsistency", True),
        ("(wiki:Ann property:Knows $1) -> ($1 a category:Known)", True),
        ("(http://example.org/a rdf:type owl:Thing) -> inconsistency", True),
        ("{ ?x a ?y } => false .", True),
        ("(?x 'owner' ?y) -> (?y 'owns' ?x)", False),
        ("(?x 'price' '$5') -> (?x 'site' 'http://example.org/')", False),
        ("# ($1 a $2)\nauthor:('Bob') -> tag:+'$a'", False),
        ("", False),
    ],
)
def test_the_first_statement_tells_the_language(text, expected):
    assert is_skwrl(text) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (MACHINES + "(tag:+'a') -> tag:+'b'", "The file starts as sKWRL"),
        ("tag:+'a' -> tag:+'b'\n($1 a $2) -> ($2 a $1)", "The file starts as KWRL"),
    ],
)
def test_a_file_that_mixes_the_languages_is_told_so(tmp_path, text, words):
    done = ExportBot(tmp_path, PUMPS)("run", "--rules", saved(tmp_path, text, ".kwrl", ""))
    assert (done.code, words in done.err) == (2, True)


def test_under_the_key_kwrl_it_is_sent_to_its_own_key(tmp_path):
    rules = saved(tmp_path, "rules:\n  - kwrl: ($1 a $2) -> ($2 a $1)", ".yaml", "")
    assert "under the key skwrl" in ExportBot(tmp_path, PUMPS)("run", "--rules", rules).err


def test_any_text_compiles_or_is_refused():
    rng, compiles = random.Random(4), 0
    sample = f'{EX} r : ( $1 ex:p "a" @en ) , ( $1 $p $2\' ) -> ( $3 http://a.example/b "1" ^^ xsd:int ) "{{$1}}" ;'
    spare = [*sample.split(), "inconsistency", "/*", "*/", "{", "}", "a", "[[A]]", "7", "$_", "x://", "ex:\\"]
    for _ in range(800):
        words = sample.split()
        for _ in range(rng.randint(1, 2)):
            at = rng.randrange(len(words))
            words[at : at + rng.randint(0, 1)] = rng.choices(spare, k=rng.randint(0, 1))
        with suppress(RuleError):
            compiles += bool(compiled(" ".join(words)).rules)
    assert 50 < compiles < 750

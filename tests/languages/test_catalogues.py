"""Every shipped language has every message, and every message is used."""

import ast
import re
from dataclasses import fields
from functools import cache
from pathlib import Path

import pytest

import smw_gardener
from smw_gardener.garden import installed, refusals
from smw_gardener.garden.config.message_faults import faults
from smw_gardener.model.languages import language
from smw_gardener.model.messages import recognition
from smw_gardener.model.messages.catalogue import Phrase, english
from smw_gardener.model.messages.fallbacks import fallback_chain
from smw_gardener.model.messages.library import Library
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.messages.sources import shipped
from smw_gardener.syntax.compiler.rule_file import builtin_program
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.vocabulary import CHARACTERISTICS, TERMS, message_name

PACKAGE = Path(smw_gardener.__file__).parent
ENGLISH = shipped()["en"]
MEDIAWIKI = Path("/usr/share/mediawiki/languages/messages")


@cache
def strings_in_code():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py"))
    constants = (node.value for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant))
    return {value for value in constants if isinstance(value, str)}


@cache
def builtin_sentences():
    program = builtin_program(Context.plain())
    found = {*(constraint.message for constraint in program.constraints), *(rule.reason for rule in program.rules)}
    for path in PACKAGE.glob("syntax/builtin/library.yaml"):
        found.update(re.findall(r'^    message: "(.*)"$', path.read_text(encoding="utf-8"), re.M))
    for path in PACKAGE.glob("syntax/skwrl/builtin/*.skwrl"):
        found.update(re.findall(r'"([^"\n]* [^"\n]*)" \.$', path.read_text(encoding="utf-8"), re.M))
    return {text for text in found if text and not text.startswith("The wiki rejected")}


def test_six_languages_are_shipped():
    assert set(shipped()) >= {"en", "de", "fr", "es", "nl", "ru"}


@pytest.mark.parametrize("code", shipped())
def test_a_catalogue_is_complete_and_has_the_same_parameters(code):
    source = shipped()[code]
    assert list(faults(source)) == []
    assert set(source.entries) == set(ENGLISH.entries)
    assert [name for name in ENGLISH.entries if source.parameters(name) != ENGLISH.parameters(name)] == []
    for choices in ((), (("form", "must"), ("count", 1)), (("form", "that"), ("count", 5))):
        for name in ENGLISH.entries:
            pieces = source.pieces(name, choices)
            assert set(pieces[1::2]) == set(ENGLISH.pieces(name, choices)[1::2]), name
            assert not re.search("[\n{}]", "".join(pieces)), name


@pytest.mark.parametrize("code", shipped())
def test_local_names_differ_from_each_other_and_from_smws_own(code):
    messages = Library().of(code)
    names = [messages.text(name) for name in ENGLISH.entries if name.startswith(("term-", "tracking-"))]
    assert len(set(names)) == len(names)
    assert set(names).isdisjoint(language(code).properties)


def test_every_sentence_of_a_builtin_rule_has_a_message():
    assert [text for text in builtin_sentences() if not recognition.find(text, recognition.BUILTIN)] == []
    program = builtin_program(Context.plain())
    assert all(isinstance(constraint.message, Phrase) for constraint in program.constraints)
    assert [each.name for each in program.constraints if not recognition.find(each.name, recognition.NAMES)] == []


def test_every_refusal_has_a_message():
    kinds = set(refusals.Refusal.__subclasses__()) - {refusals.DamagedMarkers}
    made = [kind(*(1000 if field.type is int else "X" for field in fields(kind))) for kind in kinds]
    assert [str(each) for each in made if not recognition.find(str(each), recognition.REMARKS)] == []


def test_every_message_is_used():
    code = strings_in_code()
    used = {*code, *(recognition.find(text, recognition.BUILTIN)[0] for text in builtin_sentences())}
    used.update(f"label-{name}" for name in ("error", "warning", "suggestion", "inferred"))
    used.update(message_name("characteristic", name) for name in CHARACTERISTICS)
    for page in installed.property_types(Context.plain()):
        used.update(message_name(kind, page.name) for kind in (("about", "term") if page.name in TERMS else ("about",)))
    for path in PACKAGE.glob("garden/installed/*.wiki"):
        used.update(re.findall(r"\$\{([a-z-]+)\}", path.read_text(encoding="utf-8")))
    said = "\n".join([*code, *(each.name for each in builtin_program(Context.plain()).constraints)])
    for name in ENGLISH.entries:
        if name.startswith(("remark-", "name-")):  # these are found by their words
            words = re.split(r"[\0.:;()]", "\0".join(ENGLISH.pieces(name)[::2]))
            if all(part.strip() in said for part in words):
                used.add(name)
    assert [name for name in ENGLISH.entries if name not in used] == []


def test_every_message_that_the_code_names_exists():
    families = "|".join({name.partition("-")[0] for name in ENGLISH.entries} - {"page", "date", "title", "name"})
    named = {text for text in strings_in_code() if re.fullmatch(rf"(?:{families})(?:-[a-z]+)+", text)}
    assert named - set(ENGLISH.entries) == {"query-continue-offset"}  # a key of SMW's API


@pytest.mark.parametrize(
    ("code", "written"),
    [("de-formal", "de"), ("de-x-formal", "de"), ("de-AT", "de"), ("gsw", "de"), ("nl-informal", "nl"),
     ("es-formal", "es"), ("ce", "ru"), ("frc", "fr"), ("en-gb", "en"), ("ja", "en"), ("", "en")],
)  # fmt: skip
def test_a_variant_falls_back(code, written):
    assert Library().written(code).code == written


@pytest.mark.skipif(not MEDIAWIKI.is_dir(), reason="needs Debian's MediaWiki")
@pytest.mark.parametrize("code", ["de-formal", "de-at", "de-ch", "gsw", "nl-informal", "es-formal", "avk", "dsb"])
def test_fallbacks_are_mediawikis(code):
    text = (MEDIAWIKI / f"Messages{code.capitalize().replace('-', '_')}.php").read_text(encoding="utf-8")
    assert fallback_chain(code) == [code, *re.search(r"\$fallback = '(.*)'", text)[1].split(", "), "en"]


def test_counts_get_the_plural_forms_and_separators_of_the_language():
    said = [Library().of("ru").text("report-problem-count", count=count) for count in (1, 3, 5, 21, 1011)]
    assert said == ["1 проблема", "3 проблемы", "5 проблем", "21 проблема", "1\u00a0011 проблем"]
    assert english().text("report-problem-count", count=1011) == "1,011 problems"


def test_an_argument_may_be_long_and_look_like_a_message():
    text = "{ $name } \x1fname\x1f " + "x" * 5000
    assert Library().of("de").translated(phrase("rule-named", name=text)) == f"Die Regel „{text}“"

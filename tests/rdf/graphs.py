"""Small graphs and wikis in files, and the command line on them."""

import json
from itertools import count

from typer.testing import CliRunner

from export.exports import write
from smw_gardener.cli.main import application
from smw_gardener.rdf.closure import Closure
from smw_gardener.rdf.datatype_map import datatype_map
from smw_gardener.rdf.findings import findings
from smw_gardener.rdf.graph import Graph
from smw_gardener.rdf.matching import first_missing

HEADER = """\
@prefix : <http://example.org/> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
BASE = "https://example.org/wiki/Special:URIResolver/"
WIKI_HEADER = f"""\
@prefix wiki: <{BASE}> .
@prefix category: <{BASE}Category-3A> .
@prefix property: <{BASE}Property-3A> .
"""
_numbers = count()


def saved(folder, text, suffix=".ttl", header=HEADER):
    path = folder / f"file{next(_numbers)}{suffix}"
    path.write_text(header + text, encoding="utf-8")
    return path


def closure(folder, text, profile="owl2rl", rules="", asked=()):
    graph = Graph([saved(folder, text)], datatypes=datatype_map(profile))
    return Closure(graph, profile, [saved(folder, rules, ".skwrl")] if rules else [], asked)


def entails(folder, premise, conclusion, profile="owl2rl", rules=""):
    goal = Graph([saved(folder, conclusion)], datatypes=datatype_map(profile))
    return first_missing(closure(folder, premise, profile, rules, goal.values).engine, list(goal)) is None


def broken_rules(folder, text, profile="owl2rl"):
    return {finding.rule for finding in findings(closure(folder, text, profile))}


def wiki_export(folder, pages):
    return write(folder / f"file{next(_numbers)}.xml", pages)


def command(*words):
    result = CliRunner().invoke(application(), list(map(str, words)), catch_exceptions=False)
    result.document = json.loads(result.stdout) if "--json" in words and result.stdout else None
    return result


def added(document):
    return {edit["title"]: set(edit["added"]) for edit in document["edits"] if edit["added"]}

"""`export --annotations`."""

from pyoxigraph import RdfFormat, Store

from kwrl.histories import typed, vote
from kwrl.test_language import statement

BASE = "https://example.org/wiki/Special:URIResolver/"
KIWI = f"{BASE}Special-3AGardener/kiwi#"
RULE = "tag:-'bug' -> stag:'job'('Ann', 3)"
SPACES = {"All": {"query": "[[User:+]]"}, "Clean code": {"query": "[[Category:Not Bug]]", "within": "All"}}


def test_each_annotation_is_a_resource_with_its_attributes(wiki):
    w = wiki(f"author 'Alice' {RULE}", typed(Job=["Who", "Size"], Size="Number"), spaces=SPACES)
    w.edit({"A": "[[Category:Not Bug]]", "B": statement("A", "Owner", "Ann")}, by="Ann", on="2020-02-02")
    w.edit({"User:Bob": vote("A", "Category:Not Bug", -0.5)}, by="Bob").run(on="2020-03-03")
    done, store = w("export", "--annotations"), Store()
    store.load(done.out, RdfFormat.TRIG)

    def select(pattern, part="asserted"):
        prefixes = f"PREFIX : <{KIWI}> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>"
        found = store.query(f"{prefixes} SELECT ?x {{ GRAPH <{BASE}Special-3AGardener/{part}> {{ {pattern} }} }}")
        return sorted(row["x"].value.removeprefix(BASE).removeprefix("Special-3AGardener/") for row in found)

    tag = '?a :hasMarker "user"; :hasMetadata [ a :atomictag; :hasLabel "Bug"; :hasPolarity "neg" ]'
    assert select("?x a :ContentItem") == ["A", "B", "Property-3AJob", "Property-3ASize", "User-3ABob"]
    assert select(f"?x :hasAnnotation ?a. {tag}") == ["A"]
    assert select(f"{tag}; :hasAuthor|:hasDate|:hasOrigin ?x") == ["2020-02-02Z", "User-3AAnn"]
    assert select(f"{tag}; :hasAgreement [ :hasUser|:hasValue ?x ]") == ["-0.5", "User-3ABob"]
    assert select(f"{tag}; :hasKnowledgeSpace ?x") == ["space/All", "space/Clean_code"]
    assert select("?inner <http://www.w3.org/2004/03/trix/rdfg-1/subGraphOf> ?x") == ["space/All"]
    assert select("?m a rdf:Statement; rdf:subject|rdf:predicate|rdf:object ?x") == ["A", "Ann", "Property-3AOwner"]
    assert select("?program a :program; :hasRule [ a :rule; :rule ?x ]") == [RULE]
    job = '?a :hasMarker "derived"; :hasMetadata ?m. ?m a :stag; :hasLabel "Job"'
    assert select(f"{job}; :hasArgument ?x", "inferred") == ["3", "Ann"]
    assert select(f"{job}. ?a :hasAuthor|:hasDate ?x", "inferred") == ["2020-03-03Z", "User-3AAlice"]
    assert select(f"{job}. ?a :hasOrigin ?x", "inferred") == ["A", "User-3AAnn"]
    assert "hasAnnotation" not in w("export").out

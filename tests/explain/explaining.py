"""Reading what `explain` prints."""

import yaml

from gardening import ExportBot


def bot_with(folder, pages, rules=(), constraints=(), **files):
    """`rules` and `constraints` are YAML entries. `files` are further rule files, by their ending."""
    texts = {"yaml": yaml.safe_dump({"rules": list(rules), "constraints": list(constraints)})} | files
    for ending, text in texts.items():
        (folder / f"rules.{ending}").write_text(text, encoding="utf-8")
    return ExportBot(folder, pages, rules=[f"rules.{ending}" for ending in texts])


def nodes(root):
    pending = [root]
    for node in pending:
        pending += [premise for proof in node["proofs"] for premise in proof["premises"]]
    return pending


def leaves(root, status="asserted"):
    """Without those of the schema."""
    found = (node for node in nodes(root) if node["status"] == status)
    return {f"{n['title']}: {n['fact']}" for n in found if not n["title"].startswith(("Property:", "Category:"))}


def rules_of(node):
    return [proof["rule"] for proof in node["proofs"]]

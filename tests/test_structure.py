"""Imports run one way, and --help stays light."""

import ast
import subprocess
import sys
from pathlib import Path

import smw_gardener

PACKAGE = Path(smw_gardener.__file__).parent
MAY_IMPORT = {"model": set(), "syntax": {"model"}, "engine": {"model"}, "wiki": {"model"}}
MAY_IMPORT["explain"] = {"model", "engine", "syntax"}
MAY_IMPORT["rdf"] = set(MAY_IMPORT)
MAY_IMPORT["garden"] = set(MAY_IMPORT)
MAY_IMPORT["answers"] = set(MAY_IMPORT)
MAY_IMPORT["report"] = set(MAY_IMPORT)
MAY_IMPORT["cli"] = set(MAY_IMPORT)


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield node.module
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_imports_run_one_way():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(MAY_IMPORT)
    wrong = [
        f"{path.relative_to(PACKAGE)} imports {module}"
        for layer, allowed in MAY_IMPORT.items()
        for path in (PACKAGE / layer).rglob("*.py")
        for module in imports(path)
        if module.startswith("smw_gardener.") and module.split(".")[1] not in {layer, *allowed}
    ]
    assert wrong == []


def test_pywikibot_is_behind_one_module():
    users = [path.name for path in PACKAGE.rglob("*.py") if any(name.startswith("pywikibot") for name in imports(path))]
    assert users == ["library.py"]


def test_help_imports_neither_pywikibot_nor_the_engine():
    for words in (["--help"], ["run", "--help"]):
        done = subprocess.run([sys.executable, "-X", "importtime", "-m", "smw_gardener", *words], capture_output=True)
        assert (done.returncode, b"Usage" in done.stdout, b"smw_gardener.cli" in done.stderr) == (0, True, True)
        assert b"pywikibot" not in done.stderr
        assert b"smw_gardener.engine" not in done.stderr

"""Imports run one way, each step of a pass keeps to its job, and importing stays cheap."""

import ast
import re
import subprocess
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

import smw_gardener

PACKAGE = Path(smw_gardener.__file__).parent
LAYERS = [
    {"version", "model"},
    {"syntax", "engine", "wiki"},
    {"explain"},
    {"rdf"},
    {"garden"},
    {"answers", "doctor", "suggest"},
    {"report"},
    {"api", "cli"},
    {"__init__", "__main__"},
]
"""Each may import those of the lines above its own."""
STEPS = ["reading", "reasoning", "planning", "writing"]


def import_graph(root):
    """For each module, all that it imports anywhere: in functions and for type checking too.

    A module is the tuple of its path's parts, so a package's own file ends in "__init__".
    """
    files = {path.relative_to(root.parent).with_suffix("").parts: path for path in root.rglob("*.py")}

    def module_named(parts):
        return next((module for module in (parts, (*parts, "__init__")) if module in files), None)

    def imported(module):
        for node in ast.walk(ast.parse(files[module].read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                for parts in (tuple(alias.name.split(".")) for alias in node.names):
                    yield module_named(parts) or parts
            elif isinstance(node, ast.ImportFrom):
                start = module[: -node.level] if node.level else ()
                base = (*start, *node.module.split(".")) if node.module else start
                for alias in node.names:
                    yield module_named((*base, alias.name)) or module_named(base) or base

    return {module: set(imported(module)) for module in files}


def find_circle(graph):
    """Counts each import between the two children of the folder in which the paths of its modules part."""
    edges = {}
    for module, targets in graph.items():
        for target in targets & graph.keys() - {module}:
            depth = next(i for i, (mine, theirs) in enumerate(zip(module, target, strict=False), 1) if mine != theirs)
            edges.setdefault(".".join(module[:depth]), set()).add(".".join(target[:depth]))
    try:
        TopologicalSorter(edges).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return None


GRAPH = import_graph(PACKAGE)
OWN_IMPORTS = sorted(
    (".".join(module[1:]), ".".join(target[1:]))
    for module, targets in GRAPH.items()
    for target in targets & GRAPH.keys()
)


def test_no_modules_or_packages_import_each_other_in_a_circle():
    assert find_circle(GRAPH) is None


@pytest.mark.parametrize(
    ("files", "circle"),
    [
        ({"a": "import top.b", "b": "if TYPE_CHECKING:\n    from top.a import A"}, {"top.a", "top.b"}),
        ({"p/a": "from . import b", "p/b": "def f():\n    from top.p import a"}, {"top.p.a", "top.p.b"}),
        ({"p/q/a": "import top.p.r.a", "p/r/a": "", "p/r/b": "import top.p.q.b", "p/q/b": ""}, {"top.p.q", "top.p.r"}),
        ({"p/__init__": "from top.p.a import A", "p/a": "from top.p import B"}, {"top.p.__init__", "top.p.a"}),
        ({"a": "import top.p.a, top.b", "b": "import top.p.a", "p/a": "import json"}, set()),
    ],
)
def test_circles_of_every_kind_are_found(tmp_path, files, circle):
    for name, text in files.items():
        path = tmp_path / "top" / f"{name}.py"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    assert set(find_circle(import_graph(tmp_path / "top")) or ()) == circle


def test_imports_follow_the_layers():
    rank = {name: number for number, layer in enumerate(LAYERS) for name in layer}
    assert {module[1] for module in GRAPH} <= rank.keys()
    tops = {(module.partition(".")[0], target.partition(".")[0]) for module, target in OWN_IMPORTS}
    assert [(top, other) for top, other in tops if top != other and rank[other] >= rank[top]] == []


def test_no_step_of_a_pass_imports_a_later_one_or_the_wiring():
    for number, step in enumerate(STEPS):
        barred = tuple(f"garden.{name}" for name in (*STEPS[number + 1 :], "garden", "passes"))
        assert [(a, b) for a, b in OWN_IMPORTS if a.startswith(f"garden.{step}.") and b.startswith(barred)] == []


def test_only_its_output_and_the_readers_know_the_block():
    users = {module for module, target in OWN_IMPORTS if target.startswith("wiki.block")}
    knowing = ("wiki.", "garden.reading.", "garden.outputs.")
    assert {module for module in users if not module.startswith(knowing)} == {"garden.installed.output_pages"}


def test_only_the_gate_saves():
    savers = {
        path.name
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and ast.unparse(node.func).endswith(("wiki.save", "wiki.create"))
    }
    assert savers == {"gate.py"}


def test_pywikibot_is_behind_one_module():
    users = [module[-1] for module, targets in GRAPH.items() if any(target[0] == "pywikibot" for target in targets)]
    assert users == ["library"]


def test_help_imports_neither_pywikibot_nor_the_engine():
    for words in (["--help"], ["run", "--help"]):
        done = subprocess.run([sys.executable, "-X", "importtime", "-m", "smw_gardener", *words], capture_output=True)
        assert (done.returncode, b"Usage" in done.stdout, b"smw_gardener.cli" in done.stderr) == (0, True, True)
        assert b"pywikibot" not in done.stderr
        assert b"smw_gardener.engine" not in done.stderr


def test_the_architecture_page_names_only_paths_that_exist():
    root = Path(__file__).parents[1]
    text = (root / "docs" / "architecture.md").read_text(encoding="utf-8")
    paths = re.findall(r"`(\w+/[\w/.]*)`", text)
    assert "garden/passes.py" in paths
    assert [path for path in paths if not ((PACKAGE / path).exists() or (root / path).exists())] == []

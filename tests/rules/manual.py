"""The examples in the manual's pages."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.S)


def table(text, *heading):
    """The rows under that heading, each as a list of cells without their backticks."""
    lines = text.partition(f"| {' | '.join(heading)} |\n")[2].partition("\n\n")[0].splitlines()[1:]
    return [[cell.strip(" `").replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]] for line in lines]


INTRODUCTION, *RECIPES = page("cookbook").split("\n## ")
TYPES = {
    f"Property:{name}": f"[[Has type::{kind}]]"
    for kind, names in table(INTRODUCTION, "Type", "Properties")
    for name in names.split(", ")
}

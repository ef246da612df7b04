"""Tells people which rule is suspended, why, and which page to mend."""

import re
from collections.abc import Iterable
from pathlib import Path

from smw_gardener.garden.reasoning.suspension.declarations import Declarations
from smw_gardener.model.doubt import Cause
from smw_gardener.model.errors import Origin
from smw_gardener.model.rules import VIOLATION, Obstacle, Rule
from smw_gardener.model.values import Page
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.yaml_entries import BUILTIN


class Causes:
    """`files` are the rule files."""

    def __init__(self, context: Context, declarations: Declarations, files: Iterable[Path]) -> None:
        self._context, self._declarations = context, declarations
        self._file_names = {str(path): path.name for path in files}

    def of(self, obstacle: Obstacle, clauses: list[Rule]) -> Cause:
        """Words an obstacle. `clauses` are those of its rule."""
        title, page = self._context.site.title, obstacle.page
        terms = " and ".join(title(value) for _, value in obstacle.bindings if isinstance(value, Page))
        heading = f"{self._named(clauses)} is suspended"
        sentences = [f"{heading} for {terms}." if terms else f"{heading}."]
        sentences.append(obstacle.fault[:1].upper() + obstacle.fault[1:])
        if not page:
            return Cause(obstacle.rule.source, " ".join([*sentences, obstacle.remedy]))
        if redirect := next(iter(named_redirects(page, [obstacle.rule.text], self._context)), None):
            sentences.append(f"{title(redirect)} redirects to {title(page)}.")
        source = title(redirect or page)
        if obstacle.remedy:
            return Cause(source, " ".join([*sentences, obstacle.remedy]))
        is_built_in = obstacle.rule.source.startswith(BUILTIN)
        remedy = f"Mend {source}." if is_built_in else f"Mend {source}, or change the rule."
        return Cause(source, " ".join([*sentences, self._declarations.described(page), remedy]))

    def _named(self, clauses: list[Rule]) -> str:
        """Names a rule with its place. The name is shown on the wiki, so folders are left out."""
        kind = "constraint" if any(clause.head.relation == VIOLATION for clause in clauses) else "rule"
        name, origin = clauses[0].name, clauses[0].origin
        if origin.source.startswith(BUILTIN):
            return f'The built-in {kind} "{name}"'
        if name == origin.source:
            return f"The query of {name}"
        place = Origin(self._file_names.get(origin.source, origin.source), origin.line)
        return f'The {kind} "{name}" ({place})'


def named_redirects(target: Page, texts: Iterable[str], context: Context) -> list[Page]:
    """Finds the redirects to the page that these rules name."""
    words = " ".join(texts).replace("_", " ")
    redirects = sorted(context.redirects_to(target))
    return [page for page in redirects if re.search(rf"(?<!\w){re.escape(page.name)}(?!\w)", words, re.IGNORECASE)]

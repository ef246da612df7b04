"""The page on which an admin ticks suggestions, and saves them as a rule file."""

from dataclasses import asdict
from typing import Any

from smw_gardener.report.html.file import assembled
from smw_gardener.report.suggested_file import entry, figures, quoted
from smw_gardener.report.suggestions import caveat, suggestion_json, tally
from smw_gardener.suggest.suggestions import Finding, Suggestion, Suggestions

_STYLES = ("page.css", "lists.css", "choosing.css")
_SCRIPTS = ("dom.js", "choices.js", "choosing.js")


def choosing_page(found: Suggestions) -> str:
    data = {
        "address": found.article_url if found.article_url.startswith(("http://", "https://")) else "",
        "rules": list(map(_item, found.rules)),
        "constraints": list(map(_item, found.constraints)),
        "findings": list(map(_item, found.findings)),
        "profiles": list(map(asdict, found.profiles)),
    }
    return assembled(
        "choosing.html", _STYLES, _SCRIPTS, data, wiki=found.wiki, tally=tally(found), caveat=caveat(found)
    )


def _item(suggestion: Suggestion) -> dict[str, Any]:
    """The YAML is made here, so that the browser only joins pieces, and has nothing to escape."""
    item = suggestion_json(suggestion) | {"dismissal": f"  - {quoted(suggestion.name)}\n"}
    return (
        item if isinstance(suggestion, Finding) else item | {"yaml": entry(suggestion), "figures": figures(suggestion)}
    )

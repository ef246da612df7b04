"""Agreements: calls of {{Gardener vote}} that users have put on their own user pages."""

from collections.abc import Mapping

from smw_gardener.garden.reading.revisions import is_by_bot, peoples_text
from smw_gardener.garden.reasoning.annotations.attribution import user_page
from smw_gardener.garden.reasoning.annotations.timeline import Timeline, order
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.wiki_rules.history import content
from smw_gardener.garden.state.database import State
from smw_gardener.model.codec import encode
from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.property_types import Source
from smw_gardener.model.rules import Program
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, USER, Page, Value
from smw_gardener.model.wording import as_sentence, suggestion
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import key_name
from smw_gardener.syntax.kwrl.names import agreement
from smw_gardener.syntax.kwrl.relations import VOTE, Claim
from smw_gardener.wiki.protocol import Directive, Wiki
from smw_gardener.wiki.wikitext import read_page

TEMPLATE = "Gardener vote"
_KEYS = ("page", "annotation", "value", "about")
_LISTED = ", ".join(_KEYS)
_POSITIONS = {"1": "page", "2": "annotation", "3": "value"}


def votes(snapshot: Snapshot, wiki: Wiki, state: State) -> Program:
    """Reads the votes as rows, and a problem for each call that does not count."""
    program, site, outdated = Program(), snapshot.site, snapshot.pages.unread()
    for page, directives in snapshot.pages.directives():
        # A vote on a page that could not be read may be gone. `Unknowns` puts that user's votes in doubt.
        calls = [call for call in directives if call.name == TEMPLATE and page not in outdated]
        cast_at = _cast_by_owner(page, snapshot, wiki, state) if calls and page.namespace == USER else {}
        standing: dict[Claim, Value] = {}
        for call in sorted(calls, key=lambda call: cast_at.get(_key(call), [])):
            try:
                claim, value = _read(call, snapshot.context)
                if page.namespace != USER or "/" in page.name or call.written_on != page:
                    raise BadValue("it must stand on the voter's own user page, and not come through a template")
                if _key(call) not in cast_at:
                    raise BadValue(f"the page's history does not show that {page.name} put it there")
                standing[claim] = value
            except BadValue as error:
                message = as_sentence(f"A vote does not count: {error}")
                program.problems.append(Problem(site.title(call.written_on), message, call.line))
        program.rows += [claim.row(VOTE, page, value) for claim, value in standing.items()]
    program.problems = list(dict.fromkeys(program.problems))
    return program


def _cast_by_owner(page: Page, snapshot: Snapshot, wiki: Wiki, state: State) -> Mapping[str, list[str | int]]:
    """Finds the calls that the page's user added, each with the time. Remembered until the page is edited."""
    reading, note, context = snapshot.pages.reading(page), f"votes {encode(page)}", snapshot.context
    assert reading
    keys = {_key(call) for call in reading.directives if call.name == TEMPLATE}
    stamp, known = digest(reading.revision, sorted(keys)), state.note(note, {})
    if known.get("stamp") != stamp:

        def read(text: str, source: Source) -> set[str]:
            found = read_page(page, peoples_text(text, context.site), context.schema, source)
            return set(map(_key, found.directives))

        edits = Timeline(wiki).edits(reading, keys, read, templates=False)
        own = {
            key: list(order(edit))
            for key, edit in edits.items()
            if user_page(edit.editor, context.site) == page and not is_by_bot(edit, wiki)
        }
        state.set_note(note, known := {"stamp": stamp, "cast": own})
    return dict(known["cast"])


def _key(call: Directive) -> str:
    return digest(content(call))


def _read(call: Directive, context: Context) -> tuple[Claim, Value]:
    said = {_POSITIONS.get(key, key_name(key)): value for key, value in call.arguments.items() if value}
    for key in (key for key in said if key not in _KEYS):
        raise BadValue(f'it has no key "{key}".{suggestion(key, _KEYS) or f" Its keys are {_LISTED}"}')
    for key in (key for key in _KEYS[:3] if key not in said):
        raise BadValue(f'the key "{key}" is missing')
    item, value = context.page(_bare(said["page"])), agreement(said["value"])
    subject = context.page(_bare(said["about"])) if "about" in said else item
    name, colons, typed = _bare(said["annotation"]).partition("::")
    if colons:
        predicate = context.predicate(name)
        return Claim(item, predicate, subject, context.parsed(predicate, typed)), value
    if context.site.page(name).namespace != CATEGORY:
        raise BadValue(f'"{name}" is no annotation. Write one such as Category:Approved or Owner::Anna')
    return Claim(item, IN_CATEGORY, subject, context.category(name)), value


def _bare(text: str) -> str:
    return text.removeprefix("[[").removesuffix("]]").lstrip(":")

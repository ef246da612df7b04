"""Facts on a wiki without SMW: from page text, with templates expanded by the wiki."""

import re
from dataclasses import replace

from smw_gardener.model.facts import HAS_TYPE
from smw_gardener.model.property_types import IMPORTED_FROM
from smw_gardener.wiki.live.api import ApiError
from smw_gardener.wiki.live.reading import shown_data
from smw_gardener.wiki.live.reading.context import Context
from smw_gardener.wiki.live.reading.drafts import Draft, Outcome
from smw_gardener.wiki.protocol import Unread
from smw_gardener.wiki.wikitext import Extracted

# Expansion turns the first into a bare pipe, and parts the second from the arguments that it needs.
_SPOILT_BY_EXPANSION = re.compile(r"\{\{!\}\}|\{\{\s*#declare")


def read(context: Context, drafts: list[Draft]) -> list[Outcome]:
    shown_data.take_from_text(context, drafts)
    context.evaluate(drafts)
    return [_outcome(context, draft, draft.local or Extracted()) for draft in drafts]


def _outcome(context: Context, draft: Draft, local: Extracted) -> Outcome:
    is_exact = not local.gap and any(map(_SPOILT_BY_EXPANSION.search, [draft.text, *context.included_text(draft)]))
    has_calls = local.templates or local.unevaluated or local.gap
    found = local
    is_exact |= local.has_custom_type  # the expanded text would lack what the type's page says
    if has_calls and not is_exact and draft.page.namespace in context.schema.site.semantic_namespaces:
        try:
            found = _expanded(context, draft, local)
        except ApiError as error:
            return Outcome(Unread(draft.page, f"the wiki failed to expand it: {error.info}"), is_settled=False)
    return draft.outcome(
        facts=found.facts,
        rejected=found.rejected,
        gaps=found.gaps,
        templates=tuple(sorted({*draft.reading.templates, *local.consulted})),
        is_settled=not (draft.is_checked and local.gap),  # only the jobs tell which modules an edited module loads
    )


def _expanded(context: Context, draft: Draft, local: Extracted) -> Extracted:
    found = context.expand(draft)
    if any(fact.predicate == IMPORTED_FROM for fact in found.facts):  # the type comes from another page
        types = [fact for fact in local.facts if fact.predicate == HAS_TYPE]
        return replace(found, facts=tuple(dict.fromkeys([*found.facts, *types])))
    return found

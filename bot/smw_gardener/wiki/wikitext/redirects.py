"""Telling a redirect from its text."""

import re
from functools import cache

from smw_gardener.model.languages import language
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import Page


def redirect_target(text: str, site: Site) -> Page | None:
    """The page that the text redirects to, without any section."""
    if not (redirect := _pattern(site.language).match(text)):
        return None
    try:
        return site.page(redirect[1]).base
    except BadValue:
        return None


@cache
def _pattern(code: str) -> re.Pattern[str]:
    words = "|".join(language(code).redirect_words)
    return re.compile(rf"\s*+#(?:{words})\s*+:?\s*+\[\[([^\n|\]]*+)(?:\|.*?)?\]\]", re.I)

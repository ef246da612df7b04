"""What a page has or lacks, as a clause of a generated message. Shared by the notations."""

from smw_gardener.model.messages.phrases import phrase

COMPARISONS = {
    "=": "compare-equal",
    "!=": "compare-unequal",
    "<": "compare-less",
    "<=": "compare-at-most",
    ">": "compare-more",
    ">=": "compare-at-least",
}
"""The message for each operator. They take `left` and `right`."""


def unnamed_page(holds: bool) -> str:
    """Names the subject of a condition, if the reader would not know its variable."""
    return phrase("word-some-page" if holds else "word-no-page")


def is_no_page(page: str) -> bool:
    return page == unnamed_page(holds=False)


def membership(page: str, category: str, holds: bool) -> str:
    if is_no_page(page):
        return phrase("fact-none-in", category=category)
    return phrase("fact-in" if holds else "fact-not-in", page=page, category=category)


def possession(page: str, name: str, value: str, holds: bool) -> str:
    """With no `value`, the clause is about any value of the property."""
    if is_no_page(page):
        return phrase("fact-none-has" if value else "fact-none-has-any", property=name, value=value)
    if value:
        return phrase("fact-has" if holds else "fact-lacks", page=page, property=name, value=value)
    return phrase("fact-has-any" if holds else "fact-lacks-any", page=page, property=name)

"""The least that a LiveWiki needs of its caller: a memory of what it has read."""

from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF
from smw_gardener.model.literals import show
from smw_gardener.model.site import Site
from smw_gardener.model.values import PROPERTY, Record
from smw_gardener.wiki import block_markup
from smw_gardener.wiki.block import Block, Line
from smw_gardener.wiki.live import LiveWiki
from smw_gardener.wiki.protocol import Gone, Reading, Unread, no_progress


def connect(wiki, url=None, **options):
    defaults = {"user": wiki.user, "password": wiki.password, "edit_delay": 0, "retries": 2}
    return LiveWiki(url or wiki.api_url, **defaults | options)


def block(*lines):
    """A block's wikitext, with its newline. A line is `Property::value`, `Category:Name` or `#subobject: …`."""
    parsed = []
    for line in lines:
        subobject, _, rest = line[1:].partition(": ") if line.startswith("#") else ("", "", line)
        name, _, value = rest.partition("::") if "::" in rest else ("", "", rest)
        parsed.append(Line(subobject, name, value))
    return "\n" + block_markup.render(Block(frozenset(parsed)), Site().page("Page"), Site(), {})


class Mirror:
    """Implements `Known`."""

    def __init__(self, live):
        self.live, self.cursor = live, ""
        self.readings, self.unread, self.updated = {}, {}, []

    def sync(self, *, full=False, may_purge=False):
        return self._take(self.live.sync(self, full=full, may_purge=may_purge, progress=no_progress))

    def reread(self, *titles):
        return self._take(self.live.reread(map(self.live.site.page, titles), self))

    def __getitem__(self, title):
        return self.readings[self.live.site.page(title)]

    def __contains__(self, title):
        return self.live.site.page(title) in self.readings

    def facts(self, title):
        """Without SMW's notes on faulty annotations, whose names are hashes. `all_facts` has those too."""
        return {fact for fact in self.all_facts(title) if "#_ERR" not in fact}

    def all_facts(self, title):
        return set(map(self.typed, self[title].facts))

    def typed(self, fact):
        value = show(self.live.site, fact.value)
        text = value if fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF) else f"{fact.predicate.name}::{value}"
        return f"#{fact.subject.subobject}: {text}" if fact.subject.subobject else text

    def summary(self):
        """All that must not depend on the way by which the wiki came to be as it is."""
        return {
            self.live.site.title(page): (
                reading.revision.id, reading.redirect, set(reading.facts), reading.block,
                reading.unstored, set(reading.rejected), reading.directives, reading.protected, reading.gap,
            )
            for page, reading in self.readings.items()
        }  # fmt: skip

    def reading(self, page):
        return self.readings.get(page)

    def stamps(self):
        return {page: reading.stamp for page, reading in self.readings.items()}

    def redirects(self):
        return {page: reading.redirect for page, reading in self.readings.items() if reading.redirect}

    def property_facts(self):
        return [fact for page, reading in self.readings.items() if page.namespace == PROPERTY for fact in reading.facts]

    def including(self, template):
        return [page for page, reading in self.readings.items() if template in reading.templates]

    def mentioning(self, page):
        return [user for user, reading in self.readings.items() if page in self._named(reading)]

    def _named(self, reading):
        values = [fact.value for fact in reading.facts]
        values += [field for value in values if isinstance(value, Record) for field in value.fields]
        values += [each.predicate for each in (*reading.facts, *reading.rejected)]
        titles = {text for line in reading.block.lines for text in (line.value, f"Property:{line.property}")}
        return {*values, *(page for page in self.readings if titles and self.live.site.title(page) in titles)}

    def _take(self, updates):
        self.updated = []
        for update in updates:
            title = self.live.site.title(update.page)
            self.updated.append(title)
            self.unread.pop(title, None)
            match update:
                case Reading():
                    self.readings[update.page] = update
                case Gone():
                    self.readings.pop(update.page, None)
                case Unread():
                    self.unread[title] = update.reason
        return self


def read(wiki, **options):
    """A first read."""
    return Mirror(connect(wiki)).sync(**options)

"""Every value that the bot would write comes back from SMW's store as it was, by either route."""

import os

import pytest

from live import values
from live.mirror import Mirror, connect
from smw_gardener.model.facts import HAS_SUBOBJECT
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.wiki import block_text

COUNT = int(os.environ.get("SMW_GARDENER_TEST_VALUES", 60))


@pytest.mark.parametrize(("language", "seed"), [("en", 1), ("de", 2)])
def test_values_round_trip(new_wiki, proxy_to, language, seed):
    wiki = new_wiki(language=language)
    wiki.fill(values.PROPERTIES)
    proxy = proxy_to(wiki)
    mirror = Mirror(connect(wiki, proxy.api_url)).sync()
    written = values.writable(Schema(mirror.live.site, mirror.property_facts(), Redirects({})), COUNT, seed)
    wiki.import_pages({fact.subject.name: block_text.annotation(line) for fact, line in written})

    def faults(mirror):
        read = {fact: mirror.readings.get(fact.subject.base) for fact, _ in written}
        said = {fact: [f for f in got.facts if f[1] != HAS_SUBOBJECT] if got else None for fact, got in read.items()}
        return [f"{line!r}: {fact} came as {said[fact]}" for fact, line in written if said[fact] != [fact]]

    proxy.reset()
    in_bulk = faults(mirror.sync())
    assert proxy.count("smwbrowse") < COUNT / 2
    proxy.fail("html", "export", times=None)
    by_page = faults(mirror.sync(full=True))
    assert not (in_bulk or by_page), "\n".join(["In bulk:", *in_bulk, "Page by page:", *by_page])

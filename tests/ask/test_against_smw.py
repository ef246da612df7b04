"""`ask` gives the answer of a real SMW, for random queries without negation."""

from random import Random

import pytest

from ask.asking import titles
from ask.random_queries import Maker
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.opening import viewed

ROOMY = "$smwgQMaxSize = 500; $smwgQMaxDepth = 30;"


@pytest.mark.parametrize(("language", "seed"), [("en", 1), ("de", 2)])
def test_random_queries(new_wiki, tmp_path, language, seed):
    wiki, maker = new_wiki(language=language, settings=ROOMY), Maker(Random(seed), language)
    wiki.fill(maker.wiki())
    queries = [maker.query() for _ in range(100)] + [maker.with_depth() for _ in range(15)]
    answers = {query: wiki.ask(query) for query in queries}
    assert sum(map(bool, answers.values())) > len(queries) / 2
    with viewed(Settings(wiki=wiki.api_url, state=tmp_path)) as garden:
        for query, answer in answers.items():
            assert set(titles(garden, query)) == answer, query
        for query in ("[[Near::+]]", "[[Near::+]]|order=desc|offset=2|limit=5"):
            assert titles(garden, query) == list(wiki.api("ask", query=query)["query"]["results"])

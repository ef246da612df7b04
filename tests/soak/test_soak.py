"""Random edits, moves, deletions, changes of type, late jobs and kills. docs/testing.md tells how to run a long one."""

import os

import pytest

from soak.turns import Soak

STEPS = int(os.environ.get("SMW_GARDENER_TEST_SOAK_STEPS", "60"))
SEED = os.environ.get("SMW_GARDENER_TEST_SOAK_SEED", "1")
STEPS_BETWEEN_RESTS = 100


@pytest.mark.parametrize("way", ["block", "data_pages"])
@pytest.mark.parametrize("has_smw", [True, False], ids=["smw", "mediawiki"])
def test_the_bot_comes_to_rest_on_what_a_run_from_scratch_gives(has_smw, way, new_wiki, proxy_to, tmp_path):
    wiki = new_wiki(smw=has_smw, extensions=["ParserFunctions"])
    if not hasattr(wiki, "maintain"):
        pytest.skip("needs a wiki whose jobs wait for the test: set SMW_GARDENER_TEST_MEDIAWIKI (docs/testing.md)")
    soak = Soak(wiki, proxy_to(wiki), tmp_path, SEED, way)
    try:
        for number in range(1, STEPS + 1):
            soak.step()
            if number % STEPS_BETWEEN_RESTS == 0 or number == STEPS:
                soak.settle()
    finally:
        (tmp_path / "steps.log").write_text("\n".join(soak.log), encoding="utf-8")
        print(f"Seed {SEED}: {soak.figures}. The steps are in {tmp_path / 'steps.log'}.")
    assert soak.figures["saves"] > 0

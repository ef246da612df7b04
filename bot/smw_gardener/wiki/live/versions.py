"""The oldest MediaWiki and Semantic MediaWiki that the bot is safe on, and the oldest that it is tested on."""

import re
from typing import NamedTuple

from smw_gardener.wiki.live.failures import ConnectionFailure


class Requirement(NamedTuple):
    product: str
    oldest_safe: str
    oldest_tested: str
    danger: str
    """What would go wrong on a version before the oldest safe one."""

    def refuse_if_unsafe(self, version: str) -> None:
        if is_older(version, self.oldest_safe):
            raise TooOld(
                f"The wiki runs {self.product} {version}, and the bot needs {self.oldest_safe} or newer: "
                f"{self.danger}.",
                f"Upgrade {self.product}, or run the bot on an export of the wiki.",
            )


class TooOld(ConnectionFailure):
    """The wiki's software lacks something that the bot's safety rests on."""


# A save names the revision that it replaces with `baserevid`, which came with 1.35. An older API only warns of a
# parameter that it does not know, and saves.
MEDIAWIKI = Requirement("MediaWiki", "1.35", "1.39", "on an older one, a save could overwrite a person's edit")
# `smwbrowse` came with 3.0. It is the one exact way to read a page's data, and the check on the bulk export.
SMW = Requirement("Semantic MediaWiki", "3.0", "4.2", "an older one cannot tell exactly what it holds about a page")


def mediawiki_version(generator: str) -> str:
    """From what the wiki calls its generator, such as "MediaWiki 1.43.9"."""
    return generator.removeprefix("MediaWiki").strip()


def is_older(version: str, than: str) -> bool:
    """A version that has no number, as that of some builds from source, is not older than any."""
    numbers = _numbers(version)
    return bool(numbers) and numbers < _numbers(than)


def _numbers(version: str) -> tuple[int, ...]:
    found = re.match(r"(\d+)\.(\d+)", version)
    return (int(found[1]), int(found[2])) if found else ()

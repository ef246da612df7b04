"""The peer of a dry run: mwparserfromhell merely parses each page of an export. Run it as a command."""

import sys
from pathlib import Path
from xml.etree.ElementTree import iterparse

import mwparserfromhell


def parse_pages(export: Path) -> None:
    """Parses the last revision of each page, and keeps nothing."""
    text = ""
    for _, element in iterparse(export):
        tag = element.tag.rpartition("}")[2]
        if tag == "text":
            text = element.text or ""
        elif tag == "page":
            mwparserfromhell.parse(text)
            element.clear()


if __name__ == "__main__":
    parse_pages(Path(sys.argv[1]))

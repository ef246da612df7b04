"""The tags of MediaWiki and its common extensions whose content is not read as part of the page."""

WIKITEXT_TAGS = ("ref", "references", "gallery", "poem", "indicator", "tabber")
"""Their content is wikitext, but is parsed apart from the text around them."""
VERBATIM_TAGS = (
    "nowiki", "pre", "syntaxhighlight", "source", "math", "chem", "ce", "templatedata", "score", "timeline", "graph",
    "hiero", "html", "inputbox", "categorytree", "imagemap", "templatestyles", "charinsert", "mapframe", "maplink",
    "display_map", "graphviz", "mermaid", "youtube", "embedvideo", "evlplayer", "vplayer", "seo", "headertabs",
    "subpages", "splist", "smwdoc",
)  # fmt: skip
"""Their content is no wikitext, so neither an annotation nor a block counts there."""

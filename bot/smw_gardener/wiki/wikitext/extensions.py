"""The parser functions of common extensions that are not evaluated, by what they may do to a page's facts.

A function that is in none of these lists may state anything. Some are left out for that reason: `#babel` includes
templates and adds categories, `#interlanguagelink` annotates, and `#lst` and `#dpl` bring in text of other pages.
"""


def _functions(*names: str) -> frozenset[str]:
    return frozenset(f"#{name}" for group in names for name in group.split())


QUERIES = _functions(
    "ask show compound_query sparql",
    "cargo_query cargo_compound_query",
    "display_external_table format_external_table",
)
"""They state only what their `default`, `intro` and `outro` texts and their templates state."""

DISPLAYING = _functions(
    "smwdoc property_link",  # SMW
    "language dir bcp47 special speciale categorytree",  # MediaWiki, CategoryTree
    "default_form forminput formlink formredlink queryformlink autoedit autoedit_rating",  # Page Forms
    "template_params page_name_formula",
    "display_map display_maps display_point display_points display_line google_maps leaflet mapsdoc",  # Maps
    "drilldowninfo drilldownlink",  # Semantic Drilldown
    "calendarstartdate calendarenddate",  # Semantic Result Formats
    "interlanguagelist annotatedlanguage",  # Semantic Interlanguage Links
    "cargo_declare cargo_attach cargo_store cargo_display_map",  # Cargo, which has a store of its own
    "get_web_data get_file_data get_db_data get_ldap_data get_soap_data get_program_data",  # External Data
    "get_external_data get_inline_data clear_external_data",
    "ev evt evu evl vlink",  # EmbedVideo
    "subpages subpagelist splist subpagecount",  # SubPageList
    "widget css seo description2 mermaid network getdisplaytitle",  # extensions that have one function each
)
"""They state nothing. Their arguments are settings, labels or query conditions."""

SHOWING = _functions("info switchtablink")
"""They state nothing themselves, but show their arguments as wikitext."""

PURE = _functions(
    "time timel timef timefl formatdate dateformat rel2abs pad",  # MediaWiki, ParserFunctions
    "regex rmatch rsplit rreplace replaceset number_format urlget external_value recurring_event",
    "coordinates distance finddestination geocode geodistance",  # Maps
)
"""They make a string from their arguments, and do nothing else."""

"""The pages that serve the bot's output: the looks of warnings and reasons, and the way in for data pages."""

from smw_gardener.model.data_pages import DATA_REVISION, DATA_TEMPLATE
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki import block_markup, data_text, escape

_COLOURS = {"error": "#d73333", "warning": "#edab00", "suggestion": "#72777d"}


def output_pages(site: Site) -> dict[Page, str]:
    """Gives each with its wikitext."""
    return look_templates(site) | {
        DATA_TEMPLATE: _template(data_text.template_code(site), "help-data-template", site),
        DATA_REVISION: escape.prose(site.messages.text("help-data-revision")) + "\n{{#set:Has type=Text}}",
    }


def look_templates(site: Site) -> dict[Page, str]:
    """Gives the templates that a block calls."""
    *for_warnings, for_reasons = block_markup.TEMPLATES
    pages = {
        page: _template(_warning(severity, site), "help-warning-template", site)
        for page, severity in zip(for_warnings, block_markup.SEVERITIES, strict=True)
    }
    return pages | {for_reasons: _template(_reasons(site), "help-reasons-template", site)}


def _template(code: str, help_message: str, site: Site) -> str:
    return f"<includeonly>{code}</includeonly><noinclude>{escape.prose(site.messages.text(help_message))}</noinclude>"


def _warning(severity: str, site: Site) -> str:
    """The first argument is the constraint's name, and the second the message."""
    style = f"clear:both;margin:.5em 0;padding:.4em .8em;border:1px solid {_COLOURS[severity]};border-left-width:6px"
    heading = f"<b>{block_markup.label(severity, site)}:</b>"
    return f'<div class="gardener-{severity}" title="{{{{{{1|}}}}}}" style="{style}">{heading} {{{{{{2|}}}}}}</div>'


def _reasons(site: Site) -> str:
    """The argument is the items of a list."""
    return (
        '<div class="gardener-reasons mw-collapsible mw-collapsed" style="clear:both;margin:1em 0;font-size:88%">'
        f'<span style="opacity:.75">{block_markup.label("inferred", site)}</span>'
        '<ul class="mw-collapsible-content">{{{1|}}}</ul></div>'
    )

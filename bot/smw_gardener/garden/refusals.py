"""The reasons for which the bot leaves a page or a line unwritten. Code tells them apart by type, never by text."""

from dataclasses import dataclass
from typing import ClassVar

from smw_gardener.model.wording import counted


@dataclass(frozen=True)
class Refusal:
    """Why something is not written. `str` gives a clause that can follow "because"."""

    template: ClassVar[str]
    has_remedy: ClassVar[bool] = False
    """Whether the text also says what to do."""

    def __str__(self) -> str:
        return self.template.format_map(vars(self))


class MissingPage(Refusal):
    template = "the page does not exist"


class NotWikitext(Refusal):
    template = "the page is not wikitext"


class Redirect(Refusal):
    template = "the page is a redirect"


class Protected(Refusal):
    template = "the page is protected"


@dataclass(frozen=True)
class Denied(Refusal):
    """The wiki keeps the bot's account from this page, as it does from a translation."""

    words: str

    template = "the wiki does not let the bot edit the page: {words}"


class OptedOut(Refusal):
    template = "the page opts out with {{{{nobots}}}} or {{{{bots}}}}"


class InterfacePage(Refusal):
    template = "the page is part of the wiki's interface"


class OutOfScope(Refusal):
    template = "the page is outside the scope in the config"


@dataclass(frozen=True)
class EditWar(Refusal):
    reverts: int

    has_remedy = True

    def __str__(self) -> str:
        fault = f"people keep reverting the bot here ({counted(self.reverts, 'time')}), so it leaves the page alone"
        return f"{fault}; mend the rule or what it rests on, or run this page with a higher --max-reverts"


class EditLoop(Refusal):
    cause: ClassVar[str] = "the bot's own edits would go round in a loop here"
    remedy: ClassVar[str] = "find out why the bot's edit changes what it reads of a page, mend that, and edit this page"

    template = f"{cause}; {remedy}"
    has_remedy = True


class NoDataCall(Refusal):
    template = "the page does not call {{{{Gardener data}}}}"


class BrokenDataTemplate(Refusal):
    template = (
        "Template:Gardener data is missing, or does not bring in the data pages under the config's prefix; "
        "delete it if it is there, and run init --install"
    )
    has_remedy = True


class LongTitle(Refusal):
    template = "the title of its data page would be too long"


class WithheldPage(Refusal):
    template = "the page is withheld, and a data page would show it to everyone"


class VocabularyTerm(Refusal):
    template = "the bot reads its vocabulary and never writes it"


class SpecialProperty(Refusal):
    template = "it is one of SMW's own special properties"


@dataclass(frozen=True)
class ReservedLine(Refusal):
    line: str
    cause: VocabularyTerm | SpecialProperty

    template = "{line} may not be written, as {cause}"


@dataclass(frozen=True)
class DamagedMarkers(Refusal):
    """The bot's text on the page cannot be told from people's."""

    fault_and_remedy: str

    template = "{fault_and_remedy}"
    has_remedy = True


@dataclass(frozen=True)
class UnclosedMarkup(Refusal):
    markup: str
    output: str

    template = "an unclosed {markup} on the page would swallow the {output}; close it"
    has_remedy = True


@dataclass(frozen=True)
class ChangesPeoplesText(Refusal):
    output: str

    template = "the {output} cannot be changed without changing the page's own text"


@dataclass(frozen=True)
class NoRoom(Refusal):
    output: str
    limit: int

    template = "the {output} may have no more than {limit:,} bytes on this page"


@dataclass(frozen=True)
class UnwritableLine(Refusal):
    output: str
    fault: str

    template = "a line in its {output} cannot be kept: {fault}"


@dataclass(frozen=True)
class ReadsBackDifferently(Refusal):
    output: str

    template = "its {output} cannot be written so that it reads back"

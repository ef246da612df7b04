"""Why a line is written, in a few words: for edit summaries, and for the list that readers can open on the page."""

from functools import lru_cache, partial

from smw_gardener.explain.parts import Part, Step
from smw_gardener.explain.sentences import Sentence, joined, plain, said
from smw_gardener.explain.steps import is_builtin
from smw_gardener.explain.words import Words
from smw_gardener.garden.planning.grounds import ground
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.result import Inference
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, Fact
from smw_gardener.model.messages.catalogue import Catalogue, english
from smw_gardener.model.rules import Row
from smw_gardener.model.site import Site
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.model.wording import label, shortened
from smw_gardener.wiki import escape
from smw_gardener.wiki.content import Line

_MAX_VALUE = 300  # characters
_MAX_GROUNDS = 4


def words_for(closure: Closure, messages: Catalogue | None = None) -> Words:
    """Makes what puts the closure's facts and proofs into sentences. `messages` are for those that go on the wiki."""
    site = closure.site
    return Words(partial(label, site), closure.program.constraints, site.language.partition("-")[0] == "en", messages)


def as_wikitext(sentence: Sentence, site: Site, here: Page | None = None) -> str:
    """Marks a sentence up, with links for pages. Properties stay text, as does `here`, which a link would show bold."""
    parts, words = list[str](), ""
    for text, value in sentence:
        if isinstance(value, Page) and value.namespace != PROPERTY and value != here:
            parts += [_prose(words, not parts), _link(site.title(value), text)]
            words = ""
        else:
            words += text
    return "".join([*parts, _prose(words, not parts)])


@lru_cache(maxsize=4096)
def _prose(text: str, is_first: bool) -> str:
    """Escapes text. Only at the start of a line does a space mean anything."""
    markup = escape.prose(text)
    return markup if is_first else markup.replace("&#32;", " ", 1)


_link = lru_cache(maxsize=4096)(escape.link)


class Reasons:
    """Explains inferred lines by the last step of their proof. Wikitext is made only `with_markup`."""

    def __init__(self, closure: Closure, with_markup: bool) -> None:
        self._site, self._words, self._steps = closure.site, words_for(closure), closure.steps(width=5)
        self._with_markup, self._messages = with_markup, closure.site.messages
        self._local_words = words_for(closure, self._messages)

    def of(self, line: Line, fact: Fact) -> tuple[Inference, str]:
        """Gives the inference, and its item in the page's list as wikitext."""
        row, words = Row.of(fact), self._words
        step = self._steps.recorded_once(row)
        name = step.rule.name if step else "stated in a rule file"
        reason = _reason(step, words, english())
        if self._messages.is_plain_english:
            inference = Inference(line, row, name, plain(reason))
        else:
            in_english, reason = plain(reason), _reason(step, self._local_words, self._messages)
            inference = Inference(line, row, name, in_english, plain(reason))
        if not self._with_markup:
            return inference, ""
        short = shortened(line.value, _MAX_VALUE)
        value = words.name(fact.value) if isinstance(fact.value, Page) else said(short)
        what = value if fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF) else said(f"{line.property}: ", value)
        grounds = self._grounds(step) if step and (is_builtin(step.rule) or not step.rule.reason.strip()) else ()
        about = said(words.name(fact.subject), ": ") if line.subobject else ()
        message = "reason-item-grounds" if grounds else "reason-item"
        item = said(about, *self._messages.woven(message, fact=what, reason=reason, grounds=grounds))
        return inference, as_wikitext(item, self._site, fact.subject)

    def _grounds(self, step: Step) -> Sentence:
        """Tells the conditions of the last step, if they are few. A built-in reason has told the schema's."""
        parts = [part for part in step.parts if not (is_builtin(step.rule) and _is_schema(part))]
        if len(parts) > 3 * _MAX_GROUNDS:  # some go unsaid, but not so many
            return ()
        sentences = [sentence for sentence in map(self._ground, parts) if sentence]
        if is_builtin(step.rule) and len(sentences) == 1:  # it would only say the fact in another way
            return ()
        grounds = sentences[-1] if sentences else ()
        if first := joined(sentences[:-1], last=", "):
            grounds = said(*self._messages.woven("list-and", first=first, last=grounds))
        return grounds if len(sentences) <= _MAX_GROUNDS and len(plain(grounds)) <= _MAX_VALUE else ()

    def _ground(self, part: Part) -> Sentence:
        if self._messages.is_original("fact-has"):
            return self._words.part(part)
        return ground(part, self._words, self._messages)


def _reason(step: Step | None, words: Words, messages: Catalogue) -> Sentence:
    if not step:
        return said(messages.text("reason-rule-file"))
    return words.reason(step) or said(messages.text("reason-rule", rule=step.rule.name))


def _is_schema(part: Part) -> bool:
    subject = part.values[1] if isinstance(part, Row) else None
    return not isinstance(subject, Page) or subject.namespace in (CATEGORY, PROPERTY)

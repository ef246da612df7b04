"""Why a line is written, in a few words: for edit summaries, and for the list that readers can open on the page."""

from functools import lru_cache, partial

from smw_gardener.explain.parts import Part, Step
from smw_gardener.explain.sentences import Sentence, joined, plain, said
from smw_gardener.explain.steps import is_builtin
from smw_gardener.explain.words import Words
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.result import Inference
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, Fact
from smw_gardener.model.rules import Row
from smw_gardener.model.site import Site
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.model.wording import label, shortened
from smw_gardener.wiki import escape
from smw_gardener.wiki.content import Line

_MAX_VALUE = 300  # characters
_MAX_GROUNDS = 4


def words_for(closure: Closure) -> Words:
    """Makes what puts the closure's facts and proofs into sentences."""
    site = closure.site
    return Words(partial(label, site), closure.program.constraints, site.language.partition("-")[0] == "en")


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
        self._with_markup = with_markup

    def of(self, line: Line, fact: Fact) -> tuple[Inference, str]:
        """Gives the inference, and its item in the page's list as wikitext."""
        row, words = Row.of(fact), self._words
        step = self._steps.recorded_once(row)
        name = step.rule.name if step else "stated in a rule file"
        own = words.reason(step) if step else said(name)
        reason = own or said(f'rule "{name}"')
        inference = Inference(line, row, name, plain(reason))
        if not self._with_markup:
            return inference, ""
        short = shortened(line.value, _MAX_VALUE)
        value = words.name(fact.value) if isinstance(fact.value, Page) else said(short)
        what = value if fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF) else said(f"{line.property}: ", value)
        grounds = self._grounds(step) if step and (is_builtin(step.rule) or not own) else ()
        about = said(words.name(fact.subject), ": ") if line.subobject else ()
        item = said(about, what, " (", said(reason, ": ", grounds) if grounds else reason, ")")
        return inference, as_wikitext(item, self._site, fact.subject)

    def _grounds(self, step: Step) -> Sentence:
        """Tells the conditions of the last step, if they are few. A built-in reason has told the schema's."""
        parts = [part for part in step.parts if not (is_builtin(step.rule) and _is_schema(part))]
        if len(parts) > 3 * _MAX_GROUNDS:  # some go unsaid, but not so many
            return ()
        sentences = [sentence for sentence in map(self._words.part, parts) if sentence]
        grounds = joined(sentences)
        return grounds if len(sentences) <= _MAX_GROUNDS and len(plain(grounds)) <= _MAX_VALUE else ()


def _is_schema(part: Part) -> bool:
    subject = part.values[1] if isinstance(part, Row) else None
    return not isinstance(subject, Page) or subject.namespace in (CATEGORY, PROPERTY)

"""People who change a small wiki at random, in all the ways that bear on the bot."""

from collections import Counter

from gardening import BLOCK
from smw_gardener.garden.installed.output_pages import output_pages
from smw_gardener.model.site import Site

TITLES = ("Alder", "Birch", "Cedar", "Elm", "Fir", "Hazel", "Larch", "Maple", "Oak", "Rowan", "Help:Yew", "Zürgel")
DATA_PAGES = tuple(f"Project:Gardener/Data/{'12/Yew' if title == 'Help:Yew' else f'0/{title}'}" for title in TITLES)
TEMPLATES = ("Template:Tree", "Template:Plot")
TYPES = ("Number", "Text", "Page")
PROSE = (
    "It grows.",
    "== Größe ==\n* tall\n* old",
    "<!-- a note -->",
    "<nowiki>[[Near::Nothing]]</nowiki>",
    " 木 &amp;",
)
SCHEMA = {
    "Property:Near": ("[[Has characteristic::Symmetric]]", "Close by."),
    "Property:Part of": ("[[Has characteristic::Transitive]]", "[[Inverse of::Property:Has part]]", "A part."),
    "Category:Tree": ("[[Category:Plant]]", "Trees."),
}
RULES = (
    "Tall(x) :- Height(x, h), h > 10.",
    "Measured(x, h) :- Height(x, h), Plant(x).",
    "Lonely(x) :- Tree(x), not Near(x, y).",
    "Free(x) :- Plant(x), not Owns(y, x).",
    "Shaded(x) :- Near(x, y), Tall(y).",
)
CONSTRAINTS = (":- Tree(x), not Height(x, h).", ":- Part_of(x, x).")
ACTS = {
    "edit": 36, "clear_block": 2, "edit_template": 7, "change_type": 4, "change_schema": 4,
    "move": 9, "redirect": 2, "delete": 8, "undelete": 3,
}  # fmt: skip
"""The methods of `People` that make a step, with their weights."""


class People:
    """`done` counts their steps, and those that the wiki refused."""

    def __init__(self, wiki, random, has_data_pages):
        self._wiki, self._random, self._has_data_pages = wiki, random, has_data_pages
        self.done, self.log = Counter(), []

    def first_pages(self):
        pages = {title: texts[0] for title, texts in SCHEMA.items()}
        pages |= dict.fromkeys(("Property:Height", "Property:Measured"), "[[Has type::Number]]")
        pages |= {Site().title(page): text for page, text in output_pages(Site()).items()}
        return pages | {title: self._template() for title in TEMPLATES} | {title: self._text() for title in TITLES[:9]}

    def act(self):
        (name,) = self._random.choices(list(ACTS), ACTS.values())
        for _ in range(3):  # the page may be missing, taken or locked
            if getattr(self, name)():
                self.done[name] += 1
                return
        self.done["refused"] += 1

    def edit(self):
        return self._replace(self._title(), self._text())

    def clear_block(self):
        if self._has_data_pages:
            text = self._random.choice(["", "[[Near::Oak]] [[Category:Tree]]"])
            return self._do("edit", by="Editor", title=self._random.choice(DATA_PAGES), text=text, nocreate=1)
        text = self._wiki.text(title := self._title()) or ""
        return bool(BLOCK.search(text)) and self._do("edit", by="Editor", title=title, text=BLOCK.sub("", text))

    def edit_template(self):
        return self._replace(self._random.choice(TEMPLATES), self._template())

    def change_type(self):
        return self._replace("Property:Height", f"[[Has type::{self._random.choice(TYPES)}]]")

    def mend(self):
        """Gives Height the type that the rules need."""
        self._replace("Property:Height", "[[Has type::Number]]")

    def change_schema(self):
        title = self._random.choice(list(SCHEMA))
        return self._replace(title, self._random.choice(SCHEMA[title]))

    def move(self):
        """A move onto a redirect that leads back to the page is allowed too."""
        pages = self._pages()
        free = [title for title in TITLES if pages[title].get("missing") or pages[title].get("redirect")]
        old = self._random.choice([title for title in TITLES if not pages[title].get("missing")] or TITLES)
        new = self._random.choice(free or TITLES)
        return self._do("move", **{"from": old, "to": new}, noredirect=self._random.choice([None, 1]))

    def redirect(self):
        title, target = self._random.sample(TITLES, 2)
        return self._do("edit", by="Editor", title=title, text=f"#REDIRECT [[{target}]]")

    def delete(self):
        return self._do("delete", title=self._title())

    def undelete(self):
        pages = self._pages()
        missing = [title for title in TITLES if pages[title].get("missing")]
        return bool(missing) and self._do("undelete", title=self._random.choice(missing))

    def _pages(self):
        return {page["title"]: page for page in self._wiki.query(titles="|".join(TITLES), prop="info")["pages"]}

    def _replace(self, title, text):
        """Replaces people's text, and leaves the bot's block after it or before it."""
        found = BLOCK.search(self._wiki.text(title) or "")
        block, is_before = found[0] if found else "", self._random.random() < 0.1
        whole = f"{block.strip()}\n{text}" if block and is_before else text + block
        return self._do("edit", by="Editor", title=title, text=whole)

    def _do(self, action, **params):
        is_done = "error" not in self._wiki.attempt(action, **params)
        if is_done:
            self.log.append(f"{action} {params | {'text': BLOCK.sub(' BLOCK', params.get('text', ''))}}")
        return is_done

    def _title(self):
        return self._random.choice(TITLES)

    def _text(self):
        height = self._random.choice(["4", "12", "30", "tall"])
        parts = [
            f"[[Near::{self._title()}]]",
            f"[[Part of::{self._title()}]]",
            f"[[Owns::{self._title()}]]",
            f"[[Height::{height}]]",
            "[[Category:Tree]]",
            f"{{{{Tree|{height}}}}}",
            f"{{{{Plot|{height}}}}}",
            f"{{{{#subobject:top  branch|Height={height}}}}}",
            *self._random.sample(PROSE, 2),
        ]
        call = "{{Gardener data}}" if self._has_data_pages else ""
        return "\n".join(self._random.sample(parts, self._random.randint(1, 4))) + call

    def _template(self):
        parts = ["[[Height::{{{1}}}]]", "[[Category:Tree]]", f"[[Near::{self._title()}]]", "[[Category:Plant]]"]
        return f"<includeonly>{''.join(self._random.sample(parts, 2))}</includeonly>"

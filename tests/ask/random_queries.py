"""Seeded wikis and queries, in English or German."""

PAGES = ["Alba", "Bern", "Bonn", "Cork", "Graz", "Ölbach", "Pisa", "Riga", "Sète", "Troy", "York", "Zug"]
CATEGORIES = ["Place", "Town", "Port", "Spa", "Ruin"]
LINKS = ["Near", "Twin", "Rival"]
TEXTS = ["red sky", "Red Sea", "sea", "blue", "100% blue", "übel"]

_WORDS = {
    "en": {
        "Category": "Category", "Concept": "Concept", "Help": "Help", "type": "Has type", "sub": "Subproperty of",
        "types": "Number Quantity Date Text Boolean URL Record", "fields": "Has fields", "unit": "Corresponds to",
        "numbers": "-2 0 1.5 7 1,200 1,200.25", "truth": "true no", "parts": "Has subobject",
        "dates": "1900|May 1900|1 May 1900|1900-05-01 18:30|December 31, 1999|2000|300 BC",
    },
    "de": {
        "Category": "Kategorie", "Concept": "Konzept", "Help": "Hilfe", "type": "Datentyp", "sub": "Unterattribut von",
        "types": "Zahl Maß Datum Text Wahrheitswert URL Verbund", "fields": "Hat Komponenten", "unit": "Entspricht",
        "numbers": "-2 0 1,5 7 1.200 1.200,25", "truth": "wahr nein", "parts": "Hat Unterobjekt",
        "dates": "1900|Mai 1900|1. Mai 1900|1900-05-01 18:30|31.12.1999|2000|3. März 1750",
    },
}  # fmt: skip
_TYPED = ["Size", "Area", "Built", "Motto", "Open", "Site", "Poll"]
_ORDERINGS = ["", "", "<", ">", "<<", ">>", "≤", "≥", "!"]


class Maker:
    """With `extended`, queries use what SMW lacks too: negation and aggregates."""

    def __init__(self, random, language="en", extended=False):
        self.random, self.words, self.extended = random, _WORDS[language], extended
        self.titles = [*PAGES, f"{self.words['Help']}:Desk", f"{self.words['Help']}:Index"]
        self.concepts = []

    def wiki(self):
        words, pick = self.words, self.random.choice
        kinds = zip(_TYPED, words["types"].split(), strict=True)
        pages = {f"Property:{name}": f"[[{words['type']}::{kind}]]" for name, kind in kinds}
        pages["Property:Area"] += f" [[{words['unit']}::1 km²]] [[{words['unit']}::100 ha]]"
        pages |= {
            f"Property:{name}": f"[[{words['type']}::{kind}]]" for name, kind in (("Year", "Date"), ("Votes", "Number"))
        }
        pages["Property:Poll"] += f" [[{words['fields']}::Year;Votes]]"
        pages |= {"Property:Twin": f"[[{words['sub']}::Near]]", "Property:Rival": f"[[{words['sub']}::Twin]]"}
        for i, name in enumerate(CATEGORIES[1:], 1):
            pages[f"{words['Category']}:{name}"] = f"[[{words['Category']}:{pick(CATEGORIES[:i])}]]"
        for title in self.titles[:-1]:
            text = [f"[[{words['Category']}:{name}]]" for name in self.random.sample(CATEGORIES, pick([0, 1, 1, 2]))]
            text += [f"[[{name}::{self.value(name)}]]" for name in self.random.choices(LINKS * 2 + _TYPED, k=9)]
            if self.random.random() < 0.3:
                text.append(f"{{{{#subobject:part|Size={self.value('Size')}|Near={self.value('Near')}}}}}")
            if self.random.random() < 0.15:
                text.append(f"{{{{DEFAULTSORT:{pick(PAGES)} two}}}}")
            pages[title] = " ".join(text)
        pages["Old York"] = "#REDIRECT [[York]]"
        for name in ("First", "Second"):
            pages[f"{words['Concept']}:{name}"] = f"{{{{#concept: [[Near::+]] <q>{self.query(1)}</q> }}}}"
            self.concepts.append(name)
        return pages

    def value(self, name):
        pick, words = self.random.choice, self.words
        match name:
            case "Size" | "Votes":
                return pick(words["numbers"].split())
            case "Area":
                return pick(["2 km²", "200 ha", "50 ha", "7 km²", "7"])
            case "Built" | "Year":
                return pick(words["dates"].split("|"))
            case "Motto":
                return pick(TEXTS)
            case "Open":
                return pick(words["truth"].split())
            case "Site":
                return pick(["http://a.example/x", "https://a.example/y", "https://b.example/"])
            case "Poll":
                return f"{self.value('Year')};{self.value('Votes')}"
        return pick([*self.titles, "Nowhere"])

    def query(self, depth=2):
        counts = self.random.choices([1, 1, 2, 2], k=self.random.choice([1, 1, 1, 2]))
        return " OR ".join(" ".join(self.condition(depth) for _ in range(count)) for count in counts)

    def with_depth(self):
        """Alone, since SMW mixes up different depths of one hierarchy within a query."""
        pick = self.random.choice
        link = f"{pick(['Near', '-Near', 'Twin'])}::{self.test('Near')}"
        category = f"{self.words['Category']}:{self._some(lambda: pick(CATEGORIES))}"
        return f"[[{pick([link, category])}|+depth={pick('012')}]]"

    def condition(self, depth):
        pick, chance, words = self.random.choice, self.random.random(), self.words
        if self.extended and self.random.random() < 0.3:
            name = pick(LINKS + _TYPED)
            return pick([f"NOT {self.condition(depth)}", f"[[{name}::!+]]", f"[[count({name})::{self.test('Size')}]]"])
        if chance < 0.2:
            return f"[[{words['Category']}:{self._some(lambda: pick(CATEGORIES))}]]"
        if chance < 0.25 and self.concepts:
            return f"[[{words['Concept']}:{pick(self.concepts)}]]"
        if chance < 0.35:
            titles = self._some(lambda: pick([*self.titles, "Old York", "Unheard of"]))
            return (
                f"[[{titles}]]"
                if chance < 0.3
                else f"[[Near::+]] [[{pick([self.test('Near'), words['Help'] + ':+'])}]]"
            )
        if chance < 0.4 and depth:
            return f"<q>{self.query(depth - 1)}</q>"
        chain = "".join(
            f"{pick([*LINKS, '-Near', words['parts']])}." for _ in range(pick([0, 0, 0, 1]) if depth else 0)
        )
        if chance < 0.7:
            name = pick([*LINKS, "-Twin"])
            value = (
                f"<q>{self.query(depth - 1)}</q>" if depth and chance < 0.55 else self._some(lambda: self.test(name))
            )
            return f"[[{chain}{name}::{value}]]"
        name = pick([*_TYPED, "Poll.Votes"])
        return f"[[{chain}{name}::{pick(['+', *[self._some(lambda: self.test(name.rpartition('.')[2]))] * 5])}]]"

    def test(self, name):
        pick = self.random.choice
        match name:
            case "Size" | "Votes" | "Area":
                return pick([*_ORDERINGS, "in:"]) + self.value(name)
            case "Built" | "Year":
                return pick([*_ORDERINGS, "~", "!~"]) + self.value(name)
            case "Motto":
                return pick([pick(_ORDERINGS) + self.value(name), "~red*", "!~*e", "~?e*", "in:ue"])
            case "Open":
                return pick(["", "!"]) + self.value(name)
            case "Site":
                return pick([self.value(name), "!" + self.value(name), "~*a.example*", "~https://*/y"])
            case "Poll":
                return pick([f"{self.test('Year')};>{self.value('Votes')}", f"?;{self.value('Votes')}"])
        return pick([self.value(name), self.value(name), "Old York", pick("<>") + pick(PAGES), "~B*", "!~*a", "in:or"])

    def _some(self, make):
        return "||".join(make() for _ in range(self.random.choice([1, 1, 2])))

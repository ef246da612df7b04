"""Random programs, each written in LP notation and in clingo's."""

import re

PAGES = ["A", "B", "C", "D"]
# Name, and the sorts of its arguments. A predicate's stratum is its place in the list, divided by three.
PREDICATES = [
    (f"{name}{level}", sorts) for level in range(4) for name, sorts in (("Cat", "p"), ("Rel", "pp"), ("Num", "pn"))
]
VARIABLES = {"p": ["x", "y", "z"], "n": ["m", "n"]}


def fact(rng):
    name, sorts = rng.choice(PREDICATES[: rng.choice([3, 6, 12])])
    return f"{name}({','.join(_constant(rng, sort) for sort in sorts)})"


def rule(rng, is_stratified=True):
    """(LP text, clingo text). Unless it is stratified, it may negate anything, and has no aggregate."""
    index = rng.randrange(len(PREDICATES)) if is_stratified else rng.choice([0, 3, 3, 3, 4, 4, 5, 6, 6])
    lower, up_to = PREDICATES[: index // 3 * 3], PREDICATES[: index // 3 * 3 + 3]
    if not is_stratified:
        lower, up_to = PREDICATES[3:7], PREDICATES[:3] * 3 + PREDICATES[3:7]
    bound = {"p": [], "n": []}
    body = []
    for _ in range(rng.randint(1, 3 if is_stratified else 2)):
        name, sorts = rng.choice(up_to)
        args = [rng.choice(VARIABLES[sort]) if rng.random() < 0.9 else _constant(rng, sort) for sort in sorts]
        for sort, arg in zip(sorts, args, strict=True):
            bound[sort] += [arg] * arg.islower()
        body.append(f"{name}({','.join(args)})")

    def term(sort):
        return rng.choice(bound[sort]) if bound[sort] and rng.random() < 0.9 else _constant(rng, sort)

    body = [(text, text) for text in body]
    while lower and rng.random() < (0.5 if is_stratified else 0.6):
        name, sorts = rng.choice(lower)
        text = f"not {name}({','.join('_' if rng.random() < 0.25 else term(sort) for sort in sorts)})"
        body.append((text, text))
    if is_stratified and lower and rng.random() < 0.3:
        body.append(_aggregate(rng, len(lower) // 3, term("p")))
        body.append(("t < 9", "t < 9, t > -1"))
        bound["n"] += ["t", "t"]
    if rng.random() < 0.3:
        text = f"k = {term('n')} {rng.choice('+-*')} {term('n')}, k < 6, k > -1"
        body.append((text, text))
        bound["n"] += ["k", "k"]
    if rng.random() < 0.3:
        sort = rng.choice("pn")
        text = f"{term(sort)} {rng.choice(['=', '!=', '<', '<=', '>', '>='])} {term(sort)}"
        body.append((text, text))
    name, sorts = PREDICATES[index]
    head = f"{name}({','.join(map(term, sorts))})"
    rng.shuffle(body)
    lp, other = (f"{head} :- {', '.join(texts)}." for texts in zip(*body, strict=True))
    return lp, for_clingo(other)


def _aggregate(rng, levels, page):
    rel, num = f"Rel{rng.randrange(levels)}", f"Num{rng.randrange(levels)}"
    inner = f"{rel}({page},u), {num}(u,v)"
    return rng.choice(
        [
            (f"t = count{{u : {rel}({page},u)}}", f"t = #count{{u : {rel}({page},u)}}"),
            (f"t = count{{v : {inner}}}", f"t = #count{{v : {inner}}}"),
            (f"t = sum{{v : {inner}}}", f"t = #sum{{v,u : {inner}}}"),
            (f"t = min{{v : {num}({page},v)}}", f"t = #min{{v : {num}({page},v)}}"),
            (f"t = max{{v : {inner}}}", f"t = #max{{v : {inner}}}"),
        ]
    )


def _constant(rng, sort):
    return rng.choice(PAGES) if sort == "p" else str(rng.randrange(4))


def for_clingo(text):
    """There the cases are the other way round. Applied again, it gives the LP text back."""
    return re.sub(r"(?<!#)\b(?!not\b)[A-Za-z]", lambda letter: letter[0].swapcase(), text)

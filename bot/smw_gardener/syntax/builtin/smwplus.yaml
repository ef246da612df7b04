# The schema of wikis that come from SMW+. The cardinalities are in schema.yaml and vocabulary.yaml.
rules:
  - name: transitive
    reason: "{p} is transitive"
    rule: "?p(x, z) :- Transitive_properties(p), ?p(x, y), ?p(y, z)."
  - name: symmetric
    reason: "{p} is symmetric"
    rule: "?p(y, x) :- Symmetrical_properties(p), ?p(x, y), namespace(y) >= 0."
  - name: inverse
    reason: "{p} is the inverse of {q}"
    rule: |
      ?q(y, x) :- Is_inverse_of(p, q), ?p(x, y), namespace(y) >= 0, namespace(p) = 102.
      ?p(y, x) :- Is_inverse_of(p, q), ?q(x, y), namespace(y) >= 0, namespace(p) = 102, page(p) = p.

# The pairs of a property are alternatives, and "" is a side that was left open. As in SMW+, a page that does not exist
# is not checked, and the value of a page outside all domains may be in any of the ranges.
constraints:
  - name: Domain
    message: >-
      {x} has a value for {p}, but is in none of the categories that this property is for: {categories}.
      Add the category, or remove the value.
    rule: |
      @pair(p, d, r) :- Has_domain_and_range(p, pair), d = field(pair, 0), r = field(pair, 1).
      @domain(p, d) :- @pair(p, d, _).
      @unused(p, d) :- @domain(p, d), d != "", not @page(d), not ?d(_).
      @fits[p](x, r) :- @pair(p, "", r), ?p(x, _).
      @fits[p](x, r) :- @pair(p, d, r), ?p(x, _), ?d(x).
      @misfit[p](x) :- @domain(p, _), ?p(x, _), not @fits[p](x, _), @page(page(x)).
      :- @misfit[p](x), not @unused(p, _), categories = list{d : @domain(p, d)}.
  - name: Domain
    message: >-
      {x} has a value for {p}, but is in none of the categories that this property is for: {categories}.
      {unused} has no page and no members, so check its spelling on the page of {p}.
    rule: ":- @misfit[p](x), @unused(p, unused), categories = list{d : @domain(p, d)}."
  - name: Range
    message: >-
      {x} has {y} as a value of {p}, but {y} is in none of the categories that are expected there: {categories}.
      Correct the value, or add the category to {y}.
    rule: |
      @expected[p](x, r) :- @fits[p](x, r).
      @expected[p](x, r) :- @misfit[p](x), @pair(p, _, r).
      @in_range[p](x, y) :- @expected[p](x, r), ?p(x, y), ?r(y).
      :- @expected[p](x, _), not @expected[p](x, ""), ?p(x, y), @page(page(y)), not @in_range[p](x, y),
         categories = list{r : @expected[p](x, r)}.

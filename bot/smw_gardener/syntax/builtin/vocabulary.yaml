# What the vocabulary on Property: and Category: pages means. `namespace(y) >= 0` says that y is a page.
rules:
  - name: transitive
    reason: "{p} is transitive"
    rule: '?p(x, z) :- Has_characteristic(p, "Transitive"), ?p(x, y), ?p(y, z).'
  - name: symmetric
    reason: "{p} is symmetric"
    rule: '?p(y, x) :- Has_characteristic(p, "Symmetric"), ?p(x, y), namespace(y) >= 0.'
  - name: inverse
    reason: "{p} is the inverse of {q}"
    rule: |
      ?q(y, x) :- Inverse_of(p, q), ?p(x, y), namespace(y) >= 0.
      ?p(y, x) :- Inverse_of(p, q), ?q(x, y), namespace(y) >= 0.
  - name: property chain
    reason: "{p} is the chain {chain}"
    rule: |
      @link(p, chain, 0, q) :- Has_property_chain(p, chain), q = field(chain, 0).
      @link(p, chain, j, q) :- @link(p, chain, i, _), j = i + 1, q = field(chain, j).
      @path[p](chain, 1, x, y) :- @link(p, chain, 0, q), ?q(x, y).
      @path[p](chain, j, x, z) :- @path[p](chain, i, x, y), @link(p, chain, i, q), ?q(y, z), j = i + 1.
      ?p(x, y) :- Has_property_chain(p, chain), @path[p](chain, length(chain), x, y).
  - name: domain
    reason: "{p} has the domain {c}"
    rule: "?c(x) :- Has_domain(p, c), ?p(x, y)."
  - name: range
    reason: "{p} has the range {c}"
    rule: "?c(y) :- Has_range(p, c), ?p(x, y), namespace(y) >= 0."
  - name: equivalent
    reason: "{a} is equivalent to {b}"
    rule: |
      ?b(x) :- Equivalent_to(a, b), ?a(x).
      ?a(x) :- Equivalent_to(a, b), ?b(x), namespace(a) = 14, page(a) = a.
      ?b(x, y) :- Equivalent_to(a, b), ?a(x, y).
      ?a(x, y) :- Equivalent_to(a, b), ?b(x, y), namespace(a) = 102, page(a) = a.

constraints:
  - name: Functional
    message: "{p} takes one value, but {x} has {n}: {values}. Remove what is wrong."
    rule: |
      @single[p](x) :- Has_characteristic(p, "Functional"), ?p(x, _).
      :- @single[p](x), n = count{y : ?p(x, y)}, n > 1, values = list{y : ?p(x, y)}.
  - name: Max cardinality
    message: "{p} takes at most {most}, but {x} has {n}: {values}. Remove what is wrong."
    rule: |
      @limited[p](x, most) :- Has_max_cardinality(p, most), most >= 0, ?p(x, _).
      :- @limited[p](x, most), n = count{y : ?p(x, y)}, n > most, values = list{y : ?p(x, y)}.
  - name: Inverse functional
    message: "{p} must be unique, but {x} shares the value {y} with {other}."
    # Pages that are known to share a value break the constraint, whatever an unread page says.
    rule: |
      @unique[p](y) :- Has_characteristic(p, "Inverse functional"), ?p(_, y).
      @shared[p](y, n) :- @unique[p](y), n = count_known{x : ?p(x, y)}, n > 1.
      :- ?p(x, y), @shared[p](y, n), n <= 10, ?p(other, y), other != x.
  - name: Inverse functional
    message: "{p} must be unique, but {x} shares the value {y} with ten other pages or more."
    rule: ":- ?p(x, y), @shared[p](y, n), n > 10."
  - name: Asymmetric
    message: "{p} must not hold both ways, but {x} and {y} name each other."
    rule: ':- ?p(x, y), Has_characteristic(p, "Asymmetric"), ?p(y, x).'
  - name: Irreflexive
    message: "{x} must not be its own value of {p}."
    rule: ':- ?p(x, x), Has_characteristic(p, "Irreflexive").'
  - name: Acyclic
    message: "{p} must not run in a circle, but it leads from {x} to {y} and back."
    rule: |
      @reaches[p](x, y) :- Has_characteristic(p, "Acyclic"), ?p(x, y).
      @reaches[p](x, z) :- @reaches[p](x, y), ?p(y, z).
      :- ?p(x, y), @reaches[p](y, x).
  - name: Expects subject in
    message: "{x} has a value for {p}, which is meant for pages in {c}."
    rule: ":- ?p(x, _), Expects_subject_in(p, c), not ?c(x)."
  - name: Expects value in
    message: "{x} has {y} as a value of {p}, but {y} is not in {c}."
    rule: ":- ?p(x, y), Expects_value_in(p, c), not ?c(y)."
  - name: Requires property
    message: "{x} is in {c}, so it needs a value for {p}."
    rule: ":- ?c(x), Requires_property(c, p), not ?p(x, _)."
  - name: Disjoint categories
    message: "{x} is in both {a} and {b}, which exclude each other."
    rule: |
      @disjoint(a, b) :- Disjoint_with(a, b), a <= b.
      @disjoint(b, a) :- Disjoint_with(a, b), a > b.
      :- ?a(x), @disjoint(a, b), ?b(x).
  - name: Disjoint properties
    message: "{x} has the value {y} for both {a} and {b}, which exclude each other."
    rule: ":- ?a(x, y), @disjoint(a, b), ?b(x, y)."

# Checks of the schema itself, and the minimum cardinality, which holds only while the schema can be met.
constraints:
  - name: Category cycle
    message: "{c} is in {d}, which is itself below {c}. Remove one of the category links in this circle."
    rule: ":- @stated['Property:Subcategory of'](c, d), c != d, Subcategory_of(d, c)."
  - name: Property cycle
    message: '{p} is a subproperty of {q}, which is itself below {p}. Remove one "Subproperty of" in this circle.'
    rule: ":- @stated['Property:Subproperty of'](p, q), p != q, Subproperty_of(q, p)."

  - name: Impossible cardinality
    message: "{p} has the cardinality {n}, but no page can have fewer than 0 values. Use 0 or more."
    rule: |
      :- Has_min_cardinality(p, n), n < 0, namespace(p) = 102.
      :- Has_max_cardinality(p, n), n < 0, namespace(p) = 102.
  - name: Impossible cardinality
    message: "No page can meet the cardinalities of {p}: at least {least}, and at most {most}. Change one of them."
    rule: |
      @most(p, n) :- Has_max_cardinality(p, n), n >= 0.
      @most(p, 1) :- Has_characteristic(p, "Functional").
      @impossible(p, p) :- Has_min_cardinality(p, least), @most(p, most), least > most, namespace(p) = 102.
      :- @impossible(p, p), least = max{n : Has_min_cardinality(p, n)}, most = min{n : @most(p, n)}.
  - name: Impossible cardinality
    message: >-
      No page can meet the cardinalities of {p}: it needs at least {least}, and its superproperty {q} takes at most
      {most}. Change one of them.
    rule: |
      @impossible(p, q) :- Has_min_cardinality(p, least), Subproperty_of(p, q), p != q, @most(q, most), least > most.
      :- @impossible(p, q), p != q, least = max{n : Has_min_cardinality(p, n)}, most = min{n : @most(q, n)}.

  - name: Min cardinality
    message: "{x} is in {c}, so it needs a value for {p} (at least {least})."
    rule: |
      @least(p, n) :- Has_min_cardinality(p, n), n > 0, not @impossible(p, _).
      @needed(p, n, c) :- @least(p, n), Expects_subject_in(p, c).
      @needed(p, n, c) :- @least(p, n), Has_domain(p, c).
      @needed(p, n, c) :- @least(p, n), @pair(p, c, _).
      :- ?c(x), @needed(p, least, c), not ?p(x, _), @page(page(x)).
  - name: Min cardinality
    message: "{p} needs at least {least} values, but {x} has {n}: {values}."
    rule: |
      @several[p](x, least) :- @least(p, least), least > 1, ?p(x, _).
      :- @several[p](x, least), n = count{y : ?p(x, y)}, n < least, values = list{y : ?p(x, y)}.

  - name: Unusable limit
    message: '"{text}" cannot be a limit of {p}. The property must take numbers, quantities or dates, and the limit be one.'
    rule: |
      @limit(p, text) :- Expects_minimum(p, text).
      @limit(p, text) :- Expects_maximum(p, text).
      @usable(p, text) :- @limit(p, text), _ = limit(p, text, today).
      :- @limit(p, text), namespace(p) = 102, not @usable(p, text).

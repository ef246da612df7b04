# Entailment rule 7 of Bao, Ding and Hendler: a category that is used as a value stands for its superclasses too.
rules:
  - name: category value
    reason: "{c} is a subcategory of {d}"
    rule: |
      ?p(x, d) :- ?p(x, c), Subcategory_of(c, d), c != d, is_vocabulary(p) = false.
      ?p(x, lifted) :- @field(p, i), ?p(x, values), c = field(values, i), Subcategory_of(c, d), c != d,
                       lifted = with_field(values, i, d), is_vocabulary(p) = false.

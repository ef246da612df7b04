# Entailment rules 1 to 6 of Bao, Ding and Hendler. Facts are kept under the targets of redirects, so equality needs no rule.
rules:
  - name: subproperty chain
    reason: "{p} is a subproperty of {q}"
    rule: Subproperty_of(p, r) :- Subproperty_of(p, q), p != q, Subproperty_of(q, r), q != r.
  - name: subproperty
    reason: "{p} is a subproperty of {q}"
    rule: "?q(x, y) :- ?p(x, y), Subproperty_of(p, q), p != q."
  - name: subcategory
    reason: "{c} is a subcategory of {d}"
    rule: "?d(x) :- ?c(x), Subcategory_of(c, d), c != d."
  - name: subcategory chain
    reason: "{c} is a subcategory of {d}"
    rule: Subcategory_of(c, e) :- Subcategory_of(c, d), c != d, Subcategory_of(d, e), d != e.
  - name: own subproperty
    reason: every property is a subproperty of itself
    rule: Subproperty_of(p, p) :- @named(p), namespace(p) = 102.
  - name: own subcategory
    reason: every category is a subcategory of itself
    rule: Subcategory_of(c, c) :- @named(c), namespace(c) = 14.

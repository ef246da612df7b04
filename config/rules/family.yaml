# Rules for a wiki of family history. Born and Died have the type Date.
rules:
  - name: siblings
    rule: Sibling(x, y) :- Parent(x, p), Parent(y, p), x != y.
    reason: "both are children of {p}"
  - name: ancestors
    rule: |
      Ancestor(x, y) :- Parent(x, y).
      Ancestor(x, z) :- Ancestor(x, y), Parent(y, z).

constraints:
  - name: born before death
    property: Born
    at_most: Died
    max: today
    severity: error
  - name: older than a parent
    rule: ":- Parent(child, parent), Born(child, first), Born(parent, second), before(first, second) = true."
    message: "{child} was born before {parent}, who is named as a parent."
  - name: two parents at most
    property: Parent
    max_count: 2

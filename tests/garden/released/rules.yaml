rules:
  - name: low
    rule: Low(x) :- Height(x, h), h < 5.
constraints:
  - name: Height is known
    if: "[[Category:Building]]"
    require: "[[Height::+]]"

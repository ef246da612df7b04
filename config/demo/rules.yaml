# The rules of the demo. More come from the wiki's own Property: and Category: pages.
rules:
  - name: unowned
    if: "[[Category:Task]] [[Status::open]] NOT [[Owner::+]]"
    then: "[[Category:Unowned task]]"
  - name: overdue
    reason: it was due on {d}
    rule: Overdue_task(t) :- Task(t), Status(t, "open"), Due(t, d), d < today.
  - name: affects
    reason: "it concerns {part}, which is part of {whole}"
    rule: Affects(t, whole) :- Concerns(t, part), Part_of(part, whole), Status(t, "open").
  - name: open tasks
    reason: counted from the tasks that affect it
    rule: "Open_tasks(v, n) :- Vessel(v), n = count{t : Affects(t, v)}."

constraints:
  - name: open tasks have a date
    if: "[[Category:Task]] [[Status::open]]"
    require: "[[Due::+]]"
    severity: suggestion

# Rules for a wiki that tracks tasks. Due has the type Date, and Open tasks the type Number.
rules:
  - name: unowned
    if: "[[Category:Task]] NOT [[Owner::+]]"
    then: "[[Category:Unowned task]]"
  - name: overdue
    if: "[[Category:Task]] [[Due::<<today]] NOT [[Status::Done]]"
    then: "[[Category:Overdue task]]"
  - name: open tasks
    rule: "Open_tasks(p, n) :- Project(p), n = count{t : Task(t), Part_of(t, p), not Status(t, Done)}."

constraints:
  - name: one known status
    if: "[[Category:Task]]"
    property: Status
    one_of: [Open, Blocked, Done]
    min_count: 1
    max_count: 1
  - name: done too early
    rule: ":- Status(task, Done), Depends_on(task, other), not Status(other, Done)."
    message: "{task} is done, but it depends on {other}, which is not."

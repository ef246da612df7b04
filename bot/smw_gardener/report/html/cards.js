// What each list is made of: its filters, the words that a search looks at, and how an item is drawn.

const SEVERITIES = ["error", "warning", "suggestion"];
const CHANGES = { added: "adds a fact", removed: "removes a fact", cleared: "clears a warning" };
const LINES_AT_ONCE = 40;
const changeOf = (line) => CHANGES[texts[line[0]]] ?? "adds a warning";
const severityOf = (violation) => SEVERITIES.indexOf(texts[violation.severity]);
const byNamespace = { key: "namespace", all: "All namespaces", of: (item) => [texts[item.space]] };

const LISTS = {
  edits: {
    noun: "edit",
    empty: "No page needs an edit.",
    filters: [
      { key: "rule", all: "All rules", of: (edit) => edit.lines.map((line) => texts[line[2]]) },
      { key: "change", all: "All changes", of: (edit) => edit.lines.map(changeOf) },
      { key: "status", all: "Any status", of: (edit) => [texts[edit.status]] },
      byNamespace,
    ],
    words: (edit) => [edit.title, edit.error, ...edit.lines.flatMap((line) => line.slice(1, 4))],
    draw: editCard,
  },
  violations: {
    noun: "violation",
    empty: "No page breaks a constraint.",
    order: (a, b) => severityOf(a) - severityOf(b) || texts[a.constraint].localeCompare(texts[b.constraint]),
    filters: [
      { key: "constraint", all: "All constraints", of: (violation) => [texts[violation.constraint]] },
      { key: "severity", all: "All severities", of: (violation) => [texts[violation.severity]] },
      byNamespace,
    ],
    words: (violation) => [violation.title, violation.constraint, violation.message],
    group: (violation) => `${violation.severity} ${violation.constraint}`,
    heading: (violation) => [texts[violation.constraint], badge(texts[violation.severity], texts[violation.severity])],
    draw: (violation) =>
      row(texts[violation.severity], pageLink(texts[violation.title]), texts[violation.message], violation.proof),
  },
  unwritten: {
    noun: "fact",
    empty: "All that follows has a place.",
    order: (a, b) => a.reason - b.reason,
    filters: [byNamespace],
    words: (item) => [item.title, item.fact, item.reason],
    group: (item) => item.reason,
    heading: (item) => [`Not written: ${texts[item.reason]}`],
    draw: (item) => row("absent", pageLink(texts[item.title]), element("code", "", texts[item.fact]), -1),
  },
  doubts: {
    noun: "item",
    empty: "Nothing that is on a page, or that is known to follow, is in doubt.",
    filters: [{ key: "cause", all: "All causes", of: (item) => [texts[item.source]] }, byNamespace],
    words: (item) => [item.title, item.fact, item.message, item.source, item.reason],
    group: (item) => `${item.source} ${item.reason}`,
    heading: ({ page, source, reason }) => [
      element("span", "", "Because of ", page ? pageLink(texts[page]) : texts[source]),
      element("span", "cause", texts[reason]),
    ],
    draw: ({ title, fact, message, outcome }) => {
      const what = fact ? element("code", "", texts[fact]) : `Warning: ${texts[message]}`;
      return row("doubt", pageLink(texts[title]), [what, " ", badge("", texts[outcome])], -1);
    },
  },
  problems: {
    noun: "problem",
    empty: "No problems.",
    filters: [],
    words: (problem) => [problem.place, problem.message],
    group: () => "",
    heading: () => ["For a person to look at"],
    draw: ({ title, place, message }) =>
      row("warning", title ? pageLink(texts[title], texts[place]) : texts[place], texts[message], -1),
  },
};

function badge(tone, text) {
  return element("span", `badge ${tone}`, text);
}

function row(tone, what, why, proof, isTried) {
  const words = element("span", "words", element("span", "what", what), " ", element("span", "why", why));
  const content = [mark(tone), words, isTried && badge("what-if", "what if")];
  if (proof < 0) return element("div", `row ${tone}`, content);
  return disclosure("line", element("span", `row ${tone}`, content, element("span", "opener", "Why")), () => proofOf(proof));
}

function editRow([change, what, , reason, proof, isTried]) {
  const isFact = texts[change] === "added" || texts[change] === "removed";
  return row(texts[change], isFact ? element("code", "", texts[what]) : texts[what], texts[reason], proof, isTried);
}

function editCard(edit, { opensDiffs }) {
  const count = (...changes) => edit.lines.filter((line) => changes.includes(texts[line[0]])).length;
  const [added, removed, warned, status] = [count("added"), count("removed"), count(...SEVERITIES), texts[edit.status]];
  const heading = element(
    "h3", "", pageLink(texts[edit.title]),
    added && badge("added", `+${number(added)}`),
    removed && badge("removed", `−${number(removed)}`),
    warned && badge("warning", counted(warned, "warning")),
    status !== "planned" && badge(status === "failed" ? "error" : "", status),
  );
  const rest = edit.lines.slice(LINES_AT_ONCE);
  const summary = element("p", "edit-summary", element("b", "", "Summary: "), texts[edit.summary]);
  return element(
    "article", "card", heading,
    edit.error && element("p", "alert", `Not saved: ${texts[edit.error]}`),
    edit.lines.slice(0, LINES_AT_ONCE).map(editRow),
    !edit.lines.length && element("div", "row quiet", texts[edit.summary]),
    rest.length && disclosure("aside", counted(rest.length, "more line"), () => element("div", "", rest.map(editRow))),
    disclosure("aside changes", "Diff", () => element("div", "", summary, diffOf(edit.diff)), opensDiffs),
  );
}


// Proof trees. An entry is [kind, sentence, source, rule, children]; see tables.py.

const KINDS = {
  asserted: "stated by a person", inferred: "inferred", absent: "absent", check: "holds", holds: "holds",
  stops: "fails here", note: "note", change: "change",
};
const OPENED_AT_ONCE = 14; // a proof of at most so many lines is shown in full

function proofOf(root) {
  const isSmall = linesUnder(root, OPENED_AT_ONCE) <= OPENED_AT_ONCE;
  const hint = data.hasOneProof && element("p", "quiet", "One proof is shown. smw-gardener explain looks for all.");
  return element("div", "proof", branches(root, isSmall, true), hint);
}

function linesUnder(index, most) {
  const pending = [index];
  for (const next of pending) {
    if (pending.length > 2 * most) return Infinity;
    pending.push(...data.entries[next][4]);
  }
  return pending.filter((one) => data.entries[one][3] < 0).length - 1;
}

function branches(index, isOpen, isTop) {
  const items = data.entries[index][4].map((child, place) => element("li", "", branch(child, place, isOpen, isTop)));
  return element("ul", "", items);
}

function branch(index, place, isOpen, isTop) {
  const [kindText, says, source, rule, children] = data.entries[index];
  const kind = texts[kindText];
  if (rule >= 0) return step(index, place, isOpen, isTop);
  if (kind === "changes") return [element("p", "lead", sentence(says)), branches(index, isOpen, false)];
  const origin = source && element("span", "source", sentence(source));
  const line = [mark(kind, KINDS[kind]), element("span", "says", sentence(says), " ", origin)];
  if (!children.length) return element("div", `entry ${kind}`, line);
  return disclosure("", element("span", `entry ${kind}`, line), () => branches(index, isOpen, false), isOpen);
}

function step(index, place, isOpen, isTop) {
  const [kind, reason, , rule] = data.entries[index];
  const [name, where, page, text] = data.rules[rule].map((n) => texts[n]);
  const word = texts[kind] === "failure" ? "not by " : `${place ? "or " : ""}${reason.length ? "because " : "by "}`;
  const origin = element("span", "source", reason.length && `${name}, `, page ? pageLink(page, where) : where);
  const lead = element("p", "lead", element("b", "", word), reason.length ? sentence(reason) : name, " ", origin);
  return [lead, isTop && text && element("pre", "", text), branches(index, isOpen, false)];
}


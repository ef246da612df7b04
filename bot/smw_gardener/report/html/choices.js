// What the admin has ticked and dismissed, the cards on which that is done, and the rule file that comes of it.

const adopted = new Set([...data.rules, ...data.constraints].filter((item) => item.grade === "sure"));
const dismissed = new Set();
const MAX_LISTED = 200;

function ruleFile() {
  const section = (name) => `\n${name}:\n${data[name].filter((item) => adopted.has(item)).map((item) => item.yaml).join("\n")}`;
  const head = '# Chosen from what "smw-gardener suggest" found. Name this file under "rules:" in the config.\n';
  return `${head}${section("rules")}${section("constraints")}\ndismissed:\n${[...dismissed].map((item) => item.dismissal).join("")}`;
}

function listed(heading, items, line, total = items.length) {
  if (!items.length) return [];
  const shown = items.slice(0, MAX_LISTED).map((item) => element("li", "", line(item)));
  const rest = total > shown.length && element("li", "quiet", `… and ${number(total - shown.length)} more`);
  return [element("h4", "", heading), element("ul", "", shown, rest)];
}

function grounds(item) {
  const statement = ({ title, fact }) => [pageLink(title), ": ", element("code", "", fact)];
  const link = (title) => pageLink(title);
  return element(
    "div", "proof",
    listed("It would add", item.facts ?? [], statement, item.adds),
    listed("Pages to mend", item.breaks ?? item.titles ?? [], link),
    listed("Examples that bear it out", item.examples ?? [], statement),
    item.yaml && [element("h4", "", "In the rule file"), element("pre", "", item.yaml.replace(/^ {2}(#.*\n)?/gm, ""))],
    item.wikitext && [element("h4", "", "Or on ", pageLink(item.wikitext_page)), element("pre", "", item.wikitext)],
  );
}

function choiceCard(item, onChange) {
  const box = item.yaml && Object.assign(element("input"), { type: "checkbox" });
  const dismiss = Object.assign(element("button", "link"), { type: "button" });
  const badge = element("span", `badge ${item.grade ?? "slip"}`, item.grade ?? item.kind);
  const card = element(
    "article", "card choice",
    element("h3", "", element(box ? "label" : "span", box ? "" : "words", box, element("span", "words", item.text)), badge, dismiss),
    element("p", "why", item.figures ?? item.mend),
    disclosure("aside", item.yaml ? "Pages and wikitext" : counted(item.titles.length, "page"), () => grounds(item)),
  );
  const show = () => {
    if (box) box.checked = adopted.has(item);
    card.classList.toggle("dismissed", dismissed.has(item));
    dismiss.textContent = dismissed.has(item) ? "Bring back" : "Dismiss";
  };
  const toggle = (set, other) => () => {
    if (!set.delete(item)) set.add(item);
    other.delete(item);
    show();
    onChange();
  };
  if (box) box.addEventListener("change", toggle(adopted, dismissed));
  dismiss.addEventListener("click", toggle(dismissed, adopted));
  show();
  return card;
}

function profileCard({ category, members, properties }) {
  const row = (tag, ...cells) => element("tr", "", cells.map((cell) => element(tag, "", cell)));
  const rows = properties.map(({ name, type, pages, values, commonest }) => {
    const meter = Object.assign(element("meter"), { max: members, value: pages });
    const share = [meter, `${Math.floor((100 * pages) / members)}%`];
    return row("td", pageLink(`Property:${name}`, name), type, share, number(values), commonest.join("; "));
  });
  const heading = element("h3", "", pageLink(category), element("span", "quiet", counted(members, "page")));
  const table = rows.length && element("table", "", row("th", "Property", "Type", "Pages that have it", "Values", "Commonest"), rows);
  return element("article", `card profile${table ? "" : " grouped"}`, heading, table);
}

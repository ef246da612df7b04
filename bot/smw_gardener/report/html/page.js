// Tabs, search, filters and keys. A list is drawn a page at a time, however long it is.

const PAGE_SIZE = 50;
const $ = (id) => document.getElementById(id);
const tabs = [...document.querySelectorAll("[role=tab]")];
const view = { tab: "", chosen: {}, found: [], drawn: 0 };
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("_", " ").toLowerCase();

function matching(name) {
  const list = LISTS[name];
  const words = folded($("search").value).split(/\s+/).filter(Boolean);
  const filters = name === view.tab ? list.filters.filter((filter) => view.chosen[filter.key]) : [];
  const isTriedOnly = $("tried")?.checked;
  return data[name].filter((item) => {
    if (isTriedOnly && item.tried === 0) return false;
    if (!filters.every((filter) => filter.of(item).includes(view.chosen[filter.key]))) return false;
    if (words.length) item.haystack ??= folded(list.words(item).map((n) => texts[n]).join("\n"));
    return words.every((word) => item.haystack.includes(word));
  });
}

function refresh() {
  for (const tab of tabs) {
    const found = matching(tab.dataset.tab);
    tab.querySelector(".count").textContent = number(found.length);
    if (tab.dataset.tab === view.tab) view.found = found;
  }
  const [list, total] = [LISTS[view.tab], data[view.tab].length];
  const isFiltered = view.found.length < total;
  $("status").firstChild.textContent = !total ? list.empty : isFiltered ? `${number(view.found.length)} of ${counted(total, list.noun)}.` : "";
  $("clear").hidden = !isFiltered;
  $("list").replaceChildren();
  view.drawn = 0;
  drawMore();
}

function drawMore() {
  const list = LISTS[view.tab];
  const end = Math.min(view.drawn + PAGE_SIZE, view.found.length);
  for (let i = view.drawn; i < end; i++) {
    const item = view.found[i];
    if (list.group && (!i || list.group(item) !== list.group(view.found[i - 1]))) {
      const size = view.found.filter((other) => list.group(other) === list.group(item)).length;
      const heading = element("h3", "", list.heading(item), element("span", "quiet", counted(size, list.noun)));
      $("list").append(element("article", "card grouped", heading));
    }
    (list.group ? $("list").lastChild : $("list")).append(list.draw(item, { opensDiffs: $("diffs").checked }));
  }
  view.drawn = end;
  $("more").hidden = end === view.found.length;
  $("more").textContent = `Show more (${number(view.found.length - end)} left)`;
}

function selectFor(filter) {
  const counts = new Map();
  for (const item of data[view.tab]) {
    for (const value of new Set(filter.of(item))) if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  if (counts.size < 2 && !view.chosen[filter.key] && [...counts.values()].every((n) => n === data[view.tab].length)) return "";
  const select = element("select", "", new Option(filter.all, ""));
  for (const value of [...counts.keys()].sort()) select.add(new Option(`${value} (${number(counts.get(value))})`, value));
  select.value = view.chosen[filter.key] ?? "";
  select.setAttribute("aria-label", `Filter by ${filter.key}`);
  select.addEventListener("change", () => {
    view.chosen[filter.key] = select.value;
    refresh();
  });
  return select;
}

function showTab(name, chosen = {}) {
  Object.assign(view, { tab: name, chosen });
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab.dataset.tab === name);
    tab.tabIndex = tab.dataset.tab === name ? 0 : -1;
  }
  $("list").setAttribute("aria-labelledby", `tab-${name}`);
  $("diffs-label").hidden = name !== "edits";
  $("selects").replaceChildren(...LISTS[name].filters.map(selectFor));
  refresh();
}

function moveFocus(by) {
  const lines = () => [...$("list").querySelectorAll("summary")].filter((line) => !line.parentNode.parentNode.closest("details:not([open])"));
  const place = lines().indexOf(document.activeElement.closest("summary"));
  if (place + by >= lines().length) drawMore();
  lines()[Math.max(place + by, 0)]?.focus();
}

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  $("theme").textContent = isDark ? "Light" : "Dark";
  $("theme").setAttribute("aria-label", `Switch to the ${isDark ? "light" : "dark"} theme`);
}

tabs.forEach((tab, place) => {
  tab.addEventListener("click", () => showTab(tab.dataset.tab));
  tab.addEventListener("keydown", (event) => {
    const next = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    tabs.at(next % tabs.length).focus();
    tabs.at(next % tabs.length).click();
  });
});
for (const bar of document.querySelectorAll(".bars button")) {
  bar.addEventListener("click", () => {
    showTab(bar.dataset.tab, { [bar.dataset.filter]: bar.dataset.name });
    $(`tab-${bar.dataset.tab}`).focus();
  });
}
document.addEventListener("keydown", (event) => {
  const isTyping = event.target.matches("input[type=search], select");
  const action = { "/": () => $("search").focus(), j: () => moveFocus(1), k: () => moveFocus(-1) }[event.key];
  if (event.key === "Enter" && event.target === $("search")) moveFocus(1);
  else if (action && !isTyping && !event.ctrlKey && !event.metaKey && !event.altKey) action();
  else return;
  event.preventDefault();
});
$("search").addEventListener("input", refresh);
$("tried")?.addEventListener("change", refresh);
$("diffs").addEventListener("change", () => {
  for (const diff of document.querySelectorAll("details.changes")) diff.open = $("diffs").checked;
});
$("more").addEventListener("click", () => {
  const known = $("list").querySelectorAll("summary").length;
  drawMore();
  $("list").querySelectorAll("summary")[known]?.focus();
});
$("clear").addEventListener("click", () => {
  $("search").value = "";
  if ($("tried")) $("tried").checked = false;
  showTab(view.tab);
  $("search").focus();
});
$("theme").addEventListener("click", () => setTheme(document.documentElement.dataset.theme !== "dark"));

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));
setTheme(prefersDark.matches);
for (const [name, list] of Object.entries(LISTS)) if (list.order) data[name].sort(list.order);
showTab((tabs.find((tab) => data[tab.dataset.tab].length) ?? tabs[0]).dataset.tab);

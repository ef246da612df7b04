// The tabs, the search and the buttons of the page of suggestions.

const $ = (id) => document.getElementById(id);
const tabs = [...document.querySelectorAll("[role=tab]")];
const BATCH = 20;
const view = { tab: "", most: BATCH };

function matching(name) {
  const words = $("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  if (!words.length) return data[name];
  const textOf = (value) => (value && typeof value === "object" ? Object.values(value).map(textOf).join(" ") : String(value));
  return data[name].filter((item) => {
    const text = textOf(item).toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

function showChosen() {
  $("chosen").textContent = `${number(adopted.size)} ticked, ${number(dismissed.size)} dismissed`;
}

function show(tab, most = BATCH) {
  Object.assign(view, { tab, most });
  for (const each of tabs) {
    each.setAttribute("aria-selected", each.dataset.tab === tab);
    each.querySelector(".count").textContent = number(matching(each.dataset.tab).length);
  }
  const items = matching(tab);
  const cards = items.slice(0, most).map((item) => (tab === "profiles" ? profileCard(item) : choiceCard(item, showChosen)));
  $("list").setAttribute("aria-labelledby", `tab-${tab}`);
  $("list").replaceChildren(...(cards.length ? cards : [element("p", "quiet", "Nothing here.")]));
  $("more").hidden = items.length <= most;
  $("more").textContent = `Show more of ${number(items.length)}`;
}

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  $("theme").textContent = isDark ? "Light" : "Dark";
}

for (const tab of tabs) tab.addEventListener("click", () => show(tab.dataset.tab));
$("search").addEventListener("input", () => show(view.tab));
$("more").addEventListener("click", () => show(view.tab, view.most + 5 * BATCH));
$("theme").addEventListener("click", () => setTheme(document.documentElement.dataset.theme !== "dark"));
$("save").addEventListener("click", () => {
  const href = URL.createObjectURL(new Blob([ruleFile()], { type: "application/yaml" }));
  Object.assign(element("a"), { href, download: "suggested.yaml" }).click();
});

setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
showChosen();
show((tabs.find((tab) => data[tab.dataset.tab].length) ?? tabs[0]).dataset.tab);

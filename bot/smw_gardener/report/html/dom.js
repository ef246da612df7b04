// The data, and the only ways in which it gets into the page: as text nodes, and as links to the wiki.

const data = JSON.parse(document.getElementById("data").textContent);
const texts = data.texts;

function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  made.append(...children.flat().filter(Boolean));
  return made;
}

function pageLink(title, label = title) {
  if (!data.address) return element("span", "page", label);
  const link = element("a", "page", label);
  const path = encodeURIComponent(title.split("#")[0].replaceAll(" ", "_")).replace(/%3A|%2F/g, decodeURIComponent);
  link.href = data.address.replace("$1", () => path);
  link.target = "_blank";
  return link;
}

function sentence(numbers) {
  return numbers.map((n) => {
    if (n >= 0) return texts[n];
    const [label, title, isProperty] = data.links[~n];
    const link = pageLink(texts[title], texts[label]);
    link.classList.toggle("property", isProperty && label !== title);
    return link;
  });
}

function mark(kind, label = kind) {
  const made = element("span", `mark ${kind}`);
  made.setAttribute("role", "img");
  made.setAttribute("aria-label", label);
  made.title = label;
  return made;
}

// What a disclosure holds is built when it is first opened.
function disclosure(classes, heading, content, isOpen = false) {
  const details = element("details", classes, element("summary", "", heading));
  const fill = () => {
    if (details.open && details.children.length === 1) details.append(content());
  };
  details.addEventListener("toggle", fill);
  details.open = isOpen;
  fill();
  return details;
}

const number = (n) => n.toLocaleString("en");
const counted = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;


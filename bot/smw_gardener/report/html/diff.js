// A unified diff, laid out in two columns as MediaWiki does.

function diffOf(lines) {
  const body = element("tbody");
  let removed = [];
  let added = [];
  const flush = () => {
    for (let i = 0; i < Math.max(removed.length, added.length); i++) {
      const sides = [cells("deleted", "−", removed[i], added[i]), cells("inserted", "+", added[i], removed[i])];
      body.append(element("tr", "", ...sides));
    }
    removed = [];
    added = [];
  };
  for (const line of lines.map((n) => texts[n])) {
    const rest = line.slice(1);
    if (line[0] === "-") removed.push(rest);
    else if (line[0] === "+") added.push(rest);
    else {
      flush();
      const hunk = /^@@ -(\d+)\S* \+(\d+)/.exec(line);
      body.append(element("tr", "", hunk ? hunk.slice(1).map(lineNumber) : [0, 1].flatMap(() => cells("same", "", rest))));
    }
  }
  flush();
  return element("table", "diff", element("colgroup", "", ["sign", "", "sign", ""].map((c) => element("col", c))), body);
}

function lineNumber(start) {
  const cell = element("th", "", `Line ${Math.max(1, start)}:`);
  cell.colSpan = 2;
  return cell;
}

function cells(kind, sign, text, other) {
  if (text === undefined) return [element("td", "empty"), element("td", "empty")];
  const content = other === undefined ? text : highlighted(text, other, kind === "deleted" ? "del" : "ins");
  return [element("td", `sign ${kind}`, sign), element("td", `text ${kind}`, content)];
}

// Marks the words between those that both lines start and end with.
function highlighted(text, other, tag) {
  const [mine, theirs] = [text, other].map((line) => line.match(/[\p{L}\p{N}]+|./gsu) ?? []);
  const most = Math.min(mine.length, theirs.length);
  let start = 0;
  let end = 0;
  while (start < most && mine[start] === theirs[start]) start++;
  while (start + end < most && mine.at(-1 - end) === theirs.at(-1 - end)) end++;
  const [before, middle, after] = [[0, start], [start, mine.length - end], [mine.length - end]].map((range) =>
    mine.slice(...range).join(""),
  );
  return [before, middle && element(tag, "", middle), after];
}



// Paper does not scroll, so a wide table is printed in parts, each with the first column.

const lettersAcross = 112; // of 8 pt, on A4 or Letter

function partsOf(table) {
  const [headings, groups] = [headingsOf(table), groupsOf(table)];
  const widths = headings.map((heading) => Math.max(...heading.textContent.split(" ").map((word) => word.length)) + 2);
  for (const row of [...table.tBodies[0].rows, ...(table.tFoot?.rows ?? [])]) {
    [...row.cells].forEach((cell, at) => (widths[at] = Math.max(widths[at], cell.textContent.length)));
  }
  const blocks = [];
  for (let at = 1; at < headings.length; at++) {
    if (groups[at] && groups[at] === groups[at - 1]) blocks.at(-1).push(at);
    else blocks.push([at]);
  }
  const sum = (columns) => columns.reduce((total, at) => total + widths[at] + 2.5, 0);
  const widthOf = (block) => Math.max(sum(block), groups[block[0]].length + 4);
  const parts = [{ columns: [0], width: sum([0]) }];
  for (const block of blocks.flatMap((whole) => (sum([0, ...whole]) > lettersAcross ? whole.map((at) => [at]) : [whole]))) {
    if (parts.at(-1).columns.length > 1 && parts.at(-1).width + widthOf(block) > lettersAcross) parts.push({ columns: [0], width: sum([0]) });
    parts.at(-1).columns.push(...block);
    parts.at(-1).width += widthOf(block);
  }
  return parts.map((part) => part.columns);
}

function printedPart(table, columns) {
  const groups = groupsOf(table);
  const copyOf = (row) => make("tr", { class: row.className }, ...columns.map((at) => row.cells[at].cloneNode(true)));
  const above = make("tr", {});
  columns.forEach((at, place) => {
    if (place > 0 && groups[at] && groups[at] === groups[columns[place - 1]]) above.lastChild.colSpan++;
    else above.append(groups[at] ? make("th", { scope: "colgroup" }, groups[at]) : make("td", {}));
  });
  const head = make("thead", {}, ...(groups.some(Boolean) ? [above] : []), copyOf([...table.tHead.rows].at(-1)));
  const rows = (section) => [...(section?.rows ?? [])].filter((row) => !row.hidden).map(copyOf);
  return make("table", {}, head, make("tbody", {}, ...rows(table.tBodies[0])), make("tfoot", {}, ...rows(table.tFoot)));
}

function setForPrint(printing) {
  for (const added of document.querySelectorAll(".printed")) added.remove();
  for (const box of document.querySelectorAll(".is-split")) box.classList.remove("is-split");
  for (const opened of document.querySelectorAll("details[data-printing]")) {
    opened.open = false;
    opened.removeAttribute("data-printing");
  }
  if (!printing) return;
  for (const folded of document.querySelectorAll("details[id]:not([open])")) {
    folded.open = true;
    folded.setAttribute("data-printing", "");
  }
  for (const table of document.querySelectorAll("main table")) {
    const [box, parts] = [table.parentElement, partsOf(table)];
    const printed = make("div", { class: "printed" }, make("p", { class: "note" }, box.previousElementSibling.querySelector("span")?.textContent ?? ""));
    if (parts.length > 1) {
      printed.append(...parts.map((columns) => printedPart(table, columns)));
      box.classList.add("is-split");
    }
    box.after(printed);
  }
}

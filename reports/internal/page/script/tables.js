
// Sorting, filtering, and word of the columns that are out of view.

const isSubtotal = (row) => row.classList.contains("subtotal");
const headingsOf = (table) => [...table.querySelectorAll("th[data-column]")];

// groupsOf returns the group heading of each column, or "".
function groupsOf(table) {
  const rows = table.tHead.rows;
  return [...rows[0].cells].flatMap((cell) => Array(cell.colSpan).fill(rows.length > 1 ? cell.textContent : ""));
}

// sortBy goes from rising to falling, and back to the first order. Subtotals follow the sorted rows.
function sortBy(table, heading, firstOrder) {
  const column = Number(heading.dataset.column);
  const order = { null: "ascending", ascending: "descending" }[heading.getAttribute("aria-sort")];
  for (const other of headingsOf(table)) other.removeAttribute("aria-sort");
  if (!order) return table.tBodies[0].replaceChildren(...firstOrder);
  heading.setAttribute("aria-sort", order);
  const sign = order === "ascending" ? 1 : -1;
  const numeric = heading.classList.contains("n");
  const collator = new Intl.Collator("en", { numeric: true });
  const keyed = firstOrder.filter((row) => !isSubtotal(row)).map((row) => {
    const text = row.cells[column].textContent;
    return { row, text, value: parseFloat(text.replace(/^[<[]/, "").replace("∞", "Infinity")) };
  });
  keyed.sort((a, b) => {
    if (!numeric) return sign * collator.compare(a.text, b.text);
    return isNaN(a.value) - isNaN(b.value) || sign * (a.value - b.value) || 0; // cells without a value stay last
  });
  table.tBodies[0].replaceChildren(...keyed.map((entry) => entry.row), ...firstOrder.filter(isSubtotal));
}

// filterRows keeps the rows whose names hold all words, and says what the totals then cover.
function filterRows(table, typed) {
  const wanted = typed.toLowerCase().split(/\s+/).filter(Boolean);
  const rows = [...table.tBodies[0].rows].filter((row) => !isSubtotal(row));
  for (const row of rows) {
    const names = [...row.cells].filter((cell) => !cell.classList.contains("n")).map((cell) => cell.textContent).join(" ").toLowerCase();
    row.hidden = !wanted.every((word) => names.includes(word));
  }
  const shown = rows.filter((row) => !row.hidden).length;
  if (shown === rows.length) return "";
  const count = shown === 0 ? `No row matches “${typed.trim()}”.` : `${shown} of ${rows.length} rows are shown.`;
  return table.tFoot || rows.length < table.tBodies[0].rows.length ? `${count} The totals still cover all rows.` : count;
}

// watchOverflow names the columns to the right of the view, and marks the edges beyond which the table goes on.
function watchOverflow(table, controls) {
  const box = table.parentElement;
  const more = button("", () => box.scrollBy({ left: 0.6 * box.clientWidth }), { class: "more", tabindex: -1, hidden: "" });
  const [headings, groups] = [headingsOf(table), groupsOf(table)];
  const look = () => {
    const edge = box.getBoundingClientRect().right;
    const beyond = headings.filter((heading) => heading.getBoundingClientRect().right > edge + 1);
    const names = [...new Set(beyond.map((heading) => groups[heading.dataset.column] || heading.textContent))];
    more.hidden = names.length === 0;
    more.textContent = `More columns to the right: ${names.slice(0, 3).join(", ")}${names.length > 3 ? ` and ${names.length - 3} more` : ""} →`;
    box.classList.toggle("more-right", names.length > 0);
    box.classList.toggle("more-below", box.scrollHeight - box.scrollTop > box.clientHeight + 1);
    box.classList.toggle("overflows", box.scrollWidth > box.clientWidth + 1);
    if (box.classList.contains("overflows")) box.style.setProperty("--stub", `${headings[0].offsetWidth}px`);
  };
  box.addEventListener("scroll", look, { passive: true });
  new ResizeObserver(() => requestAnimationFrame(look)).observe(box);
  controls.append(more);
}

function addControls(table) {
  const firstOrder = [...table.tBodies[0].rows];
  for (const heading of headingsOf(table)) {
    const sorter = button("", () => sortBy(table, heading, firstOrder), { tabindex: -1 });
    sorter.append(...heading.childNodes);
    heading.append(sorter);
  }
  const controls = make("p", { class: "controls" });
  if (firstOrder.length >= 8) {
    const filter = make("input", { type: "search", placeholder: "Filter rows", "aria-label": "Filter rows" });
    const said = make("span", { role: "status" });
    filter.addEventListener("input", () => {
      said.textContent = filterRows(table, filter.value);
      keepATabStop(table);
    });
    controls.append(filter, said);
  }
  table.parentElement.before(controls);
  watchOverflow(table, controls);
  addKeys(table);
}


// A table is one Tab stop. The arrow keys move among its headings and the cells that open something.

const stopIn = (cell) => cell?.querySelector("button") ?? (cell?.matches("[data-cell]") ? cell : null);

function moveStop(table, to) {
  for (const stop of table.querySelectorAll('[tabindex="0"]')) stop.tabIndex = -1;
  to.tabIndex = 0;
}

function keepATabStop(table) {
  if (!table.querySelector('tr:not([hidden]) [tabindex="0"]')) {
    moveStop(table, table.querySelector("tr:not([hidden]) [data-cell]") ?? table.querySelector("th button"));
  }
}

function neighbour(table, cell, key) {
  const row = cell.parentElement;
  const across = [...row.cells].map(stopIn);
  const rows = [...table.tHead.rows].slice(-1).concat([...table.tBodies[0].rows].filter((other) => !other.hidden));
  const along = rows.map((other) => stopIn(other.cells[cell.cellIndex]));
  const at = rows.indexOf(row);
  const candidates = {
    ArrowRight: () => across.slice(cell.cellIndex + 1),
    ArrowLeft: () => across.slice(0, cell.cellIndex).reverse(),
    ArrowDown: () => along.slice(at + 1).concat(at === 0 ? rows.slice(1, 2).flatMap((next) => [...next.cells].map(stopIn)) : []),
    ArrowUp: () => along.slice(0, at).reverse(),
    Home: () => across,
    End: () => across.reverse(),
  }[key];
  return candidates?.().find(Boolean);
}

function addKeys(table) {
  table.parentElement.removeAttribute("tabindex");
  keepATabStop(table);
  table.addEventListener("keydown", (event) => {
    const next = event.altKey || event.ctrlKey || event.metaKey ? null : neighbour(table, event.target.closest("td, th"), event.key);
    if (!next) return;
    event.preventDefault();
    moveStop(table, next);
    next.focus();
  });
}

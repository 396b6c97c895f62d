"use strict";
// Adds sorting, filtering, the runs behind a cell and the target slider. Text only ever enters the
// page as text nodes.

const data = JSON.parse(document.getElementById("runs").textContent);
const colours = ["#0072b2", "#d55e00", "#000000", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const dashes = ["", "8 3", "2 3", "10 3 2 3", "5 5"];

function make(tag, attributes, ...children) {
  const drawn = ["svg", "path", "text", "line"].includes(tag);
  const element = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const short = (v, digits) => (v === null ? "–" : String(Number(v.toPrecision(digits))));

// Tables

function sortBy(table, heading) {
  const column = Number(heading.dataset.column);
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of table.querySelectorAll("[aria-sort]")) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const numeric = heading.classList.contains("n");
  const collator = new Intl.Collator("en", { numeric: true });
  const keyed = [...table.tBodies[0].rows].map((row) => {
    const text = row.cells[column].textContent;
    return { row, text, value: parseFloat(text.replace(/^[<[]/, "").replace("∞", "Infinity")) };
  });
  keyed.sort((a, b) => {
    if (!numeric) return sign * collator.compare(a.text, b.text);
    return isNaN(a.value) - isNaN(b.value) || sign * (a.value - b.value) || 0; // cells without a value stay last
  });
  table.classList.add("reordered");
  table.tBodies[0].replaceChildren(...keyed.map((entry) => entry.row));
}

function addControls(table) {
  for (const heading of table.querySelectorAll("th[data-column]")) {
    const button = make("button", { type: "button", title: "Sort" }, ...heading.childNodes);
    button.addEventListener("click", () => sortBy(table, heading));
    heading.append(button);
  }
  if (table.tBodies[0].rows.length < 8) return;
  const filter = make("input", { type: "search", placeholder: "Filter rows", "aria-label": "Filter rows" });
  filter.addEventListener("input", () => {
    const wanted = filter.value.toLowerCase();
    table.classList.toggle("filtered", wanted !== "");
    for (const row of table.tBodies[0].rows) {
      const names = [...row.cells].filter((cell) => !cell.classList.contains("n"));
      row.hidden = !names.some((cell) => cell.textContent.toLowerCase().includes(wanted));
    }
  });
  table.parentElement.before(filter);
}

// Plots

function scale(values, log, from, to) {
  const map = log ? Math.log10 : (v) => v;
  let low = values.reduce((a, b) => Math.min(a, map(b)), Infinity);
  let high = values.reduce((a, b) => Math.max(a, map(b)), -Infinity);
  if (!(high > low)) [low, high] = isFinite(low) ? [low - 1, low + 1] : [0, 1];
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((share) => low + share * (high - low)).map((v) => (log ? 10 ** v : v));
  return { ticks, place: (v) => from + ((map(v) - low) / (high - low)) * (to - from) };
}

// plot draws curves of [time, y] in steps, over a logarithmic time axis.
function plot(curves, xLabel, yLabel, include) {
  const points = curves.flatMap((curve) => curve.points).concat(include);
  const time = (point) => Math.max(point[0], 1e-6);
  const x = scale(points.map(time), true, 90, 610);
  const y = scale(points.map((point) => point[1]), false, 250, 25);
  const svg = make("svg", { viewBox: "0 0 640 295", role: "img", "aria-label": `${yLabel} over ${xLabel}` });
  for (const tick of x.ticks) svg.append(make("text", { x: x.place(tick), y: 268, "text-anchor": "middle" }, short(tick, 2)));
  for (const tick of y.ticks) {
    svg.append(make("line", { x1: 90, x2: 610, y1: y.place(tick), y2: y.place(tick), stroke: "#ddd" }));
    svg.append(make("text", { x: 84, y: y.place(tick) + 4, "text-anchor": "end" }, short(tick, 6)));
  }
  svg.append(make("text", { x: 350, y: 290, "text-anchor": "middle" }, xLabel), make("text", { x: 0, y: 12 }, yLabel));
  const legend = make("p", { class: "note" });
  curves.forEach((curve, at) => {
    const look = { fill: "none", stroke: colours[at % colours.length], "stroke-width": 2, "stroke-dasharray": dashes[at % dashes.length] };
    const steps = curve.points.map((point, step) => {
      const [across, up] = [x.place(time(point)), y.place(point[1])];
      return step === 0 ? `M${across} ${up}h2` : `H${across}V${up}`;
    });
    svg.append(make("path", { d: steps.join(""), ...look }));
    legend.append(make("span", { class: "key" }, make("svg", { viewBox: "0 0 30 8" }, make("path", { d: "M0 4H30", ...look })), curve.label), " ");
  });
  return make("div", { class: "plot" }, svg, legend);
}

// The runs of a cell

const quote = (word) => (/^[\w./+=,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function resultFolder() {
  if (location.protocol !== "file:") return ".";
  return decodeURIComponent(location.pathname).replace(/\/[^/]*$/, "").replace(/^\/(?=[A-Za-z]:)/, "");
}

function openCell(whole) {
  const cell = { ...whole, runs: whole.runs.slice(0, 200) };
  const part = data.parts[cell.part];
  const [instance, label] = [part.instances[cell.instance].name, part.algorithms[cell.algorithm]];
  const row = (tag, texts) => make("tr", {}, ...texts.map((text) => make(tag, {}, String(text))));
  const status = (run) => run.status ?? { stopped: "ok, stopped at its target", cut: "ok, cut short" }[run.standing] ?? "ok";
  const rows = cell.runs.map((run) => row("td", [run.seed, status(run), short(run.value, 12), short(run.best, 4), short(run.end, 4), run.note ?? ""]));
  const dialog = make("dialog", {}, make("form", { method: "dialog" }, make("button", {}, "Close")), make("h3", {}, `${label} on ${instance}`));
  const header = row("th", ["Seed", "Status", "Objective", "Time to best (s)", "Time (s)", "Note"]);
  dialog.append(make("div", { class: "scroll" }, make("table", {}, make("thead", {}, header), make("tbody", {}, ...rows))));
  if (cell.runs.length < whole.runs.length) dialog.append(make("p", { class: "note" }, `The first ${cell.runs.length} seeds; runs.csv has all.`));
  const traced = cell.runs.filter((run) => run.trace);
  if (traced.length > 0) {
    const curves = traced.map((run) => ({ label: `seed ${run.seed}`, points: [...run.trace, [Math.max(run.end, run.trace.at(-1)[0]), run.trace.at(-1)[1]]] }));
    dialog.append(plot(curves, "Time (s)", "Best objective", []));
  }
  if (cell.leftOut) dialog.append(make("p", { class: "note" }, "The page leaves out some of these runs' traces and logs."));
  for (const run of cell.runs.filter((run) => run.log)) {
    dialog.append(make("details", {}, make("summary", {}, `The end of the output of seed ${run.seed}`), make("pre", {}, run.log)));
  }
  if (data.stored) {
    const options = part.experiment ? ["--experiment", part.experiment] : [];
    const commands = cell.runs.map((run) => {
      const names = [resultFolder(), instance, label, String(run.seed)];
      return ["tabulab", "show", ...options, ...(names.some((name) => name.startsWith("-")) ? ["--"] : []), ...names].map(quote).join(" ");
    });
    dialog.append(make("pre", {}, commands.join("\n")));
  }
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}

// Time to a target of the reader's choice

// A run that stopped at an easier target is neither a hit nor a miss, so the curve ends at the first of those.
function timeToTarget(cell, label, sign, target) {
  const reached = (objective) => sign * (objective - target) <= 1e-9 * Math.max(Math.abs(objective), Math.abs(target));
  const hits = cell.runs.map((run) => (run.value === null ? undefined : run.trace?.find((point) => reached(point[1]))?.[0]));
  const unknown = (standing) => cell.runs.filter((run, at) => hits[at] === undefined && run.standing === standing);
  const [stopped, cut] = [unknown("stopped"), unknown("cut")];
  const firstStop = stopped.reduce((first, run) => Math.min(first, run.end), Infinity);
  const times = hits.filter((time) => time !== undefined).sort((a, b) => a - b);
  let said = `${label}: ${times.length} of ${cell.runs.length} hit`;
  if (stopped.length > 0) said += `; ${stopped.length} unknown, since they stopped at an easier target`;
  if (cut.length > 0) said += `; ${cut.length} cut short`;
  const failed = cell.runs.filter((run) => run.value === null);
  if (failed.length > 0) said += `; ${failed.length} failed`;
  return { label: said, points: times.filter((time) => time <= firstStop).map((time, rank) => [time, (rank + 0.5) / cell.runs.length]) };
}

function addSlider(holder) {
  const index = Number(holder.dataset.part);
  const part = data.parts[index];
  const byInstance = new Map();
  for (const cell of data.cells) {
    if (cell.part === index) byInstance.set(cell.instance, [...(byInstance.get(cell.instance) ?? []), cell]);
  }
  const choice = make("select", { "aria-label": "Instance" });
  for (const [at, cells] of byInstance) {
    const traced = cells.some((cell) => cell.runs.some((run) => run.trace)) && !cells.some((cell) => cell.leftOut);
    if (traced) choice.append(make("option", { value: at }, part.instances[at].name));
  }
  if (choice.length === 0) return;
  const slider = make("input", { type: "range", step: "any", "aria-label": "Target" });
  const [shown, drawing] = [make("output", {}), make("div", {})];
  let target = 0;
  const draw = () => {
    const [instance, cells] = [part.instances[choice.value], byInstance.get(Number(choice.value))];
    const curves = cells.map((cell) => timeToTarget(cell, part.algorithms[cell.algorithm], instance.maximize ? -1 : 1, target));
    const times = cells.flatMap((cell) => cell.runs.filter((run) => run.trace).flatMap((run) => [[run.trace[0][0], 0], [run.end, 1]]));
    shown.textContent = `Target ${short(target, 8)}`;
    drawing.replaceChildren(plot(curves, "Time to target (s)", "Probability", times));
  };
  const reset = () => {
    const instance = part.instances[choice.value];
    const finals = byInstance.get(Number(choice.value)).flatMap((cell) => cell.runs.map((run) => run.value)).filter((v) => v !== null);
    finals.sort((a, b) => a - b);
    target = instance.target ?? finals[finals.length >> 1];
    const [low, high] = [Math.min(finals[0], target), Math.max(finals.at(-1), target)];
    const easier = (high - low) / 4 || Math.abs(low) / 20 || 1; // targets that every run passes on its way
    [slider.min, slider.max] = instance.maximize ? [low - easier, high] : [low, high + easier];
    slider.value = target;
    draw();
  };
  slider.addEventListener("input", () => {
    target = slider.valueAsNumber;
    draw();
  });
  choice.addEventListener("change", reset);
  holder.append(make("h3", {}, "Time to a target of your choice"), make("p", { class: "controls" }, choice, slider, shown), drawing);
  reset();
}

document.documentElement.classList.add("live");
document.querySelectorAll("table").forEach(addControls);
document.querySelectorAll("[data-part]").forEach(addSlider);
for (const cell of document.querySelectorAll("[data-cell]")) cell.tabIndex = 0;
for (const kind of ["click", "keydown"]) {
  document.addEventListener(kind, (event) => {
    const cell = event.target.closest("[data-cell]");
    if (!cell || (kind === "keydown" && event.key !== "Enter")) return;
    event.preventDefault(); // or the key would go on to press the dialog's button
    openCell(data.cells[cell.dataset.cell]);
  });
}
addEventListener("hashchange", () => document.getElementById(decodeURIComponent(location.hash.slice(1)))?.setAttribute("open", ""));

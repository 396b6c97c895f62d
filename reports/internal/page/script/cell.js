
// The runs behind a cell.

const quote = (word) => (/^[\w./+=,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function resultFolder() {
  if (location.protocol !== "file:") return ".";
  return decodeURIComponent(location.pathname).replace(/\/[^/]*$/, "").replace(/^\/(?=[A-Za-z]:)/, "");
}

// marksOf calls a run best or worst, unless all are alike.
function marksOf(runs, maximize) {
  const values = runs.map((run) => run.value).filter((v) => v !== null).sort((a, b) => (maximize ? b - a : a - b));
  const ties = (a, b) => Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
  if (values.length < 2 || ties(values[0], values.at(-1))) return () => "";
  return (run) => (run.value === null ? "" : ties(run.value, values[0]) ? "best" : ties(run.value, values.at(-1)) ? "worst" : "");
}

function runsTable(runs, markOf, onPick) {
  const status = (run) => run.status ?? { stopped: "ok, stopped at its target", cut: "ok, cut short" }[run.standing] ?? "ok";
  const names = ["Seed", "Status", "Objective", "Place", "Time to best (s)", "Time (s)", "Note"];
  const kind = (at) => ([2, 4, 5].includes(at) ? "n" : "");
  const header = make("tr", {}, ...names.map((name, at) => make("th", { scope: "col", "data-column": at, class: kind(at) }, name)));
  const rows = runs.map((run) => {
    const seed = run.trace ? button(run.seed, () => {}, { tabindex: -1, "aria-pressed": false, title: "Pick out its trace" }) : run.seed;
    const objective = markOf(run) === "best" ? make("b", {}, short(run.value, 12)) : short(run.value, 12);
    const texts = [seed, status(run), objective, markOf(run), short(run.best, 4), short(run.end, 4), run.note ?? ""];
    const row = make("tr", {}, ...texts.map((text, at) => make("td", { class: kind(at) }, text)));
    row.addEventListener("click", () => {
      const picked = run.trace && !row.classList.contains("picked") ? run : null;
      rows.forEach((other, at) => {
        other.classList.toggle("picked", runs[at] === picked);
        other.querySelector("button")?.setAttribute("aria-pressed", runs[at] === picked);
      });
      onPick(picked);
    });
    return row;
  });
  return make("table", {}, make("thead", {}, header), make("tbody", {}, ...rows));
}

function drawTraces(runs, picked, holder) {
  const curves = runs.filter((run) => run.trace && run !== picked).concat(picked ?? []).map((run) => ({
    label: !picked || run === picked ? `seed ${run.seed}` : "",
    look: picked && { stroke: run === picked ? colours[0] : "#ccc", "stroke-width": run === picked ? 3 : 1, "stroke-dasharray": "none" },
    points: [...run.trace, [Math.max(run.end, run.trace.at(-1)[0]), run.trace.at(-1)[1]]],
  }));
  if (curves.length > 0) plot({ curves, xLabel: "Time (s)", yLabel: "Best objective", include: [] }, holder);
}

function showCommand(part, instance, label, run) {
  const options = part.experiment ? ["--experiment", part.experiment] : [];
  const names = [resultFolder(), instance, label, run.seed];
  return ["tabulab", "show", ...options, ...(names.some((name) => name.startsWith("-")) ? ["--"] : []), ...names].map(quote).join(" ");
}

function openCell(cell) {
  const mostListed = 200;
  const part = data.parts[cell.part];
  const [instance, label] = [part.instances[cell.instance], part.algorithms[cell.algorithm]];
  const markOf = marksOf(cell.runs, instance.maximize);
  const ends = ["best", "worst"].map((mark) => cell.runs.find((run) => markOf(run) === mark));
  const runs = cell.runs.filter((run, at) => at < mostListed || ends.includes(run));
  const drawing = make("div", {});
  const table = runsTable(runs, markOf, (picked) => drawTraces(runs, picked, drawing));
  const title = `${label} on ${instance.name}`;
  const note = (text) => make("p", { class: "note" }, text);
  const dialog = make("dialog", { "aria-label": title }, make("form", { method: "dialog" }, make("button", {}, "Close")), make("h2", {}, title),
    make("div", { class: "scroll" }, table));
  if (runs.length < cell.runs.length) dialog.append(note(`The first ${mostListed} seeds, with the best and the worst; runs.csv has all.`));
  if (runs.some((run) => run.trace)) dialog.append(note("A row picks out its trace."), drawing);
  if (cell.leftOut) dialog.append(note("The page leaves out some of these runs' traces and logs."));
  for (const run of runs.filter((listed) => listed.log)) {
    dialog.append(make("details", {}, make("summary", {}, `The end of the output of seed ${run.seed}`), make("pre", { tabindex: 0 }, run.log)));
  }
  if (data.stored) dialog.append(make("pre", { tabindex: 0 }, runs.map((run) => showCommand(part, instance.name, label, run)).join("\n")));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  addControls(table);
  dialog.showModal();
  drawTraces(runs, null, drawing);
}

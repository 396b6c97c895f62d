
// The time to a target of the reader's choice.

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
  const byInstance = Map.groupBy(data.cells.filter((cell) => cell.part === index), (cell) => cell.instance);
  const choice = make("select", { "aria-label": "Instance" });
  for (const [at, cells] of byInstance) {
    const traced = cells.some((cell) => cell.runs.some((run) => run.trace)) && !cells.some((cell) => cell.leftOut);
    if (traced) choice.append(make("option", { value: at }, part.instances[at].name));
  }
  if (choice.length === 0) return;
  const slider = make("input", { type: "range", step: "any", "aria-label": "Target, as a slider" });
  const typed = make("input", { type: "number", step: "any" });
  const drawing = make("div", {});
  let figure;
  const show = (target) => {
    const [instance, cells] = [part.instances[choice.value], byInstance.get(Number(choice.value))];
    figure = {
      curves: cells.map((cell) => timeToTarget(cell, part.algorithms[cell.algorithm], instance.maximize ? -1 : 1, target)),
      include: cells.flatMap((cell) => cell.runs.filter((run) => run.trace).flatMap((run) => [[run.trace[0][0], 0], [run.end, 1]])),
      xLabel: "Time to target (s)", yLabel: `Probability of reaching ${short(target, 10)}`,
    };
    plot(figure, drawing);
  };
  const reset = () => {
    const instance = part.instances[choice.value];
    const finals = byInstance.get(Number(choice.value)).flatMap((cell) => cell.runs.map((run) => run.value)).filter((v) => v !== null);
    finals.sort((a, b) => a - b);
    const target = instance.target ?? finals[finals.length >> 1];
    const [low, high] = [Math.min(finals[0], target), Math.max(finals.at(-1), target)];
    const easier = (high - low) / 4 || Math.abs(low) / 20 || 1; // targets that every run passes on its way
    [slider.min, slider.max] = instance.maximize ? [low - easier, high] : [low, high + easier];
    [slider.value, typed.value] = [target, short(target, 10)];
    show(target);
  };
  slider.addEventListener("input", () => {
    typed.value = short(slider.valueAsNumber, 10);
    show(slider.valueAsNumber);
  });
  typed.addEventListener("input", () => {
    if (!isFinite(typed.valueAsNumber)) return;
    slider.value = typed.value;
    show(typed.valueAsNumber);
  });
  choice.addEventListener("change", reset);
  addEventListener("resize", () => plot(figure, drawing));
  const saver = (format) => button(`Save ${format.toUpperCase()}`, () => savePlot(figure, `ttt-${part.instances[choice.value].name}`, format));
  holder.append(make(`h${Number(holder.dataset.level) + 1}`, {}, "Time to a target of your choice"),
    make("p", { class: "controls" }, choice, make("label", {}, "Target ", typed), slider, saver("svg"), saver("png")), drawing);
  reset();
}

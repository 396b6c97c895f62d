
// Curves in steps over a logarithmic time axis, drawn at the size of the screen so that the type stays legible.

const colours = ["#0072b2", "#d55e00", "#000000", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const dashes = ["none", "8 3", "2 3", "10 3 2 3", "5 5"];
const lookOf = (at) => ({ fill: "none", stroke: colours[at % colours.length], "stroke-width": 2, "stroke-dasharray": dashes[at % dashes.length] });

// roundTicks returns at most so many multiples of 1, 2 or 5 times a power of ten.
function roundTicks(low, high, most) {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = [1, 2, 5, 10, 20].map((multiple) => multiple * power).find((size) => (high - low) / size < most);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, at) => Number(((first + at) * step).toPrecision(12)));
}

function logTicks(low, high, most) {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const within = (digits, stride) =>
    Array.from({ length: last - first + 1 }, (_, at) => first + at).filter((power) => power % stride === 0)
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`))).filter((v) => v >= low * 0.999999 && v <= high * 1.000001);
  if (within([1, 2, 5], 1).length < 3) return roundTicks(low, high, most);
  return [within([1, 2, 5], 1), ...[1, 2, 3, 6].map((stride) => within([1], stride))].find((ticks) => ticks.length <= most) ?? [];
}

function axis(values, log, most) {
  let low = values.reduce((a, b) => Math.min(a, b), Infinity);
  let high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  if (!isFinite(low)) [low, high] = [1, 1];
  if (!(high - low > 1e-9 * Math.abs(high))) [low, high] = log ? [low / 2, low * 2] : [low - 1, low + 1];
  const map = log ? Math.log10 : (v) => v;
  return { ticks: (log ? logTicks : roundTicks)(low, high, most), share: (v) => (map(v) - map(low)) / (map(high) - map(low)) };
}

// draw takes curves of [time, y], and further points that the axes must cover.
function draw({ curves, xLabel, yLabel, include }, width, withLegend) {
  const points = curves.flatMap((curve) => curve.points).concat(include);
  const time = (point) => Math.max(point[0], 1e-6);
  const [xAxis, yAxis] = [axis(points.map(time), true, Math.floor(width / 85)), axis(points.map((point) => point[1]), false, 6)];
  const left = 14 + 8.5 * Math.max(3, ...yAxis.ticks.map((tick) => String(tick).length));
  const [right, top, bottom] = [width - 28, 32, 270];
  const [x, y] = [(v) => left + xAxis.share(v) * (right - left), (v) => bottom - yAxis.share(v) * (bottom - top)];
  const height = bottom + 50 + (withLegend ? 20 * curves.length : 0);
  const svg = make("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${yLabel} over ${xLabel}`,
    "font-size": 14, "font-family": "Arial, sans-serif" }, make("rect", { width, height, fill: "#fff" }));
  for (const tick of xAxis.ticks) {
    svg.append(make("line", { x1: x(tick), x2: x(tick), y1: top, y2: bottom + 4, stroke: "#ddd" }));
    svg.append(make("text", { x: x(tick), y: bottom + 20, "text-anchor": "middle" }, String(tick)));
  }
  for (const tick of yAxis.ticks) {
    svg.append(make("line", { x1: left - 4, x2: right, y1: y(tick), y2: y(tick), stroke: "#ddd" }));
    svg.append(make("text", { x: left - 8, y: y(tick) + 5, "text-anchor": "end" }, String(tick)));
  }
  svg.append(make("text", { x: (left + right) / 2, y: bottom + 42, "text-anchor": "middle" }, xLabel), make("text", { x: 2, y: 16 }, yLabel));
  curves.forEach((curve, at) => {
    const look = { ...lookOf(at), ...curve.look };
    const steps = curve.points.map((point, step) => (step === 0 ? `M${x(time(point))} ${y(point[1])}` : `H${x(time(point))}V${y(point[1])}`));
    svg.append(make("path", { d: steps.join(""), ...look }));
    const last = curve.points.at(-1);
    if (last) svg.append(make("circle", { cx: x(time(last)), cy: y(last[1]), r: 3, fill: look.stroke }));
    if (!withLegend) return;
    const row = bottom + 62 + 20 * at;
    svg.append(make("path", { d: `M${left} ${row - 5}h30`, ...look }), make("text", { x: left + 38, y: row }, curve.label));
  });
  return svg;
}

// plot is draw with a legend that wraps. A curve without a label stays out of that.
function plot(figure, holder) {
  const keys = figure.curves.flatMap((curve, at) => {
    const swatch = make("svg", { viewBox: "0 0 30 8", "aria-hidden": true }, make("path", { d: "M0 4H30", ...lookOf(at), ...curve.look }));
    return curve.label ? [make("span", { class: "key" }, swatch, curve.label), " "] : [];
  });
  const width = Math.max(280, Math.min(720, holder.clientWidth));
  holder.replaceChildren(make("div", { class: "plot" }, draw(figure, width, false), make("p", { class: "note" }, ...keys)));
}

async function savePlot(figure, name, format) {
  const svg = draw(figure, 720, true);
  let address = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  if (format === "png") {
    const image = make("img", { src: address });
    await image.decode();
    const canvas = make("canvas", { width: 3 * image.width, height: 3 * image.height });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    address = canvas.toDataURL();
  }
  make("a", { href: address, download: `${name}.${format}` }).click();
}

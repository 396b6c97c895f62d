
// reveal unfolds what a link leads to.
function reveal(hash) {
  const target = hash.length > 1 && document.getElementById(decodeURIComponent(hash.slice(1)));
  if (!target) return;
  for (let around = target; around; around = around.parentElement) {
    if (around.tagName === "DETAILS") around.open = true;
  }
  target.scrollIntoView();
}

// follow reloads the page of a running experiment, but not under the reader's hands.
function follow(banner) {
  const period = 1000 * banner.dataset.reload;
  if (Date.now() - banner.dataset.written > 60_000 + 4 * period) {
    banner.append(make("p", {}, make("b", {}, "This page has not been written for a while, so the experiment may have been killed.")));
  }
  setInterval(() => document.activeElement.matches("input") || location.reload(), period);
}

document.documentElement.classList.add("live");
document.querySelectorAll("table").forEach(addControls);
document.querySelectorAll("[data-part]").forEach(addSlider);
document.querySelectorAll("[data-reload]").forEach(follow);
document.addEventListener("click", (event) => {
  const [cell, source, link] = ["[data-cell]", "[data-copy]", 'a[href^="#"]'].map((selector) => event.target.closest(selector));
  if (cell) openCell(data.cells[cell.dataset.cell]);
  if (source) copy(source);
  if (link) reveal(link.hash);
});
document.addEventListener("keydown", (event) => {
  if (!event.target.matches("[data-cell]") || !["Enter", " "].includes(event.key)) return;
  event.preventDefault(); // or the key would go on to press the dialog's button
  openCell(data.cells[event.target.dataset.cell]);
});
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("beforeprint", () => setForPrint(true));
addEventListener("afterprint", () => setForPrint(false));
matchMedia("print").addEventListener("change", (media) => media.matches && setForPrint(true));
reveal(location.hash);

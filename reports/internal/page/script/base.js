"use strict";
// Text only ever enters the page as text nodes.

const data = JSON.parse(document.getElementById("runs").textContent);

function make(tag, attributes, ...children) {
  const drawn = ["svg", "path", "text", "line", "rect", "circle"].includes(tag);
  const element = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function button(label, onClick, attributes = {}) {
  const element = make("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

const short = (v, digits) => (v === null ? "–" : String(Number(v.toPrecision(digits))));

// copy shows the text instead where the browser gives no clipboard.
async function copy(source) {
  try {
    await navigator.clipboard.writeText(source.dataset.copy);
    source.textContent = "Copied";
    setTimeout(() => (source.textContent = "Copy LaTeX"), 1500);
  } catch {
    const shown = make("textarea", { class: "copied", readonly: "", "aria-label": "LaTeX" }, source.dataset.copy);
    source.parentElement.querySelector(".copied")?.remove();
    source.after(shown);
    shown.select();
  }
}

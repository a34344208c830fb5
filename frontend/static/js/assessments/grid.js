// Keyboard and mouse in the grid. Every listener is on the form, however many tasks there are.

import { Cell, List } from "./cell.js";
import { Picker } from "./picker.js";

const form = document.getElementById("setup");
const picker = new Picker(document.getElementById("picker"));
const offered = Object.entries(JSON.parse(document.getElementById("lists").textContent));
const lists = new Map(offered.map(([column, list]) => [column, new List(list)]));
const cells = new Map();
const ticks = [...form.querySelectorAll("[data-tick=task]")];
const applyButton = picker.root.querySelector("[data-apply]");
let lastTicked = null;

/** An input's chips, if it has choices. They are made when first needed, as a grid may be long. */
function cellOf(input) {
  const list = lists.get(input.dataset.column);
  if (list && !cells.has(input)) cells.set(input, new Cell(input, list));
  return cells.get(input);
}

const nearing = new IntersectionObserver(
  (seen) => seen.filter((entry) => entry.isIntersecting).forEach((entry) => cellOf(entry.target)),
  { rootMargin: "100%", scrollMargin: "1000px" },
);
for (const input of form.querySelectorAll("[data-column]")) nearing.observe(input);
form.addEventListener("focusin", (event) => cellOf(event.target));

const column = (input) => [...form.querySelectorAll(`[data-column="${CSS.escape(input.dataset.column)}"]`)];
const isTicked = (input) => input.closest("tr").querySelector("[data-tick]")?.checked;

function neighbour(input, step) {
  const inputs = column(input);
  return inputs[inputs.indexOf(input) + step];
}

function copy(from, to) {
  if (!from || from === to) return;
  const source = cellOf(from);
  source?.absorb();
  to.value = source && !cells.has(to) ? source.store.value : from.value;
  if (cells.has(to)) cells.get(to).set(source.picked);
  else to.dispatchEvent(new Event("change", { bubbles: true }));
}

function applyToTicked(input) {
  for (const other of column(input).filter(isTicked)) copy(input, other);
  picker.close();
}

/** Take what was typed: ids as they are, and words as the highlighted choice. */
function commit(cell) {
  const { active } = picker;
  const typed = cell.entry.value.trim();
  const isWord = /^\D{2,}$/.test(typed); // a number is never matched loosely
  if (active && (picker.index > 0 || isWord)) return picker.accept();
  cell.absorb();
  if (!cell.entry.value) picker.close();
}

function onCellKey(event, cell) {
  const typed = cell.entry.value.trim();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Tab" && typed) commit(cell);
  if (event.key === "ArrowDown" && event.altKey) picker.open(cell);
  else if (event.key === " " && !cell.entry.value && !picker.cell) picker.open(cell);
  else if (step && picker.cell) picker.move(step);
  else if (event.key === "Escape") picker.close();
  else if (event.key === "Backspace" && !cell.entry.value) cell.remove(cell.picked.at(-1));
  else if (["Enter", ",", ";"].includes(event.key) && typed) commit(cell);
  else if (event.key === "Enter" && picker.active) picker.accept();
  else return;
  event.preventDefault();
}

form.addEventListener("keydown", (event) => {
  const input = event.target;
  if (!input.dataset.column || event.isComposing) return;
  const command = event.ctrlKey || event.metaKey;
  const cell = cells.get(input);
  if (cell && !command) onCellKey(event, cell);
  else if (cell && event.key === "Enter" && input.value.trim()) commit(cell);
  if (event.defaultPrevented) return;
  if (command && event.key === "d") {
    copy(neighbour(input, -1), input);
    neighbour(input, 1)?.focus();
  } else if (command && event.key === "Enter") applyToTicked(input);
  else if (event.key === "ArrowUp") neighbour(input, -1)?.focus();
  else if (["ArrowDown", "Enter"].includes(event.key)) neighbour(input, 1)?.focus();
  else return;
  event.preventDefault();
});

form.addEventListener("input", (event) => {
  const cell = cells.get(event.target);
  if (!cell) return;
  if (/[,;]/.test(cell.entry.value)) cell.absorb();
  cell.sync();
  if (cell.entry.value) picker.open(cell);
  else picker.close();
});

form.addEventListener("focusout", (event) => {
  const cell = cells.get(event.target);
  if (!cell) return;
  picker.close();
  if (cell.entry.value && !cell.entry.hasAttribute("aria-invalid")) cell.absorb();
});

form.addEventListener("click", (event) => {
  if (event.target.dataset.tick) return tick(event.target, event.shiftKey);
  const box = event.composedPath().find((node) => node.classList?.contains("picked"));
  if (!box) return;
  const cell = cells.get(box.querySelector("[role=combobox]"));
  const remove = event.target.closest("button");
  cell.entry.focus();
  if (remove) cell.remove(cell.list.byId.get(remove.value));
  else picker.open(cell);
});

function tick(box, asRange) {
  let others = [];
  if (box.dataset.tick !== "task") others = box.closest(box.dataset.tick).querySelectorAll("[data-tick]");
  else if (asRange && lastTicked) {
    const ends = [ticks.indexOf(lastTicked), ticks.indexOf(box)];
    others = ticks.slice(Math.min(...ends), Math.max(...ends) + 1);
  }
  for (const other of others) other.checked = box.checked;
  lastTicked = box.dataset.tick === "task" ? box : null;
  const count = ticks.filter((other) => other.checked).length;
  applyButton.hidden = !count;
  applyButton.textContent = `Apply to ${count} ticked task${count === 1 ? "" : "s"}`;
}

applyButton.addEventListener("click", () => applyToTicked(picker.cell.entry));
picker.root.querySelector("[data-copy-down]").addEventListener("click", () => {
  const { entry } = picker.cell;
  copy(neighbour(entry, -1), entry);
  picker.close();
});

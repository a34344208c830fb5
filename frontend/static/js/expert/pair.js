// Makes each side of a pair one stop for Tab. Within it, arrows move and a digit answers.
// Without a connection, draws the next pair from what the page holds.

const MOVES = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

const pair = document.querySelector(".pair");
const ahead = JSON.parse(pair.dataset.ahead || "[]");
const spares = [...document.getElementById("sides").content.children];

function enliven(side) {
  const buttons = [...side.children];
  const rest = (on) => buttons.forEach((button) => (button.tabIndex = button === on ? 0 : -1));
  rest(side.querySelector("[aria-current]") ?? buttons[0]);
  side.addEventListener("focusin", (event) => rest(event.target));
  side.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key in MOVES) {
      event.preventDefault();
      buttons[buttons.indexOf(event.target) + MOVES[event.key]]?.focus();
    }
    buttons.find((button) => button.dataset.times === event.key)?.click();
  });
}

function mark(chosen) {
  for (const button of pair.querySelectorAll("button")) button.ariaCurrent = button === chosen ? "true" : null;
}

function draw({ number, name, url, items }) {
  pair.querySelectorAll(".side").forEach((side, index) => {
    side.replaceWith(spares.find((spare) => spare.dataset.item === items[index]).cloneNode(true));
  });
  for (const button of pair.querySelectorAll("button")) button.name = name;
  mark(null);
  pair.querySelectorAll(".strengths").forEach(enliven);
  for (const part of document.querySelectorAll("[data-this-pair]")) part.remove();
  document.getElementById("step").textContent = number;
  history.replaceState(null, "", url);
  pair.focus({ preventScroll: true });
  scrollTo(0, 0);
}

document.getElementById("answer").addEventListener("stalled", (event) => {
  const answered = pair.contains(event.detail);
  if (answered) mark(event.detail);
  if (!ahead.length || !(answered || event.detail?.value === "skip")) return;
  event.preventDefault();
  draw(ahead.shift());
});

pair.querySelectorAll(".strengths").forEach(enliven);
document.querySelector(".keys").hidden = false;
if (!document.querySelector("[autofocus]")) pair.focus({ preventScroll: true });

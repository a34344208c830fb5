// Draws the next pair from what the page holds, so that a tap never waits for the server.
// Makes each side of a pair one stop for Tab. Within it, arrows move and a digit answers.

const MOVES = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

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

function mark(pair, chosen) {
  for (const button of pair.querySelectorAll("button")) button.ariaCurrent = button === chosen ? "true" : null;
}

function readBack(pair, chosen, sentences) {
  const previous = document.querySelector(".previous");
  previous.hidden = !chosen;
  if (!chosen) return;
  const titles = [...pair.querySelectorAll("legend")].map((legend) => legend.textContent);
  const [more, less] = pair.lastElementChild.contains(chosen) ? titles.reverse() : titles;
  const sentence = sentences[chosen.dataset.times].replace(/\{(more|less)\}/g, (_, side) => ({ more, less })[side]);
  previous.querySelector("output").textContent = sentence;
  previous.querySelector("a").href = location.pathname + location.search;
}

function draw(pair, { number, name, url, items }) {
  const spares = [...document.getElementById("sides").content.children];
  pair.querySelectorAll(".side").forEach((side, index) => {
    side.replaceWith(spares.find((spare) => spare.dataset.item === items[index]).cloneNode(true));
  });
  for (const button of pair.querySelectorAll("button")) button.name = name;
  mark(pair, null);
  pair.querySelectorAll(".strengths").forEach(enliven);
  for (const part of document.querySelectorAll("[data-this-pair]")) part.remove();
  document.getElementById("step").textContent = number;
  history.pushState(null, "", url);
  document.title = document.title.replace(/\d+/, number);
  pair.focus({ preventScroll: true });
  scrollTo(0, 0);
}

function start() {
  const pair = document.querySelector(".pair");
  if (!pair) return;
  const { pairs, sentences } = JSON.parse(pair.dataset.ahead || "{}");
  pair.closest("form").addEventListener("pressed", ({ detail: offer }) => {
    const chosen = pair.contains(offer.button) ? offer.button : null;
    if (chosen) mark(pair, chosen);
    if (!pairs.length || !(chosen || offer.button?.value === "skip")) return;
    offer.draw = () => {
      readBack(pair, chosen, sentences);
      draw(pair, pairs.shift());
    };
  });
  pair.querySelectorAll(".strengths").forEach(enliven);
  document.querySelector(".keys").hidden = false;
  if (!document.querySelector("[autofocus]")) pair.focus({ preventScroll: true });
}

start();
addEventListener("drawn", start);

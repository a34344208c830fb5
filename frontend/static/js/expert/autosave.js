// Puts the answer in the outbox as it changes, and whenever a button is pressed.

import { drawNext } from "./ahead.js";
import { flush, line, post, show, warn } from "./outbox.js";

const PAUSE = 500;
const DOUBLE_TAP = 250;
const ONWARD = ["continue", "skip", "keep", "cannot-judge"];

let form;
let here; // the address of what is on screen
let unsaved = false;
let timer;
let pressed = null; // the press whose reply may still lead to the next page
let busy = false;

const isAnswer = (name) => name === "reason" || name.startsWith("answer.");
const leadsOn = (button) => button?.name !== "do" || ONWARD.includes(button.value);
const rest = (time) => new Promise((resolve) => setTimeout(resolve, time));

// The server stores only what differs from `seen`, so what it refused must differ from anything.
function doubt(seen, before, values) {
  const known = JSON.parse(seen.value);
  for (const name of Object.keys({ ...before, ...values })) {
    if ((before[name] ?? "") !== (values[name] ?? "")) known[name] = null;
  }
  seen.value = JSON.stringify(known);
}

async function send(name, value) {
  const { seen, echo } = form.elements;
  const body = new URLSearchParams(new FormData(form));
  const before = JSON.parse(seen.value);
  const values = Object.fromEntries([...body].filter(([field]) => isAnswer(field)));
  if (name) body.set(name, value);
  seen.value = JSON.stringify(values);
  unsaved = false;
  const outcome = await post(body);
  if (outcome.problem) doubt(seen, before, values);
  if (echo && "echo" in outcome) echo.textContent = outcome.echo;
  return outcome;
}

const save = () => unsaved && send("do", "autosave");

// No reply that is still to come may take the expert off the page.
function stay() {
  pressed = null;
  line.blocking = false;
}

function onInput({ target }) {
  if (!isAnswer(target.name)) return;
  unsaved = true;
  stay();
  if (!line.down) show("Saving…", "saving");
  clearTimeout(timer);
  timer = setTimeout(save, PAUSE);
}

async function onSubmit(event) {
  event.preventDefault();
  if (busy) return;
  const button = event.submitter;
  busy = true;
  pressed = event;
  let leaving = false;
  send(button?.name, button?.value).then(({ next }) => {
    if (!next || pressed !== event) return;
    busy = leaving = true;
    location.assign(next);
  });
  const offer = { button, draw: null }; // a widget that has more to ask says how to draw it
  form.dispatchEvent(new CustomEvent("pressed", { detail: offer }));
  if (offer.draw) stay();
  else if (!line.down) await flush();
  await rest(offer.draw || line.down ? DOUBLE_TAP : 0);
  if (leaving) return;
  busy = false;
  offer.draw?.();
  here = location.pathname;
  if (!line.down) return;
  if (pressed) line.blocking = !(leadsOn(button) && drawNext());
  warn();
}

function start() {
  form = document.getElementById("answer");
  here = location.pathname;
  form.addEventListener("input", onInput);
  form.addEventListener("submit", onSubmit);
  stay();
}

start();
addEventListener("drawn", start);
addEventListener("popstate", () => location.pathname !== here && location.reload());
for (const name of ["leaving", "pagehide"]) addEventListener(name, save);
document.addEventListener("visibilitychange", save);

// Puts the answer in the outbox as it changes, and whenever a button is pressed.

import { flush, line, post, show } from "./outbox.js";

const PAUSE = 500;

const form = document.getElementById("answer");
const echo = document.getElementById("echo");
const seen = form.elements.seen;

let unsaved = false;
let timer;
let pressed = null; // the press whose reply may still lead to the next page
let busy = false;

const isAnswer = (name) => name === "reason" || name.startsWith("answer.");

// The server stores only what differs from `seen`, so what it refused must differ from anything.
function doubt(before, values) {
  const known = JSON.parse(seen.value);
  for (const name of Object.keys({ ...before, ...values })) {
    if ((before[name] ?? "") !== (values[name] ?? "")) known[name] = null;
  }
  seen.value = JSON.stringify(known);
}

async function send(name, value) {
  const body = new URLSearchParams(new FormData(form));
  const before = JSON.parse(seen.value);
  const values = Object.fromEntries([...body].filter(([field]) => isAnswer(field)));
  if (name) body.set(name, value);
  seen.value = JSON.stringify(values);
  unsaved = false;
  const outcome = await post(body);
  if (outcome.problem) doubt(before, values);
  if (echo && "echo" in outcome) echo.textContent = outcome.echo;
  return outcome;
}

const save = () => unsaved && send("do", "autosave");

form.addEventListener("input", ({ target }) => {
  if (!isAnswer(target.name)) return;
  unsaved = true;
  pressed = null;
  if (!line.down) show("Saving…", "saving");
  clearTimeout(timer);
  timer = setTimeout(save, PAUSE);
});

form.addEventListener("submit", async (event) => {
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
  if (!line.down) await flush();
  await new Promise((resolve) => setTimeout(resolve, line.down ? 250 : 0)); // outlasts a double tap
  if (leaving) return;
  busy = false;
  // A widget that can go on by itself cancels this event.
  const stalled = new CustomEvent("stalled", { cancelable: true, detail: button });
  if (line.down && !form.dispatchEvent(stalled)) pressed = null;
});

for (const name of ["leaving", "pagehide"]) addEventListener(name, save);
document.addEventListener("visibilitychange", save);

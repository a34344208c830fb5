// Saves the answer as it changes, and says whether it has reached the server.

const PAUSE = 500;
const RETRY = 5000;
const PATIENCE = 20000;

const form = document.getElementById("answer");
const status = document.getElementById("saved");
const echo = document.getElementById("echo");
const seen = form.elements.seen;

let unsaved = false;
let timer;
let sending = null;

const isAnswer = (name) => name === "reason" || name.startsWith("answer.");

function show(words, state) {
  if (status.textContent !== words) status.textContent = words;
  if (state) status.dataset.state = state;
  else delete status.dataset.state;
}

function saveIn(milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(save, milliseconds);
}

function save() {
  if (unsaved && !sending) sending = send().finally(() => (sending = null));
}

// The server stores only what differs from `seen`. Until it confirms a field, nobody knows what it
// holds there, so that field is marked as differing from anything.
function doubt(values) {
  const known = JSON.parse(seen.value);
  for (const name of Object.keys({ ...known, ...values })) {
    if ((known[name] ?? "") !== (values[name] ?? "")) known[name] = null;
  }
  seen.value = JSON.stringify(known);
}

async function send() {
  const body = new URLSearchParams(new FormData(form));
  const values = Object.fromEntries([...body].filter(([name]) => isAnswer(name)));
  body.set("do", "autosave");
  doubt(values);
  unsaved = false;
  try {
    const keepalive = document.hidden; // lets the request outlive the page
    const reply = await fetch(location.href, { method: "POST", body, keepalive, signal: AbortSignal.timeout?.(PATIENCE) });
    if (reply.status === 404) return show("Not saved: this question or link is no longer in use.", "failed");
    const outcome = await reply.json();
    if (!reply.ok) return show(`Not saved. ${outcome.problem}`, "failed");
    seen.value = JSON.stringify(values);
    if (echo) echo.textContent = outcome.echo;
    if (unsaved) saveIn(0);
    else show("Saved");
  } catch {
    unsaved = true;
    show("Not saved yet. Keep this page open: it will try again.", "failed");
    saveIn(RETRY);
  }
}

form.addEventListener("input", ({ target }) => {
  if (!isAnswer(target.name)) return;
  unsaved = true;
  if (status.dataset.state !== "failed") show("Saving…", "saving");
  saveIn(PAUSE);
});

// A button saves everything itself, but must not be overtaken by an older autosave.
form.addEventListener("submit", (event) => {
  unsaved = false;
  if (!sending) return;
  event.preventDefault();
  sending.then(() => form.requestSubmit(event.submitter));
});

addEventListener("online", save);
document.addEventListener("visibilitychange", save);
addEventListener("beforeunload", (event) => {
  if (unsaved && (sending || status.dataset.state === "failed")) event.preventDefault();
});
addEventListener("pageshow", (event) => event.persisted && location.reload());

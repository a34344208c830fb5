// Keeps each change on this device until the server has it, and sends the oldest first.
// A change carries its round and its time, so the server can take it late or twice without harm.

const RETRY = 5000;
const PATIENCE = 15000;
const WORDS = {
  saved: "Saved",
  saving: "Saving…",
  offline: "No connection.",
  fault: "The server has a fault.",
  kept: "You can go on: answers are kept on this device, and sent later.",
  blocking: "Your answers are kept on this device. Leave this page open, and it goes on as soon as it can.",
  unkept: "This browser keeps nothing, so leave this page open until it says “Saved”.",
  held: "Not saved: this link takes no answers at present. They are kept on this device.",
  late: "That round has closed. Your answer is kept as a draft, and does not count.",
  gone: "Not saved: that question is no longer asked.",
};

const status = document.getElementById("saved");
const { seat, root, clock, contact } = status.dataset;
const prefix = `hepwise.outbox.${seat}.`;
const skew = Number(clock) - Date.now();
const mine = new Map(); // what this page posted, in case storage fails or another tab sends it

let latest = 0;
let flushing = null;
let timer;

// `down` names why the server does not take changes, and `blocking` is whether the expert waits for it.
export const line = { down: "", blocking: false };

class Fault extends Error {}

export function show(words, state = "") {
  if (status.textContent !== words) status.textContent = words;
  status.dataset.state = state;
}

function stored(act) {
  try {
    return act(localStorage);
  } catch {
    return null; // storage is switched off, or full
  }
}

export function waiting() {
  const keys = stored(Object.keys)?.filter((key) => key.startsWith(prefix)) ?? [];
  return [...new Set([...keys, ...mine.keys()])].sort();
}

const atRisk = () => [...mine.values()].some((change) => !change.kept);

// Resolves with the server's reply, however long that takes.
export function post(body) {
  latest = Math.max(latest + 1, Date.now() + skew);
  body.set("given", latest);
  const key = `${prefix}${latest}.${Math.random()}`;
  // The path leaves out the link, so that a replacement link delivers the change as well.
  const change = { path: location.pathname.slice(root.length) + location.search, body: `${body}` };
  const kept = stored((storage) => storage.setItem(key, JSON.stringify(change))) !== null;
  const reply = new Promise((resolve) => mine.set(key, { ...change, kept, resolve }));
  if (!line.down) show(WORDS.saving, "saving");
  flush();
  return reply;
}

export const request = (url, options) => fetch(url, { ...options, signal: AbortSignal.timeout?.(PATIENCE) });

async function deliver({ path, body }) {
  const reply = await request(root + path, { method: "POST", body: new URLSearchParams(body), keepalive: document.hidden });
  if (reply.status === 410) return { gone: true };
  if (reply.status === 404 || reply.status === 409) return { held: true };
  if ([400, 413].includes(reply.status)) return reply.json().catch(() => ({ problem: "It is too long." }));
  if (!reply.ok) throw new Fault();
  return reply.json(); // throws on the page of a Wi-Fi login, too
}

async function drain() {
  let notice = null;
  for (let key; (key = waiting()[0]); ) {
    const change = mine.get(key) ?? stored((storage) => JSON.parse(storage.getItem(key)));
    const outcome = change ? await deliver(change) : {};
    line.down = "";
    if (outcome.held) return show(WORDS.held, "failed");
    stored((storage) => storage.removeItem(key));
    mine.delete(key);
    change?.resolve?.(outcome);
    if (outcome.problem) notice = `Not saved. ${outcome.problem}`;
    else if (outcome.late || outcome.gone) notice = outcome.late ? WORDS.late : WORDS.gone;
  }
  show(notice ?? WORDS.saved, notice ? "failed" : "");
}

// Says what is wrong, and what the expert can do meanwhile.
export function warn(advice = WORDS[line.blocking ? "blocking" : "kept"], cause = line.down) {
  const help = cause === "fault" ? ` If it lasts, write to ${contact}.` : "";
  show(`${WORDS[cause]} ${atRisk() ? WORDS.unkept : advice}${help}`, "waiting");
}

function fail(error) {
  line.down = error instanceof Fault ? "fault" : "offline";
  warn();
  clearTimeout(timer);
  timer = setTimeout(flush, RETRY);
}

// Resolves when everything is sent, or when this attempt has failed.
export function flush() {
  if (waiting().length) flushing ??= drain().catch(fail).finally(() => (flushing = null));
  return flushing ?? Promise.resolve();
}

addEventListener("online", flush);
addEventListener("beforeunload", (event) => line.down && atRisk() && event.preventDefault());

// Leaves a page only once its answers are sent and the server is in reach.

import { flush, line, request, waiting, warn } from "./outbox.js";

const { root, probe } = document.getElementById("saved").dataset;
const TRY_AGAIN = "That did not go through. Nothing is lost, so try again later.";

let touched = false;
let cleared = null;

const ask = () => request(probe, { cache: "no-store" }).then((reply) => (reply.ok ? "" : "fault"), () => "offline");

async function inReach() {
  dispatchEvent(new Event("leaving"));
  await flush();
  const cause = (waiting().length && line.down) || (await ask());
  if (cause) warn(TRY_AGAIN, cause);
  return !cause;
}

document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]");
  const plain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  if (!plain || !link?.getAttribute("href").startsWith(root)) return;
  event.preventDefault();
  if (await inReach()) location.assign(link.href);
});

document.addEventListener("submit", async (event) => {
  touched = true;
  if (event.defaultPrevented || cleared === event.target) return;
  event.preventDefault();
  if (!(await inReach())) return;
  cleared = event.target;
  cleared.requestSubmit(event.submitter);
  cleared = null;
});

document.addEventListener("input", () => (touched = true));
addEventListener("pageshow", (event) => event.persisted && navigator.onLine && location.reload());

// This page was drawn before the server had what an earlier one left behind.
if (waiting().length) {
  await flush();
  const quiet = !document.getElementById("saved").dataset.state;
  if (quiet && !touched && !waiting().length) location.replace(location.pathname + location.search);
}

// Fetches the next few questions early, so that the expert can go on without a connection.
// Such a page is like a tab that was left open: it carries its round and what it was drawn with.

import { request } from "./outbox.js";

const STORE = "hepwise.ahead";

let pages = {};

function wanted() {
  const form = document.getElementById("answer");
  return JSON.parse(form.dataset.onward).map((url) => ({ url, key: `${form.elements.round.value} ${url}` }));
}

function remember() {
  try {
    sessionStorage.setItem(STORE, JSON.stringify(pages));
  } catch {
    // Storage is switched off, or full. The next page fetches them again.
  }
}

async function fetchPage(url) {
  const reply = await request(url, { priority: "low" });
  const page = new DOMParser().parseFromString(await reply.text(), "text/html");
  if (!page.querySelector("#answer[data-onward]")) throw new Error("This is no question.");
  for (const fallback of page.querySelectorAll("noscript")) fallback.remove();
  return { title: page.title, html: page.getElementById("main").innerHTML };
}

// The page on screen is about to change, so it is forgotten with all else that is not ahead.
async function stockUp() {
  const ahead = wanted();
  pages = Object.fromEntries(ahead.map(({ key }) => [key, pages[key]]));
  remember();
  try {
    for (const { url, key } of ahead) {
      pages[key] ??= await fetchPage(url);
      remember();
    }
  } catch {
    // They are only a reserve.
  }
}

// Says whether the next question was in reserve. Scripts that work on a page listen for "drawn".
export function drawNext() {
  const [next] = wanted();
  const page = pages[next?.key];
  if (!page) return false;
  history.pushState(null, "", next.url);
  document.title = page.title;
  document.getElementById("main").innerHTML = page.html;
  document.getElementById("prompt").focus();
  scrollTo(0, 0);
  dispatchEvent(new Event("drawn"));
  return true;
}

try {
  pages = JSON.parse(sessionStorage.getItem(STORE)) ?? {};
} catch {
  // As above.
}
for (const name of ["drawn", "online"]) addEventListener(name, stockUp);
stockUp();

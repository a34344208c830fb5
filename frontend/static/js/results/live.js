// htmx fetches new results. This keeps the reader's place while they are swapped in.

const live = document.getElementById("live");
const offline = document.getElementById("offline");
const all = (selector) => [...live.querySelectorAll(selector)];
const top = (element) => element.getBoundingClientRect().top;

function remember() {
  const open = new Map(all("details[id]").map((details) => [details.id, details.open]));
  const sideways = new Map(all(".table").map((table) => [table.ariaLabel, table.scrollLeft]));
  const landmark = all("section[id]").findLast((section) => top(section) <= 0);
  const [offset, scrolled] = [landmark && top(landmark), scrollY];
  const focused = live.contains(document.activeElement) ? document.activeElement : null;
  const home = focused?.closest("[id]").id;

  return () => {
    for (const details of all("details[id]")) details.open = open.get(details.id) ?? details.open;
    for (const table of all(".table")) table.scrollLeft = sideways.get(table.ariaLabel) ?? 0;
    const same = landmark && document.getElementById(landmark.id);
    scrollTo(scrollX, same ? scrollY + top(same) - offset : scrolled);
    [...(document.getElementById(home)?.querySelectorAll(focused.localName) ?? [])]
      .find((element) => element.getAttribute("href") === focused.getAttribute("href"))
      ?.focus({ preventScroll: true });
  };
}

let restore;
live.addEventListener("htmx:beforeSwap", (event) => {
  if (event.detail.target === live) restore = remember();
});
live.addEventListener("htmx:afterSwap", (event) => {
  if (event.detail.target === live) restore();
});
live.addEventListener("htmx:beforeRequest", (event) => {
  if (document.hidden) event.preventDefault();
});
live.addEventListener("htmx:afterRequest", (event) => {
  offline.hidden = Boolean(event.detail.successful);
});

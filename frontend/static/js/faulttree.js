// Zooms the diagram, and keeps its place from one edit or result to the next.

const [SMALLEST, READABLE, LARGEST] = [0.05, 0.8, 2];
const key = `diagram:${location.pathname}`;
const live = document.getElementById("live");
const frame = () => document.getElementById("diagram");
const drawing = () => frame().querySelector("svg");
const fitting = () => (frame().clientWidth - 2) / drawing().viewBox.baseVal.width;

let view = JSON.parse(sessionStorage.getItem(key)) ?? {
  scale: Math.min(1, Math.max(READABLE, fitting())),
};

function remember() {
  if (!frame()) return;
  view = { ...view, left: frame().scrollLeft, top: frame().scrollTop };
  sessionStorage.setItem(key, JSON.stringify(view));
}

function restore() {
  if (!frame()) return; // a colleague has removed the tree
  document.getElementById("full-screen").hidden = !document.fullscreenEnabled;
  live.querySelector(".zoom").hidden = false;
  drawing().style.width = `${drawing().viewBox.baseVal.width * view.scale}px`;
  frame().scrollTo(view.left ?? 0, view.top ?? 0);
}

function revealSelection() {
  const boxes = [...frame().querySelectorAll("[aria-current]")].map((a) => a.getBoundingClientRect());
  const port = frame().getBoundingClientRect();
  const inSight = (box) =>
    box.left >= port.left && box.right <= port.right && box.top >= port.top && box.bottom <= port.bottom;
  if (!boxes.length || (view.left !== undefined && boxes.some(inSight))) return;
  const [box] = boxes;
  frame().scrollBy(box.x + box.width / 2 - port.x - port.width / 2, box.y - port.y - port.height / 4);
}

function zoom(step) {
  const { scrollLeft, scrollTop, clientWidth } = frame();
  const wanted = step === "fit" ? Math.min(1, fitting()) : view.scale * Number(step);
  const scale = Math.min(LARGEST, Math.max(SMALLEST, wanted));
  const growth = scale / view.scale;
  view = { scale, left: (scrollLeft + clientWidth / 2) * growth - clientWidth / 2, top: scrollTop * growth };
  restore();
}

live.addEventListener("click", ({ target }) => {
  if (target.dataset.zoom) zoom(target.dataset.zoom);
  if (target.id !== "full-screen") return;
  if (document.fullscreenElement) document.exitFullscreen();
  else live.requestFullscreen();
});
live.addEventListener("htmx:beforeSwap", (event) => event.detail.target === live && remember());
live.addEventListener("htmx:afterSwap", (event) => event.detail.target === live && restore());
addEventListener("pagehide", remember);

restore();
revealSelection();

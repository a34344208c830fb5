// Shows a chart's tooltips at once and on focus. Without this, the browser shows each <title>.

const tip = Object.assign(document.createElement("div"), { className: "tooltip", hidden: true });
tip.setAttribute("aria-hidden", "true"); // it repeats the mark's name
document.body.append(tip);

function show(event) {
  const mark = event.target.closest?.(".chart svg :is(a, g)[aria-label]");
  tip.hidden = !mark;
  if (!mark) return;
  mark.querySelector("title")?.remove();
  tip.textContent = mark.getAttribute("aria-label");
  const box = mark.getBoundingClientRect();
  const middle = event.clientX ?? box.left + box.width / 2;
  const room = document.documentElement.clientWidth - tip.offsetWidth - 8;
  tip.style.left = `${scrollX + Math.max(8, Math.min(middle - tip.offsetWidth / 2, room))}px`;
  tip.style.top = `${scrollY + box.top - tip.offsetHeight - 6}px`;
}

const hide = () => { tip.hidden = true; };

document.addEventListener("pointerover", show);
document.addEventListener("focusin", show);
document.addEventListener("focusout", hide);
document.addEventListener("htmx:afterSwap", hide);
document.addEventListener("keydown", (event) => event.key === "Escape" && hide());

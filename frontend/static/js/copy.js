// A button with data-copy puts that text on the clipboard.

async function copy(text) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // Plain HTTP on a local network has no clipboard API.
  const carrier = Object.assign(document.createElement("textarea"), { value: text, className: "visually-hidden" });
  document.activeElement.after(carrier);
  carrier.select();
  const copied = document.execCommand("copy");
  carrier.remove();
  if (!copied) throw new Error("The browser would not copy.");
}

for (const button of document.querySelectorAll("[data-copy]")) {
  const label = button.firstChild;
  const words = label.textContent;
  button.hidden = false;
  button.ariaLive = "polite";
  button.addEventListener("click", async () => {
    try {
      await copy(button.dataset.copy);
      label.textContent = "Copied";
      setTimeout(() => (label.textContent = words), 2000);
    } catch {
      prompt("Copy the link from here:", button.dataset.copy);
    }
  });
}

// Adds plus and minus buttons to the fields for tokens, and counts the tokens that are left.

const all = (selector) => [...document.querySelectorAll(selector)];
const coins = () => all(".purse i");

const fieldOf = (button) => button.parentElement.querySelector("input");
const held = (field) => Math.max(0, Number(field.value.replace(",", ".")) || 0);
const round = (number) => Number(number.toFixed(6));
const left = () => round(all(".stepper input").reduce((rest, field) => rest - held(field), coins().length));

// As much of the button's step as there are tokens for.
const step = (button) =>
  button.dataset.add > 0 ? Math.min(1, Math.max(0, left())) : -Math.min(1, held(fieldOf(button)));

function words(count) {
  if (count === 0) return `All ${coins().length} placed`;
  return count < 0 ? `${-count} too many` : `${count} ${count === 1 ? "token" : "tokens"} left`;
}

function count() {
  document.querySelector(".purse strong").textContent = words(left());
  coins().forEach((coin, index) => coin.classList.toggle("spent", index >= left()));
  for (const button of all(".stepper button")) button.setAttribute("aria-disabled", step(button) === 0);
}

function move({ currentTarget: button }) {
  if (step(button) === 0) return;
  const field = fieldOf(button);
  field.value = round(held(field) + step(button)) || "";
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

function start() {
  if (!coins().length) return;
  for (const part of all(".purse, .stepper button")) part.hidden = false;
  for (const button of all(".stepper button")) button.addEventListener("click", move);
  for (const field of all(".stepper input")) field.addEventListener("input", count);
  count();
}

start();
addEventListener("drawn", start);

// Makes each side of a pair one stop for Tab. Within it, arrows move and a digit answers.

const MOVES = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

for (const side of document.querySelectorAll(".strengths")) {
  const buttons = [...side.children];
  const rest = (on) => buttons.forEach((button) => (button.tabIndex = button === on ? 0 : -1));
  rest(side.querySelector("[aria-current]") ?? buttons[0]);
  side.addEventListener("focusin", (event) => rest(event.target));
  side.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key in MOVES) {
      event.preventDefault();
      buttons[buttons.indexOf(event.target) + MOVES[event.key]]?.focus();
    }
    buttons.find((button) => button.dataset.times === event.key)?.click();
  });
}

document.querySelector(".keys").hidden = false;
if (!document.querySelector("[autofocus]")) document.querySelector(".pair").focus({ preventScroll: true });

// Narrows a long list of options by typing. What is ticked always stays in view.

const ticked = (option) => option.querySelector("input").checked;

function narrow(box) {
  const options = [...document.querySelectorAll(".option")];
  const typed = box.querySelector("[type=search]").value;
  const words = typed.toLowerCase().split(/\s+/);
  const found = options.filter((option) => words.every((word) => option.textContent.toLowerCase().includes(word)));
  for (const option of options) option.hidden = !found.includes(option) && !ticked(option);
  const match = typed.trim() ? `${found.length} found · ` : "";
  box.querySelector("[role=status]").textContent = `${match}${options.filter(ticked).length} chosen`;
}

function start() {
  const box = document.querySelector(".filter");
  if (!box) return;
  box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  box.closest("form").addEventListener("input", () => narrow(box));
  box.hidden = false;
  narrow(box);
}

start();
addEventListener("drawn", start);

// Narrows a long list of options by typing. What is ticked always stays in view.

const box = document.querySelector(".filter");
const search = box.querySelector("input");
const options = [...document.querySelectorAll(".option")];

const ticked = (option) => option.querySelector("input").checked;

function narrow() {
  const words = search.value.toLowerCase().split(/\s+/);
  const found = options.filter((option) => words.every((word) => option.textContent.toLowerCase().includes(word)));
  for (const option of options) option.hidden = !found.includes(option) && !ticked(option);
  const match = search.value.trim() ? `${found.length} found · ` : "";
  box.querySelector("[role=status]").textContent = `${match}${options.filter(ticked).length} chosen`;
}

search.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
search.form.addEventListener("input", narrow);
box.hidden = false;
narrow();

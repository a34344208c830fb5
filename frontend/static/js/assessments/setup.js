// The set-up page around the grid: unsaved changes, more rows, and values that a choice lacks.

const form = document.getElementById("setup");
const dialog = document.getElementById("needed");
let unsaved = "unsaved" in form.dataset;

for (const part of form.querySelectorAll("[data-enhanced]")) part.hidden = false;
for (const row of form.querySelectorAll("[data-spare]")) row.hidden = true;

function markUnsaved({ target }) {
  if (!target.name || target.name === "reason") return;
  unsaved = true;
  target.closest(".cell")?.classList.add("cell--edited");
  document.getElementById("unsaved").textContent = "Not saved yet";
}

form.addEventListener("input", markUnsaved);
form.addEventListener("change", markUnsaved);
form.addEventListener("submit", () => (unsaved = false));
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

function newRow(section) {
  const total = form.elements[`${section.id}-TOTAL_FORMS`];
  const rows = section.querySelector("[data-rows]");
  const blank = section.querySelector("template").innerHTML.replaceAll("__prefix__", total.value);
  total.value = Number(total.value) + 1;
  rows.insertAdjacentHTML("beforeend", blank.replaceAll("__number__", total.value));
  return rows.lastElementChild;
}

for (const button of form.querySelectorAll("[data-add-row]")) {
  button.addEventListener("click", () => {
    const section = button.closest("section");
    const row = section.querySelector("[data-spare][hidden]") ?? newRow(section);
    Object.assign(row, { hidden: false, open: true });
    row.querySelector("input:not([type=hidden])").focus();
  });
}

// The fields for a missing value are borrowed from their section, so they are still saved with it.
form.addEventListener("picked", ({ detail: choice }) => {
  const fields = form.querySelector(`[data-value-for="${CSS.escape(choice.id)}"]`);
  if (!fields || dialog.open || fields.querySelector("input:not([type=hidden])").value) return;
  const home = document.createComment("");
  fields.replaceWith(home);
  dialog.querySelector("[data-slot]").append(fields);
  dialog.addEventListener("close", () => home.replaceWith(fields), { once: true });
  dialog.showModal();
});

dialog.querySelector("[data-close]").addEventListener("click", () => dialog.close());
dialog.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  dialog.close();
});

// Copies one of the suggested measures into the title, where it can be reworded.

const title = document.getElementById("id_title");

for (const button of document.querySelectorAll("[data-idea]")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    title.value = button.dataset.idea;
    title.focus();
  });
}

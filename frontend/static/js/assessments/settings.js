// Shows an option only while the choice that it belongs to is made.

const form = document.getElementById("settings");

function update() {
  for (const input of form.querySelectorAll("[data-applies-to]")) {
    const { appliesTo, appliesWhen } = input.dataset;
    input.closest(".field").hidden = !appliesWhen.split(" ").includes(form.elements[appliesTo].value);
  }
}

form.addEventListener("change", update);
update();

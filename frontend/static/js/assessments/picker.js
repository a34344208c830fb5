// The one list of choices on the page. It opens under whichever cell is being edited.

import { element } from "./dom.js";

export class Picker {
  cell = null;

  constructor(root) {
    this.root = root;
    this.listbox = root.querySelector("[role=listbox]");
    root.addEventListener("mousedown", (event) => event.preventDefault()); // the cell keeps focus
    this.listbox.addEventListener("click", (event) => {
      const option = event.target.closest("[role=option]");
      if (option) this.#toggle(this.shown[option.dataset.index]);
    });
  }

  /** The choice that Enter would take. */
  get active() {
    return this.cell ? this.shown[this.index] : undefined;
  }

  open(cell) {
    if (this.cell !== cell) this.close();
    this.cell = cell;
    const query = cell.entry.value.trim();
    this.shown = query ? cell.list.search(query) : cell.list.choices;
    this.listbox.replaceChildren(...this.shown.map((choice, index) => this.#option(choice, index)));
    this.listbox.hidden = !this.shown.length;
    this.listbox.setAttribute("aria-label", cell.list.label);
    this.listbox.setAttribute("aria-multiselectable", cell.list.many);
    this.root.querySelector(".picker__nothing").hidden = this.shown.length > 0;
    this.root.querySelector(".picker__caution").textContent = cell.list.caution;
    this.root.hidden = false;
    cell.entry.setAttribute("aria-expanded", "true");
    cell.entry.setAttribute("aria-controls", this.listbox.id);
    this.#highlight(query ? 0 : -1);
    this.#place();
  }

  close() {
    this.cell?.entry.setAttribute("aria-expanded", "false");
    this.cell?.entry.removeAttribute("aria-activedescendant");
    this.cell = null;
    this.root.hidden = true;
  }

  move(step) {
    this.#highlight(Math.max(0, Math.min(this.index + step, this.shown.length - 1)));
  }

  /** Take the highlighted choice. With nothing typed, one that is already there is removed. */
  accept() {
    const { cell, active } = this;
    if (!cell.entry.value.trim()) return this.#toggle(active);
    this.close();
    cell.entry.value = "";
    cell.add(active);
  }

  #toggle(choice) {
    const { cell } = this;
    const scrolled = this.listbox.scrollTop;
    cell.entry.value = "";
    if (cell.list.many && cell.picked.includes(choice)) cell.remove(choice);
    else cell.add(choice);
    if (!cell.list.many || document.activeElement !== cell.entry) return this.close();
    this.open(cell);
    this.listbox.scrollTop = scrolled;
    this.#highlight(this.shown.indexOf(choice));
  }

  #option(choice, index) {
    const name = element("span", "", element("b", "", choice.id), " ", choice.title);
    const figure = element("span", "picker__figure", choice.figure ?? "");
    const option = element("li", "", name, figure, element("small", "", choice.description));
    option.id = `picker-${index}`;
    option.dataset.index = index;
    option.setAttribute("role", "option");
    option.setAttribute("aria-selected", this.cell.picked.includes(choice));
    return option;
  }

  #highlight(index) {
    this.index = index;
    this.listbox.querySelector(".active")?.classList.remove("active");
    const option = this.listbox.children[index];
    if (!option) return this.cell.entry.removeAttribute("aria-activedescendant");
    option.classList.add("active");
    this.cell.entry.setAttribute("aria-activedescendant", option.id);
    const { scrollTop, clientHeight } = this.listbox;
    const lowest = option.offsetTop + option.offsetHeight - clientHeight;
    this.listbox.scrollTop = Math.min(option.offsetTop, Math.max(scrollTop, lowest));
  }

  #place() {
    const box = this.cell.box.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = this.root;
    const left = Math.max(8, Math.min(box.left, document.documentElement.clientWidth - width - 8));
    const above = box.bottom + height > innerHeight && box.top > height;
    this.root.style.left = `${scrollX + left}px`;
    this.root.style.top = `${scrollY + (above ? box.top - height - 4 : box.bottom + 4)}px`;
  }
}

// A text cell shown as chips. The server's input keeps the text, and the server still reads it:
// whatever is not recognised here stays as it was typed.

import { element } from "./dom.js";

const NONE = { id: "none", title: "None applies", description: "A decision, unlike an empty cell." };

const plain = (text) => text.trim().toLowerCase().replace(/^m-?(?=epc)/, "");
const numbered = (text) => /^(?:(\p{L}+)[ -]?)?0*(\d+)$/u.exec(plain(text));

/** What a cell offers: `{ label, many, caution, choices }` from the page. */
export class List {
  constructor({ label, many, caution, choices }) {
    Object.assign(this, { label, many, caution, choices: many ? [...choices, NONE] : choices });
    this.byId = new Map(this.choices.map((choice) => [choice.id, choice]));
  }

  /** The only choice with this id or number, if there is one. */
  exact(text) {
    if (this.byId.has(text.trim())) return this.byId.get(text.trim());
    const typed = numbered(text);
    const found = this.choices.filter(({ id }) => {
      const known = typed && numbered(id);
      if (!known) return plain(id) === plain(text);
      return typed[2] === known[2] && (!typed[1] || typed[1] === known[1]);
    });
    return found.length === 1 ? found[0] : undefined;
  }

  /** The likeliest first: the exact id, then by title, then by description. */
  search(text) {
    const words = plain(text).split(/\s+/);
    const holds = (...texts) => words.every((word) => texts.join(" ").toLowerCase().includes(word));
    const named = this.choices.filter((choice) => holds(choice.id, choice.title));
    const described = this.choices.filter((choice) => holds(choice.title, choice.description));
    const starting = named.filter((choice) => plain(choice.title).startsWith(plain(text)));
    return [...new Set([this.exact(text), ...starting, ...named, ...described])].filter(Boolean);
  }
}

export class Cell {
  constructor(input, list) {
    this.list = list;
    this.entry = input;
    this.store = Object.assign(element("input", ""), { type: "hidden", name: input.name });
    this.chips = Object.assign(element("span", "chips"), { id: `${input.id}-chips` });
    this.box = input.parentElement;
    this.box.classList.add("picked");
    input.before(this.chips);
    input.after(this.store);
    input.removeAttribute("name");
    input.spellcheck = false;
    input.setAttribute("role", "combobox");
    input.setAttribute("aria-expanded", "false");
    const described = input.getAttribute("aria-describedby") ?? "";
    input.setAttribute("aria-describedby", `${this.chips.id} ${described}`.trim());
    this.placeholder = input.placeholder;
    this.#load(input.value);
  }

  #load(text) {
    const found = text.split(",").map((piece) => this.list.exact(piece));
    const sound = found.every(Boolean) && !this.entry.hasAttribute("aria-invalid");
    this.picked = sound ? found : [];
    this.entry.value = sound ? "" : text;
    this.store.value = text;
    this.#draw();
  }

  /** Turn each typed id into a chip, and leave the rest. */
  absorb() {
    const rest = [];
    for (const piece of this.entry.value.split(/[,;]/).filter((text) => text.trim())) {
      const whole = this.list.exact(piece);
      const found = whole ? [whole] : piece.trim().split(/\s+/).map((w) => this.list.exact(w));
      const fits = found.every(Boolean) && (this.list.many || !/\S[\s,;]+\S/.test(this.entry.value));
      if (fits) found.forEach((choice) => this.add(choice));
      else rest.push(piece.trim());
    }
    this.entry.value = rest.join(", ");
    this.sync();
  }

  add(choice) {
    const alone = !this.list.many || choice === NONE;
    const others = alone ? [] : this.picked.filter((other) => other !== NONE);
    const isNew = !this.picked.includes(choice);
    this.set(this.list.choices.filter((other) => other === choice || others.includes(other)));
    if (isNew) this.box.dispatchEvent(new CustomEvent("picked", { bubbles: true, detail: choice }));
  }

  remove(choice) {
    this.set(this.picked.filter((other) => other !== choice));
  }

  set(choices) {
    this.picked = [...choices];
    this.#draw();
    this.sync();
  }

  sync() {
    const typed = this.entry.value.trim();
    const kept = typed && !this.list.many ? [] : this.picked.map((choice) => choice.id);
    const text = [...kept, typed].filter(Boolean).join(", ");
    if (text === this.store.value) return;
    this.store.value = text;
    this.store.dispatchEvent(new Event("change", { bubbles: true }));
  }

  #draw() {
    this.entry.placeholder = this.picked.length ? "" : this.placeholder;
    this.chips.replaceChildren(...this.picked.map(chip));
  }
}

function chip(choice) {
  const remove = Object.assign(element("button", ""), { type: "button", tabIndex: -1 });
  remove.value = choice.id;
  remove.setAttribute("aria-label", `Remove ${choice.id}`);
  const name = choice === NONE ? [] : [element("b", "", choice.id), " "];
  return element("span", "chip", element("span", "", ...name, choice.title), remove);
}

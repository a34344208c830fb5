// The task tree as an outliner. The rows are the form's fields, so saving is a plain post.

const DEEPEST = 9;
const form = document.getElementById("outline-form");
const list = document.getElementById("outline");
const state = document.getElementById("outline-state");

const field = (row, name) => row.querySelector(`[name="${name}"]`);
const level = (row) => (row ? Number(row.dataset.level) : -1);
const fresh = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);

let current = list.lastElementChild;
let unsaved = "unsaved" in form.dataset;
let tabLeaves = true; // until the analyst types, clicks or moves in the list

/** A row and every row under it. */
function branch(row) {
  const rows = [row];
  while (level(rows.at(-1).nextElementSibling) > level(row)) rows.push(rows.at(-1).nextElementSibling);
  return rows;
}

function setLevel(row, value) {
  row.dataset.level = field(row, "level").value = value;
}

/** The numbers that follow from the rows' places. A lone top task may be 0, as is usual in HTA. */
function outlineNumbers() {
  const rows = [...list.children];
  const underZero = rows.length > 0 && field(rows[0], "code").value === "0" && branch(rows[0]).length === rows.length;
  const path = [];
  return rows.map((row) => {
    const depth = level(row) - underZero;
    if (depth < 0) return "0";
    path.length = depth + 1;
    path[depth] = (path[depth] ?? 0) + 1;
    return path.join(".");
  });
}

/** Make a change. Numbers follow it unless they are the analyst's own, which are never touched. */
function change(action) {
  const automatic = outlineNumbers().every((number, i) => field(list.children[i], "code").value === number);
  const focus = action();
  if (focus === undefined) return;
  const numbers = outlineNumbers();
  [...list.children].forEach((row, i) => {
    if (automatic) field(row, "code").value = numbers[i];
    field(row, "title").ariaLabel = `Task ${field(row, "code").value}`;
    showRule(row);
  });
  markUnsaved();
  current = focus;
  if (focus) field(focus, "title").focus();
}

function showRule(row) {
  const isParent = level(row.nextElementSibling) > level(row);
  if (isParent === row.classList.contains("parent")) return;
  row.classList.toggle("parent", isParent);
  field(row, "rule").replaceWith(isParent ? fresh("new-rule") : field(fresh("new-task"), "rule"));
}

function markUnsaved() {
  unsaved = true;
  state.textContent = "Not saved yet";
}

function shift(row, by) {
  const rows = branch(row);
  const loneTop = level(list.firstElementChild) === 0 && branch(list.firstElementChild).length === list.children.length;
  const lowest = loneTop && row !== list.firstElementChild ? 1 : 0; // a second top task would leave no total
  const to = level(row) + by;
  if (to < lowest || to > level(row.previousElementSibling) + 1) return undefined;
  if (rows.some((each) => level(each) + by > DEEPEST)) return undefined;
  rows.forEach((each) => setLevel(each, level(each) + by));
  return row;
}

// Each returns the row to focus, or undefined if it changed nothing.
const actions = {
  add(row) {
    const added = fresh("new-task");
    const opensGroup = row && (row.classList.contains("parent") || list.children.length === 1);
    setLevel(added, row ? level(row) + Number(opensGroup) : 0);
    list.insertBefore(added, row?.nextElementSibling ?? null);
    return added;
  },
  indent: (row) => shift(row, 1),
  outdent: (row) => shift(row, -1),
  up(row) {
    let above = row.previousElementSibling;
    while (level(above) > level(row)) above = above.previousElementSibling;
    if (level(above) !== level(row)) return undefined;
    above.before(...branch(row));
    return row;
  },
  down(row) {
    const below = branch(row).at(-1).nextElementSibling;
    if (level(below) !== level(row)) return undefined;
    branch(below).at(-1).after(...branch(row));
    return row;
  },
  remove(row) {
    if ("inTree" in row.dataset) {
      state.textContent = `Task ${field(row, "code").value} cannot be removed while the fault tree uses it. Change its event there first.`;
      return undefined;
    }
    const neighbour = row.previousElementSibling ?? row.nextElementSibling;
    branch(row).slice(1).forEach((each) => setLevel(each, level(each) - 1));
    row.remove();
    return neighbour;
  },
};

function actionFor(event) {
  if (event.key === "Enter") return "add";
  if (event.key === "Tab" && !tabLeaves) return event.shiftKey ? "outdent" : "indent";
  if (event.key === "Backspace" && !event.target.value && !event.repeat) return "remove";
  return event.altKey ? { ArrowUp: "up", ArrowDown: "down" }[event.key] : undefined;
}

list.addEventListener("keydown", (event) => {
  if (event.target.name !== "title" || event.isComposing || event.key === "Shift") return;
  if (event.key !== "Tab") tabLeaves = event.key === "Escape";
  const row = event.target.closest("li");
  const action = actionFor(event);
  const neighbour = { ArrowUp: row.previousElementSibling, ArrowDown: row.nextElementSibling }[event.key];
  if (!action && !neighbour) return;
  event.preventDefault();
  if (action) change(() => actions[action](row));
  else field(neighbour, "title").focus();
});

list.addEventListener("pointerdown", () => (tabLeaves = false));

list.addEventListener("focusin", (event) => {
  list.querySelector(".current")?.classList.remove("current");
  current = event.target.closest("li");
  current.classList.add("current");
});

// Several lines are an outline, which the server reads.
list.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text");
  if (!text.trim().includes("\n")) return;
  event.preventDefault();
  document.getElementById("paste").open = true;
  form.elements.pasted.value = [form.elements.pasted.value, text].filter(Boolean).join("\n");
  form.elements.pasted.focus();
  markUnsaved();
});

form.addEventListener("click", (event) => {
  const action = event.target.dataset.act;
  if (!action || (!current && action !== "add")) return;
  tabLeaves = false;
  change(() => actions[action](current));
});
form.addEventListener("input", markUnsaved);
form.addEventListener("submit", () => (unsaved = false));
window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
form.querySelectorAll("[data-enhanced]").forEach((part) => (part.hidden = false));

// The form that puts a question. It shows only the fields that the chosen task takes.

import { fill, h } from "./dom.js";
import { glyph, PATTERNS } from "./patterns.js";
import { start, TASKS } from "./tasks.js";
import { disclosure, field, guarded } from "./widgets.js";

/**
 * @import { Task } from "./client.js"
 * @import { Child } from "./dom.js"
 */

const COMMON_FIELDS = ["task", "algorithm", "seed", "timeout_seconds"];
const GRAPH_FIELDS = ["pattern", "through"];

/**
 * @param {object} options
 * @param {() => object} options.subject Gives the fields that say what the job is about.
 * @param {Child} [options.numbers] The controls of a 4-SUM job, which stand in for a graph.
 */
export function jobForm({ subject, numbers }) {
  const tasks = /** @type {Task[]} */ (Object.keys(TASKS)).slice(0, numbers ? 3 : undefined);
  const submit = h("button", { class: "primary large" });
  const outcome = h("div", { class: "outcome" });
  const form = h(
    "form",
    { class: "card stack roomy" },
    numbers,
    taskChoice(tasks),
    patternChoice(),
    h("div", { class: "fields" }, plainFields()),
    disclosure("Algorithm, seed and error bounds", h("div", { class: "fields" }, expertFields())),
    outcome,
    h("div", { class: "submit" }, submit),
  );

  const control = (/** @type {string} */ key) =>
    /** @type {HTMLInputElement} */ (form.elements.namedItem(key));

  function update() {
    const task = /** @type {Task} */ (control("task").value);
    const pattern = numbers ? "four-sum" : control("pattern").value;
    const own = TASKS[task].fields.filter((key) => !numbers || !GRAPH_FIELDS.includes(key));
    showOnly(form, [...COMMON_FIELDS, ...own]);
    offer(control("algorithm"), algorithmsFor(task, pattern, control("through").value !== ""));
    control("delta").placeholder = task === "estimate" ? "0.01" : "0.000001";
    submit.textContent = TASKS[task].command(pattern);
  }

  const run = () => {
    fill(outcome);
    return start({ ...subject(), ...requestOf(form) });
  };
  form.addEventListener("input", update);
  form.addEventListener("invalid", reveal, { capture: true });
  form.addEventListener(
    "submit",
    guarded(submit, run, (message) => fill(outcome, message)),
  );
  update();
  return form;
}

// ---- The controls ----

/** @param {Task[]} tasks */
function taskChoice(tasks) {
  return radios("Task", "task", tasks, (task) => [
    h("strong", {}, TASKS[task].name),
    h("small", {}, TASKS[task].purpose),
  ]);
}

function patternChoice() {
  return radios("Pattern", "pattern", Object.keys(PATTERNS), (pattern) => [
    glyph(pattern),
    pattern,
  ]);
}

/**
 * @template {string} Value
 * @param {string} legend
 * @param {string} name
 * @param {Value[]} values The first is chosen.
 * @param {(value: Value) => Child} label
 */
function radios(legend, name, values, label) {
  const options = values.map((value, index) => {
    const input = h("input", { type: "radio", name, value, checked: index === 0 });
    return h("label", { class: "option" }, input, label(value));
  });
  return h("fieldset", {}, h("legend", {}, legend), h("div", { class: `${name}s` }, options));
}

function plainFields() {
  const through = h("input", { name: "through", placeholder: "any", autocapitalize: "off" });
  const order = h(
    "select",
    { name: "order" },
    h("option", { value: "any" }, "The first found"),
    h("option", { value: "random" }, "A uniform sample"),
  );
  return [
    field("Through the vertex", through),
    field("At most", number("limit", "1000", { min: 1, step: 1 })),
    field("Which", order),
  ];
}

function expertFields() {
  const seed = number("seed", "random", { step: 1, max: Number.MAX_SAFE_INTEGER });
  return [
    field("Algorithm", h("select", { name: "algorithm" }), "auto suits every request"),
    field("Seed", seed, "The same seed gives the same result"),
    field("Epsilon", number("epsilon", "0.05", { max: 1 }), "The relative error"),
    field("Delta", number("delta", "", { max: 1 }), "The chance of a wrong answer"),
    field("Time limit", number("timeout_seconds", "3600"), "In seconds"),
  ];
}

/**
 * @param {string} name
 * @param {string} placeholder The daemon's default, which holds while the field is blank.
 * @param {Record<string, number>} [range]
 */
function number(name, placeholder, range) {
  return h("input", { type: "number", name, placeholder, min: 0, step: "any", ...range });
}

// ---- Keeping them in step ----

/**
 * @param {Task} task
 * @param {string} pattern
 * @param {boolean} through
 * @returns {string[]} Those that apply beside "auto".
 */
function algorithmsFor(task, pattern, through) {
  if (task === "estimate") return ["sampling", "oracle"];
  if (task !== "detect") return [];
  if (pattern === "four-sum") return ["exact", "sensitive"];
  if (through) return pattern === "diamond" ? ["exact", "vertex"] : ["exact"];
  if (pattern === "clique" || pattern === "independent") return ["exact"];
  if (pattern !== "diamond") return ["exact", "light", "algebraic"];
  return ["exact", "sensitive", "heavy", "light", "deg3", "vertex", "combinatorial", "algebraic"];
}

/**
 * Replaces a menu's algorithms, and keeps the chosen one if it is among them.
 * @param {HTMLInputElement} menu
 * @param {string[]} algorithms
 */
function offer(menu, algorithms) {
  const option = (/** @type {string} */ value) =>
    h("option", { selected: value === menu.value }, value);
  fill(menu, ["auto", ...algorithms].map(option));
}

/**
 * Hides and disables the named controls but those in `keys`.
 * @param {HTMLFormElement} form
 * @param {string[]} keys
 */
function showOnly(form, keys) {
  for (const control of namedControls(form)) {
    control.disabled = !keys.includes(control.name);
    control.closest("fieldset, .field")?.toggleAttribute("hidden", control.disabled);
  }
}

/**
 * The browser can point at a wrong value only if that is in sight.
 * @param {Event} event
 */
function reveal({ target }) {
  /** @type {Element} */ (target).closest("details")?.setAttribute("open", "");
}

/** @param {HTMLFormElement} form */
function requestOf(form) {
  const given = namedControls(form).filter(
    ({ disabled, value, type, checked }) => !disabled && value && (type !== "radio" || checked),
  );
  return Object.fromEntries(
    given.map(({ name, type, value }) => [name, type === "number" ? Number(value) : value]),
  );
}

/** @param {HTMLFormElement} form */
function namedControls(form) {
  return /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll("[name]")]);
}

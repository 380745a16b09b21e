// The small parts that the views share.

import { ApiError } from "./client.js";
import { byId, fill, h } from "./dom.js";

/** @import { Child } from "./dom.js" */

// ---- Text ----

/**
 * A user's name for something, kept from turning the direction of the text around it.
 * @param {string} text
 */
export function name(text) {
  return h("bdi", { class: "name" }, text);
}

/**
 * The head of a view.
 * @param {Child} above A line that says where the view belongs.
 * @param {Child} title
 * @param {Child} [actions]
 */
export function heading(above, title, actions) {
  return h(
    "header",
    { class: "heading" },
    h("p", { class: "eyebrow" }, above),
    h("h1", {}, title),
    actions && h("div", { class: "actions" }, actions),
  );
}

/**
 * @param {string} title
 * @param {Child} content
 * @param {Child} [actions]
 */
export function section(title, content, actions) {
  return h("section", {}, h("div", { class: "title" }, h("h2", {}, title), actions), content);
}

/**
 * Labelled values.
 * @param {string} look "tiles" for large figures, or "facts" for a quiet list.
 * @param {([string, Child] | false)[]} entries
 */
export function figures(look, entries) {
  const pairs = entries.map(
    (entry) => entry && h("div", {}, h("dt", {}, entry[0]), h("dd", {}, entry[1])),
  );
  return h("dl", { class: look }, pairs);
}

/**
 * A long number that may wrap, but only after a comma.
 * @param {string} digits
 */
export function wrapping(digits) {
  return digits.split(/(?<=,)/).flatMap((group) => [group, h("wbr")]);
}

// ---- Messages ----

/**
 * Tells a screen reader of something that others see.
 * @param {string} message
 */
export function announce(message) {
  byId("announcer").textContent = message;
}

/**
 * @param {unknown} error
 * @param {string} [title]
 */
export function problem(error, title) {
  title ??= error instanceof ApiError ? error.problem.title : "That did not work";
  const detail = error instanceof Error ? error.message : String(error);
  return h("div", { class: "problem", role: "alert" }, h("strong", {}, title), h("p", {}, detail));
}

/**
 * Shows a message over the page, until it is dismissed or the view changes.
 * @param {Child} content
 */
export function notify(content) {
  const notice = byId("notice");
  const dismiss = h("button", { type: "button", onclick: () => fill(notice) }, "Dismiss");
  fill(notice, h("div", {}, content, dismiss));
}

// ---- Controls ----

/**
 * Makes a listener that marks `control` busy while `work` runs, and ignores it meanwhile. Disabling
 * the control would lose the keyboard's place.
 * @param {HTMLElement} control
 * @param {() => unknown} work
 * @param {(message: HTMLElement) => void} [report]
 */
export function guarded(control, work, report = notify) {
  return async (/** @type {Event} */ event) => {
    event.preventDefault();
    if (control.ariaDisabled === "true") return;
    control.ariaDisabled = "true";
    try {
      await work();
    } catch (error) {
      report(problem(error));
    } finally {
      control.ariaDisabled = null;
    }
  };
}

/**
 * A button that shows the error if its work fails.
 * @param {Child} label
 * @param {() => unknown} work
 * @param {Record<string, string>} [attributes]
 */
export function action(label, work, attributes) {
  const button = h("button", { type: "button", ...attributes }, label);
  button.addEventListener("click", guarded(button, work));
  return button;
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export function field(label, control, hint) {
  const words = [h("span", {}, label), control, hint && h("small", {}, hint)];
  return h("label", { class: "field" }, words);
}

/**
 * @param {string} summary
 * @param {Child[]} content
 */
export function disclosure(summary, ...content) {
  return h("details", {}, h("summary", {}, summary), h("div", { class: "stack" }, ...content));
}

// ---- Dialogs ----

/**
 * Asks in a modal dialog, and gives the key of the chosen button, or "" if it was dismissed.
 * @param {string} title
 * @param {Record<string, string>} choices The buttons' labels. Enter presses the first.
 * @param {Child} content
 * @returns {Promise<string>}
 */
export function ask(title, choices, content) {
  const buttons = Object.entries({ ...choices, "": "Cancel" }).map(([value, label], index) =>
    h("button", { value, class: index === 0 && "primary", formnovalidate: index > 0 }, label),
  );
  const dialog = h(
    "dialog",
    { "aria-label": title },
    h(
      "form",
      { method: "dialog", class: "stack" },
      h("h2", {}, title),
      content,
      h("div", { class: "actions" }, buttons),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}

/**
 * A button that deletes something, once the user has confirmed it.
 * @param {string} kind
 * @param {string} consequence
 * @param {() => Promise<unknown>} remove
 */
export function deleteButton(kind, consequence, remove) {
  const confirm = () => ask(`Delete this ${kind}?`, { delete: "Delete" }, h("p", {}, consequence));
  return action(`Delete ${kind}`, async () => (await confirm()) && remove(), { class: "quiet" });
}

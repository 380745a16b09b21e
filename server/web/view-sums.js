// 4-SUM, which takes numbers in place of a graph.

import { h } from "./dom.js";
import { jobForm } from "./job-form.js";
import { field, heading } from "./widgets.js";

/** The daemon does not keep a job's numbers, so the form does, for the next question about them. */
const draft = { text: "", fourLists: false };

/** @type {import("./app.js").View} */
export function sumsView({ signal }) {
  const placeholder = "5 -2 9007199254740993 1 -4";
  const text = h(
    "textarea",
    { rows: 5, required: true, spellcheck: "false", placeholder },
    draft.text,
  );
  const fourLists = h("input", { type: "checkbox", checked: draft.fourLists });
  signal.addEventListener("abort", () =>
    Object.assign(draft, { text: text.value, fourLists: fourLists.checked }),
  );
  const numbers = h(
    "div",
    { class: "stack" },
    field("Numbers", text, "Integers of up to 64 bits, between spaces, commas or lines"),
    h("label", { class: "check" }, fourLists, "These are four lines: take one number from each"),
  );
  const subject = () => ({
    pattern: "four-sum",
    ...(fourLists.checked
      ? { arrays: text.value.trim().split(/\n\s*/).map(valuesOf) }
      : { numbers: valuesOf(text.value) }),
  });
  return {
    title: "4-SUM",
    content: [
      heading("4-SUM", "Find four numbers that add up to zero"),
      h("div", { class: "narrow" }, jobForm({ subject, numbers })),
    ],
  };
}

/**
 * The values stay strings, since a Number would round those past 2^53.
 * @param {string} text
 */
function valuesOf(text) {
  return text.match(/[^\s,]+/g) ?? [];
}

// The ways to say how a file is to be read: one of the daemon's own suggestions, or any option.

import { h } from "./dom.js";
import { action, disclosure, field } from "./widgets.js";

/**
 * @import { Problem, Reading } from "./client.js"
 * @typedef {Reading["parameters"]} ReaderOptions
 */

/** @type {Record<string, string>} Those that an ambiguous file may be in. */
const FORMATS = {
  edgelist: "Each row is an edge",
  adjlist: "Each row is a vertex and its neighbours",
  sif: "Each row is a vertex, a relation and its targets",
  matrix: "It is an adjacency matrix",
  orca: "The first row gives the sizes, and edges follow",
  metis: "The first row gives the sizes, and neighbours follow",
};

/**
 * The reader's options, each with a hint at its values, and what a value means in plain words.
 * @type {Record<string, {hint: string, meaning?: (value: string) => string | undefined}>}
 */
const OPTIONS = {
  format: { hint: "edgelist, csv, adjlist, mtx, gml, …", meaning: (format) => FORMATS[format] },
  delimiter: { hint: "tab, comma, space, or a character" },
  header: {
    hint: "yes or no",
    meaning: (value) => (value === "yes" ? "The first row is a header" : "There is no header"),
  },
  columns: {
    hint: "source,target or 2,3",
    meaning: (pair) => `The ends are in columns ${pair.replace(",", " and ")}`,
  },
  zeros: {
    hint: "keep or drop edges of weight 0",
    meaning: (value) => (value === "keep" ? "A zero is an edge too" : "A zero is no edge"),
  },
  index: {
    hint: "which graph of several, from 0",
    meaning: (index) =>
      index === "0" ? "Take the first" : `Take number ${index}, counting from 0`,
  },
  encoding: { hint: "windows-1250, Shift_JIS, …" },
};

/**
 * @param {Problem} refusal
 * @param {(parameters: ReaderOptions) => void} choose
 */
export function readingChoice({ detail, readings = [] }, choose) {
  const buttons = readings.map(({ description, parameters }) => {
    const settings = Object.entries(parameters);
    const meanings = settings.map(([key, value]) => OPTIONS[key]?.meaning?.(value));
    const label = [
      h("strong", {}, meanings.every(Boolean) ? meanings.join(". ") : description),
      h("code", {}, settings.map((setting) => setting.join("=")).join("&")),
    ];
    return action(label, () => choose(parameters), { class: "choice" });
  });
  return [
    h("h2", {}, "How should this file be read?"),
    h("p", { class: "muted", role: "alert" }, detail),
    h("div", { class: "choices" }, buttons),
  ];
}

/**
 * @param {ReaderOptions} parameters Those to begin with.
 * @param {(parameters: ReaderOptions) => void} choose
 */
export function optionsForm(parameters, choose) {
  const fields = Object.entries(OPTIONS).map(([key, { hint }]) =>
    field(key, h("input", { name: key, value: parameters[key], autocapitalize: "off" }), hint),
  );
  const form = h(
    "form",
    { class: "stack" },
    h("div", { class: "fields" }, fields),
    h("div", {}, h("button", {}, "Read it this way")),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const filled = [...form.querySelectorAll("input")].filter((input) => input.value);
    choose(Object.fromEntries(filled.map((input) => [input.name, input.value])));
  });
  return disclosure("Set the reader’s options yourself", form);
}

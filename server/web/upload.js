// An upload as the user sees it: its progress, a choice where the file is ambiguous, or its fault.

import { ApiError } from "./client.js";
import { remember, uploadCommand } from "./curl.js";
import { fill, focus, h } from "./dom.js";
import { bytes, shortened } from "./format.js";
import { client } from "./session.js";
import { action, announce, disclosure, field, name, notify, problem } from "./widgets.js";

/**
 * @import { Problem, Reading } from "./client.js"
 * @typedef {Record<string, string>} Parameters
 */

const LONGEST_NAME = 200;

/** The reader's options, each with a hint at its values. */
const OPTIONS = {
  format: "edgelist, csv, adjlist, mtx, gml, …",
  delimiter: "tab, comma, space, or a character",
  header: "yes or no",
  columns: "source,target or 2,3",
  zeros: "keep or drop edges of weight 0",
  index: "which graph of several, from 0",
  encoding: "windows-1250, Shift_JIS, …",
};

export class Uploader {
  /** Where the upload's state is shown. It is empty until there is one. */
  element = h("div", { class: "upload card stack" });
  #running = new AbortController();

  /**
   * Uploads a graph in place of any other that is on its way, and opens its page.
   * @param {File | string} source
   * @param {string} label
   * @param {Parameters} [parameters]
   */
  async send(source, label, parameters = {}) {
    this.#running.abort();
    const { signal } = (this.#running = new AbortController());
    const query = { name: asName(label), ...parameters };
    const onProgress = this.#showProgress(label);
    try {
      await checkSize(source);
      const graph = await client.upload(source, query, { onProgress, signal });
      remember(graph.id, uploadCommand(source, query));
      const href = `#/graphs/${graph.id}`;
      if (this.element.isConnected) location.hash = href;
      else notify(h("p", {}, h("a", { href }, name(label)), " is uploaded."));
    } catch (error) {
      if (signal.aborted) return;
      if (!this.element.isConnected) return notify(problem(error));
      this.#showFailure(error, parameters, (chosen) => this.send(source, label, chosen));
    }
  }

  /**
   * Gives the function that moves the bar.
   * @param {string} label
   */
  #showProgress(label) {
    const bar = h("progress", { value: 0, "aria-label": "Upload" });
    const state = h("p", { class: "muted" }, "Sending…");
    const cancel = action("Cancel", () => {
      this.#running.abort();
      fill(this.element);
      announce("The upload is cancelled.");
    });
    fill(this.element, h("div", { class: "title" }, h("h2", {}, name(label)), cancel), bar, state);
    focus(this.element);
    return (/** @type {number} */ fraction) => {
      bar.value = fraction;
      state.textContent = fraction < 1 ? `Sending… ${Math.floor(100 * fraction)}%` : "Reading…";
      if (fraction === 1) bar.removeAttribute("value");
    };
  }

  /**
   * @param {unknown} error
   * @param {Parameters} parameters Those of the try that failed.
   * @param {(parameters: Parameters) => void} retry
   */
  #showFailure(error, parameters, retry) {
    const refusal = error instanceof ApiError ? error.problem : null;
    const explanation = refusal?.readings?.length
      ? choiceOf(refusal, (reading) => retry({ ...parameters, ...reading.parameters }))
      : problem(error);
    const again =
      !refusal &&
      h(
        "div",
        {},
        action("Try again", () => retry(parameters)),
      );
    fill(this.element, explanation, again, refusal && optionsForm(parameters, retry));
    focus(this.element);
  }
}

/**
 * Asking for the limits first also settles the token, before a large file is sent in vain.
 * @param {File | string} source
 */
async function checkSize(source) {
  const most = (await client.info()).limits.max_upload_bytes;
  if (source instanceof File && source.size > most) {
    const sizes = `The file has ${bytes(source.size)}, and this daemon takes ${bytes(most)}`;
    throw new Error(`${sizes}. Whoever runs it can raise --max-upload.`);
  }
}

/**
 * A file's name as the daemon takes it: short, and without control characters.
 * @param {string} label
 */
function asName(label) {
  let text = label.replace(/\p{Cc}/gu, " ");
  for (let most = LONGEST_NAME; new Blob([text]).size > LONGEST_NAME; most--) {
    text = shortened(text, most);
  }
  return text;
}

/**
 * @param {Problem} refusal
 * @param {(reading: Reading) => void} choose
 */
function choiceOf({ detail, readings = [] }, choose) {
  const buttons = readings.map((reading) => {
    const words = Object.entries(reading.parameters).map(([key, value]) => `${key}=${value}`);
    const label = [h("code", {}, words.join(" ")), h("span", {}, reading.description)];
    return action(label, () => choose(reading), { class: "choice" });
  });
  return [
    h("h2", {}, "How should this file be read?"),
    h("p", { class: "muted", role: "alert" }, detail),
    h("div", { class: "choices" }, buttons),
  ];
}

/**
 * @param {Parameters} parameters
 * @param {(parameters: Parameters) => void} retry
 */
function optionsForm(parameters, retry) {
  const fields = Object.entries(OPTIONS).map(([key, hint]) =>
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
    retry(Object.fromEntries(filled.map((input) => [input.name, input.value])));
  });
  return disclosure("Set the reader’s options yourself", form);
}

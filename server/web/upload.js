// An upload as the user sees it: its progress, a choice where the file is ambiguous, or its fault.

import { ApiError, ConnectionError } from "./client.js";
import { remember, uploadCommand } from "./curl.js";
import { fill, focus, h } from "./dom.js";
import { bytes, shortened } from "./format.js";
import { optionsForm, readingChoice } from "./readings.js";
import { client } from "./session.js";
import { action, announce, name, notify, problem } from "./widgets.js";

/** @import { ReaderOptions } from "./readings.js" */

const LONGEST_NAME = 200;

export class Uploader {
  /** Where the upload's state is shown. It is empty until there is one. */
  element = h("div", { class: "upload card stack" });
  #running = new AbortController();

  /**
   * Uploads a graph in place of any other that is on its way, and opens its page.
   * @param {File | string} source
   * @param {string} label
   * @param {ReaderOptions} [parameters]
   */
  async send(source, label, parameters = {}) {
    this.#running.abort();
    const { signal } = (this.#running = new AbortController());
    const query = { name: asName(label), ...parameters };
    const file = source instanceof File ? source : new Blob([source]);
    const onProgress = this.#showProgress(label);
    try {
      await checkReadable(file);
      await checkSize(file);
      const graph = await client.upload(file, query, { onProgress, signal });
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
   * @param {ReaderOptions} parameters Those of the try that failed.
   * @param {(parameters: ReaderOptions) => void} retry
   */
  #showFailure(error, parameters, retry) {
    const refusal = error instanceof ApiError ? error.problem : null;
    const explanation = refusal?.readings?.length
      ? readingChoice(refusal, (chosen) => retry({ ...parameters, ...chosen }))
      : problem(error);
    const button = action("Try again", () => retry(parameters));
    const mayPass = error instanceof ConnectionError || (refusal && refusal.status >= 500);
    const mayBeMisread = refusal && [400, 422].includes(refusal.status);
    fill(
      this.element,
      explanation,
      mayPass && h("div", {}, button),
      mayBeMisread && optionsForm(parameters, retry),
    );
    focus(this.element);
  }
}

/**
 * The browser would fail to send such a file, and give no more reason than for a lost connection.
 * @param {Blob} file
 */
async function checkReadable(file) {
  try {
    await file.slice(0, 1).text();
  } catch {
    throw new Error("This is a folder, or it has changed or moved. Choose the file again.");
  }
}

/**
 * Asking for the limits first also settles the token, before a large file is sent in vain.
 * @param {Blob} file
 */
async function checkSize({ size }) {
  const most = (await client.info()).limits.max_upload_bytes;
  if (size > most) {
    const sizes = `The file has ${bytes(size)}, and this daemon takes ${bytes(most)}`;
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

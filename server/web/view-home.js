// The first page: three ways to bring a graph.

import { h } from "./dom.js";
import { drawWitness } from "./drawing.js";
import { EXAMPLES } from "./examples.js";
import { glyph } from "./patterns.js";
import { Uploader } from "./upload.js";
import { action, field, section } from "./widgets.js";

/** @type {import("./app.js").View} */
export function homeView({ signal }) {
  const uploader = new Uploader();
  const ways = h("div", { class: "ways" }, dropZone(uploader, signal), pasteForm(uploader));
  return {
    title: "Find the diamonds in a graph",
    content: [hero(), uploader.element, ways, examples(uploader)],
  };
}

function hero() {
  const words = h(
    "div",
    { class: "stack" },
    h("h1", {}, "Find the diamonds in your graph"),
    h(
      "p",
      { class: "lead" },
      "A diamond is four vertices with every edge between them but one. ",
      "Bring a network to see one, count them all, or learn that there is none.",
    ),
  );
  const [a, b, c, d] = "abcd";
  /** @type {import("./client.js").Edge[]} */
  const edges = [a + b, a + c, a + d, b + c, b + d].map(([u, v]) => [u, v]);
  const frame = { width: 340, height: 250, reach: { x: 112, y: 78 } };
  const picture = drawWitness(
    { vertices: [a, b, c, d], edges, missing: [[c, d]] },
    "diamond",
    frame,
  );
  return h("div", { class: "hero" }, words, picture);
}

/**
 * A file may be dropped anywhere on the page, since one that missed would replace the console.
 * @param {Uploader} uploader
 * @param {AbortSignal} signal
 */
function dropZone(uploader, signal) {
  const send = (/** @type {File | undefined} */ file) => file && uploader.send(file, file.name);
  const input = h("input", { type: "file", class: "unseen" });
  input.addEventListener("change", () => {
    send(input.files?.[0]);
    input.value = ""; // or the same file, once mended, could not be chosen again
  });
  const zone = h(
    "label",
    { class: "drop" },
    input,
    h("strong", {}, "Drop a graph file here"),
    h("span", { class: "button primary" }, "Choose a file"),
    h("small", {}, "Edge lists, CSV, Matrix Market, GraphML, GML, Pajek and more, gzipped or not"),
  );

  /** @param {DragEvent} event */
  function onDrag(event) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.toggle("over", event.type === "dragover");
    if (event.type === "drop") send(event.dataTransfer.files[0]);
  }
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, onDrag, { signal });
  }
  return zone;
}

/** @param {Uploader} uploader */
function pasteForm(uploader) {
  const placeholder = "a b\na c\na d\nb c\nb d";
  const text = h("textarea", { rows: 5, required: true, spellcheck: "false", placeholder });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    uploader.send(text.value, "Pasted edges");
  };
  return h(
    "form",
    { class: "card stack", onsubmit },
    field("Or paste edges, one on each line", text),
    h("div", {}, h("button", {}, "Use these edges")),
  );
}

/** @param {Uploader} uploader */
function examples(uploader) {
  const buttons = EXAMPLES.map(({ name, about, pattern, generate }) => {
    const label = [glyph(pattern), h("strong", {}, name), h("span", {}, about)];
    return action(label, () => uploader.send(generate(), name), { class: "choice" });
  });
  return section("No file at hand? Take an example", h("div", { class: "choices" }, buttons));
}

// A witness as a figure: its drawing, its vertices by name, and the controls beside them.

import { fill, h } from "./dom.js";
import { saveSvg } from "./download.js";
import { drawWitness } from "./drawing.js";
import { counted, whole } from "./format.js";
import { client } from "./session.js";
import { table } from "./table.js";
import { action, field, name, problem } from "./widgets.js";

/** @import { Graph, Neighbourhood, SumWitness, Witness } from "./client.js" */

const WIDE = { width: 760, height: 520, reach: { x: 118, y: 88 }, neighbours: 30 };
const NARROW = { width: 380, height: 500, reach: { x: 78, y: 68 }, neighbours: 12 };
const LIMITS = [0, 12, 30, 80, 200];

/**
 * @param {Witness} witness
 * @param {string} pattern
 * @param {Graph | null} graph Without it, the witness is drawn alone.
 */
export async function witnessFigure(witness, pattern, graph) {
  const frame = matchMedia("(max-width: 40rem)").matches ? NARROW : WIDE;
  const stage = h("div", { class: "stage" });
  const caption = h("div", { class: "stack" });
  const options = LIMITS.map((value) =>
    h("option", { value, selected: value === frame.neighbours }, value ? `Up to ${value}` : "None"),
  );
  const limit = h("select", {}, options);

  async function draw() {
    const wanted = limit.value;
    const { around, failure } = await surroundings(witness, graph, Number(wanted));
    if (wanted !== limit.value) return; // a later choice is on its way
    fill(stage, drawWitness(witness, pattern, frame, around));
    fill(caption, members(witness, pattern, around), legend(witness, around), failure);
  }
  limit.addEventListener("change", draw);
  await draw();

  const download = action("Download SVG", () =>
    saveSvg(/** @type {SVGSVGElement} */ (stage.firstElementChild), `${pattern}.svg`),
  );
  const controls = h("div", { class: "controls" }, graph && field("Neighbours", limit), download);
  return h(
    "figure",
    { class: "witness card flush" },
    stage,
    h("figcaption", {}, caption, controls),
  );
}

/**
 * The witness is the answer, and must be shown even if its neighbourhood cannot be had.
 * @param {Witness} witness
 * @param {Graph | null} graph
 * @param {number} limit
 */
async function surroundings({ vertices }, graph, limit) {
  try {
    return { around: graph && (await client.neighbourhood(graph.id, vertices, limit)) };
  } catch (error) {
    return { around: null, failure: problem(error, "The neighbours are not shown") };
  }
}

/**
 * @param {Witness} witness
 * @param {string} pattern
 * @param {Neighbourhood | null} around
 */
function members({ vertices }, pattern, around) {
  /** @type {import("./table.js").Column<number>[]} */
  const columns = [{ title: "Vertex", cell: (place) => name(vertices[place]) }];
  if (pattern === "diamond") {
    columns.push({ title: "Role", look: "muted", cell: (place) => (place < 2 ? "chord" : "tip") });
  }
  if (around) {
    const degree = (/** @type {number} */ place) => whole(around.vertices[place].degree);
    columns.push({ title: "Degree", look: "number", cell: degree });
  }
  return table("The four vertices", columns, [...vertices.keys()]);
}

/**
 * @param {Witness} witness
 * @param {Neighbourhood | null} around
 */
function legend({ vertices, edges, missing }, around) {
  const gap =
    missing.length === 1
      ? ["No edge between ", name(missing[0][0]), " and ", name(missing[0][1])]
      : counted(missing.length, "missing edge");
  const shown = around ? around.vertices.length - vertices.length : 0;
  const neighbours = counted(around?.neighbours ?? 0, "neighbour");
  const entry = (/** @type {string} */ look, /** @type {import("./dom.js").Child} */ words) =>
    h("li", { class: look }, h("span", {}, words));
  return h(
    "ul",
    { class: "legend" },
    edges.length > 0 && entry("present", counted(edges.length, "edge")),
    missing.length > 0 && entry("missing", gap),
    around && entry("around", around.complete ? neighbours : `${shown} of ${neighbours}`),
  );
}

/** @param {SumWitness} witness */
export function sumFigure({ positions, values }) {
  const terms = values.map((value, index) =>
    h(
      "li",
      {},
      h("strong", {}, value.replace("-", "−")),
      h("small", {}, `position ${whole(positions[index])}`),
    ),
  );
  return h(
    "figure",
    { class: "card stack" },
    h("ul", { class: "sum" }, terms, h("li", {}, h("strong", {}, "0"))),
    h("figcaption", { class: "muted" }, "Positions count from 0."),
  );
}

// Draws a witness in SVG, with its neighbourhood faint around it.

import { svg } from "./dom.js";
import { shortened } from "./format.js";
import { layOut } from "./layout.js";
import { aNoun, CORNERS, inCornerOrder } from "./patterns.js";

/**
 * @import { Edge, Neighbourhood, Witness } from "./client.js"
 * @import { Frame, Point } from "./layout.js"
 */

const LONGEST_LABEL = 22;
const LONGEST_FAINT_LABEL = 12;
const MOST_FAINT_LABELS = 30;

/**
 * @param {Witness} witness
 * @param {string} pattern
 * @param {Frame} frame
 * @param {Neighbourhood | null} [around]
 */
export function drawWitness(witness, pattern, frame, around) {
  const four = inCornerOrder(witness, pattern);
  const others = around?.vertices.slice(four.length).map(({ name }) => name) ?? [];
  const otherEdges = around?.edges.filter((edge) => !edge.every((end) => four.includes(end))) ?? [];
  const at = layOut(four, others, otherEdges, frame);

  const line = (/** @type {Edge} */ [u, v]) =>
    svg("line", { x1: at(u).x, y1: at(u).y, x2: at(v).x, y2: at(v).y });
  const dot = (/** @type {string} */ name, /** @type {number} */ r) =>
    svg("circle", { cx: at(name).x, cy: at(name).y, r }, svg("title", {}, printable(name)));
  const layer = (/** @type {string} */ look, /** @type {SVGElement[]} */ shapes) =>
    svg("g", { class: look }, shapes);

  const { width, height } = frame;
  const outline = [0, 2, 1, 3].map((corner) => `${at(four[corner]).x},${at(four[corner]).y}`);
  const named = others.length <= MOST_FAINT_LABELS ? others : [];
  const drawing = svg(
    "svg",
    {
      class: "drawing",
      viewBox: `${-width / 2} ${-height / 2} ${width} ${height}`,
      role: "img",
      "aria-label": printable(`A drawing of ${aNoun(pattern)} on ${witness.vertices.join(", ")}`),
    },
    layer("faint-edges", otherEdges.map(line)),
    layer("face", [svg("polygon", { points: outline.join(" ") })]),
    layer(
      "faint-vertices",
      others.map((name) => dot(name, 4.5)),
    ),
    layer(
      "faint-labels",
      named.map((name) => faintLabel(name, at(name))),
    ),
    layer("missing", witness.missing.map(line)),
    layer("edges", witness.edges.map(line)),
    layer(
      "vertices",
      four.map((name) => dot(name, 11)),
    ),
    layer(
      "labels",
      four.map((name, corner) => label(name, at(name), CORNERS[corner], frame)),
    ),
  );
  // The more edges cross, the fainter each must be for the witness to stand out.
  drawing.style.setProperty("--crowding", String(Math.max(1, Math.sqrt(otherEdges.length / 100))));
  return drawing;
}

/**
 * A name on the outer side of its vertex, cut to the room that it has there.
 * @param {string} name
 * @param {Point} vertex
 * @param {Point} outward
 * @param {Frame} frame
 */
function label(name, vertex, outward, frame) {
  const characterWidth = 10.5;
  const room = outward.x ? frame.width / 2 - frame.reach.x - 20 : frame.width;
  const most = Math.min(LONGEST_LABEL, Math.floor(room / characterWidth));
  const place = {
    x: vertex.x + 19 * outward.x,
    y: vertex.y + 27 * outward.y + 6,
    "text-anchor": ["end", "middle", "start"][outward.x + 1],
  };
  return svg("text", place, printable(shortened(name, most)));
}

/**
 * @param {string} name
 * @param {Point} vertex
 */
function faintLabel(name, { x, y }) {
  const place = { x, y: y < 0 ? y - 10 : y + 18, "text-anchor": "middle" };
  return svg("text", place, printable(shortened(name, LONGEST_FAINT_LABEL)));
}

/**
 * A name without the characters that XML forbids, which would spoil a downloaded drawing.
 * @param {string} name
 */
function printable(name) {
  return name.replace(/[\p{Cc}\p{Noncharacter_Code_Point}]/gu, "\ufffd");
}

// Draws a witness in SVG, with its neighbourhood faint around it.

import { svg } from "./dom.js";
import { cornerLabels, drawLabel, neighbourLabels, printable } from "./labels.js";
import { layOut } from "./layout.js";
import { aNoun, inCornerOrder, trianglesOf } from "./patterns.js";

/**
 * @import { Edge, Neighbourhood, Witness } from "./client.js"
 * @import { Frame, Point } from "./layout.js"
 * @typedef {(name: string) => Point} Places
 */

const MOST_NAMED_NEIGHBOURS = 30;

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
  const labels = cornerLabels(four, frame);
  const at = layOut({ four, others, edges: otherEdges, labels }, frame);
  const named = others.length <= MOST_NAMED_NEIGHBOURS ? others : [];

  // From back to front. Each key is a class in figures.css.
  const layers = {
    "faint-edges": lines(otherEdges, at),
    faces: trianglesOf(witness).map((triangle) => polygon(triangle.map(at))),
    "faint-vertices": dots(others, at, 4.5),
    "faint-labels": neighbourLabels(named, at, labels).map(drawLabel),
    missing: lines(witness.missing, at),
    edges: lines(witness.edges, at),
    vertices: dots(four, at, 11),
    labels: labels.map(drawLabel),
  };
  const { width, height } = frame;
  const drawing = svg(
    "svg",
    {
      class: "drawing",
      viewBox: `${-width / 2} ${-height / 2} ${width} ${height}`,
      role: "img",
      "aria-label": printable(`A drawing of ${aNoun(pattern)} on ${witness.vertices.join(", ")}`),
    },
    Object.entries(layers).map(([look, shapes]) => svg("g", { class: look }, shapes)),
  );
  // The more edges cross, the fainter each must be for the witness to stand out.
  drawing.style.setProperty("--crowding", String(Math.max(1, Math.sqrt(otherEdges.length / 60))));
  return drawing;
}

/** @type {(edges: Edge[], at: Places) => SVGElement[]} */
function lines(edges, at) {
  return edges.map(([u, v]) => svg("line", { x1: at(u).x, y1: at(u).y, x2: at(v).x, y2: at(v).y }));
}

/** @type {(names: string[], at: Places, r: number) => SVGElement[]} Each tells its whole name. */
function dots(names, at, r) {
  return names.map((name) =>
    svg("circle", { cx: at(name).x, cy: at(name).y, r }, svg("title", {}, printable(name))),
  );
}

/** @param {Point[]} corners */
function polygon(corners) {
  return svg("polygon", { points: corners.map(({ x, y }) => `${x},${y}`).join(" ") });
}

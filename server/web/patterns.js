// The eleven graphs on four vertices, and how each is drawn.

import { svg } from "./dom.js";

/** @import { Edge, Witness } from "./client.js" */

/** The places of the four vertices: top, bottom, left and right. */
export const CORNERS = [
  { x: 0, y: -1 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 1, y: 0 },
];

/** @type {Record<string, {noun: string, edges: string}>} Each edge is two of the corners. */
export const PATTERNS = {
  diamond: { noun: "diamond", edges: "01 02 03 12 13" },
  clique: { noun: "4-clique", edges: "01 02 03 12 13 23" },
  cycle: { noun: "4-cycle", edges: "02 03 12 13" },
  paw: { noun: "paw", edges: "01 02 03 12" },
  claw: { noun: "claw", edges: "01 02 03" },
  path: { noun: "4-path", edges: "01 02 13" },
  "co-diamond": { noun: "co-diamond", edges: "23" },
  independent: { noun: "independent 4-set", edges: "" },
  "co-cycle": { noun: "co-cycle", edges: "02 13" },
  "co-paw": { noun: "co-paw", edges: "02 03" },
  "co-claw": { noun: "co-claw", edges: "01 02 12" },
};

/**
 * What one copy of a pattern is called.
 * @param {string} pattern
 */
export function noun(pattern) {
  return pattern === "four-sum" ? "zero sum" : (PATTERNS[pattern]?.noun ?? pattern);
}

/**
 * The same, after "a" or "an".
 * @param {string} pattern
 */
export function aNoun(pattern) {
  return `${/^[aeiou]/.test(noun(pattern)) ? "an" : "a"} ${noun(pattern)}`;
}

/**
 * A small drawing, which is no more than an ornament beside the pattern's name.
 * @param {string} pattern
 */
export function glyph(pattern) {
  const points = CORNERS.map(({ x, y }) => ({ x: 15 * x, y: 14 * y }));
  const lines = pairsOf(pattern).map(([u, v]) =>
    svg("line", { x1: points[u].x, y1: points[u].y, x2: points[v].x, y2: points[v].y }),
  );
  const dots = points.map(({ x, y }) => svg("circle", { cx: x, cy: y, r: 3.2 }));
  const frame = { class: "glyph", viewBox: "-20 -20 40 40", "aria-hidden": "true" };
  return svg("svg", frame, lines, dots);
}

/**
 * A witness's vertices in the order of CORNERS, such that it looks like its pattern's glyph.
 * @param {Witness} witness
 * @param {string} pattern
 */
export function inCornerOrder({ vertices, edges }, pattern) {
  const fits = (/** @type {string[]} */ order) =>
    pairsOf(pattern).every(([u, v]) => joins(edges, order[u], order[v]));
  return orders(vertices).find(fits) ?? vertices;
}

/** @param {Witness} witness */
export function trianglesOf({ vertices, edges }) {
  return vertices
    .map((left) => vertices.filter((vertex) => vertex !== left))
    .filter(([u, v, w]) => joins(edges, u, v) && joins(edges, u, w) && joins(edges, v, w));
}

/** @type {(edges: Edge[], u: string, v: string) => boolean} */
export function joins(edges, u, v) {
  return edges.some((edge) => edge.includes(u) && edge.includes(v));
}

/** @param {string} pattern */
function pairsOf(pattern) {
  return (PATTERNS[pattern]?.edges.match(/\d\d/g) ?? []).map((pair) => [...pair].map(Number));
}

/**
 * @param {string[]} items
 * @returns {string[][]}
 */
function orders(items) {
  if (items.length === 0) return [[]];
  return items.flatMap((first) =>
    orders(items.filter((item) => item !== first)).map((rest) => [first, ...rest]),
  );
}

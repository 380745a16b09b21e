// Places a witness at the corners of its pattern, and lets d3-force settle its neighbours around it.

import * as d3 from "./d3-force.js";
import { CORNERS } from "./patterns.js";

/**
 * @import { Edge } from "./client.js"
 * @typedef {{x: number, y: number}} Point From the middle of the drawing.
 * @typedef {{width: number, height: number, reach: Point}} Frame `reach` is that of the corners.
 * @typedef {Point & {fx?: number, fy?: number}} Body
 */

const TICKS = 200;
const MARGIN = { x: 42, y: 38 };

/** The room that the witness's names take beyond its corners. */
const LABEL_ROOM = { x: 124, y: 62 };

/**
 * Gives the function that tells where a vertex lies. The same input gives the same places.
 * @param {string[]} four In the order of CORNERS.
 * @param {string[]} others
 * @param {Edge[]} edges Those that touch one of the others.
 * @param {Frame} frame
 * @returns {(name: string) => Point}
 */
export function layOut(four, others, edges, frame) {
  /** @type {Map<string, Body>} */
  const bodies = new Map();
  four.forEach((name, corner) => {
    const [x, y] = [CORNERS[corner].x * frame.reach.x, CORNERS[corner].y * frame.reach.y];
    bodies.set(name, { x, y, fx: x, fy: y });
  });
  const body = (/** @type {string} */ name) => /** @type {Body} */ (bodies.get(name));
  others.forEach((name, index) => {
    const anchors = four.filter((corner) => edges.some((edge) => joins(edge, name, corner)));
    bodies.set(name, firstPlace(anchors.map(body), index, frame));
  });
  if (others.length > 0) {
    const links = edges.map(([u, v]) => ({ source: body(u), target: body(v) }));
    settle([...bodies.values()], links, frame);
  }
  return (name) => ({ x: Math.round(body(name).x), y: Math.round(body(name).y) });
}

/** @type {(edge: Edge, u: string, v: string) => boolean} */
const joins = (edge, u, v) => edge.includes(u) && edge.includes(v);

/**
 * A neighbour starts on the side of the corners that it touches, since it cannot cross the middle.
 * @param {Point[]} anchors
 * @param {number} index
 * @param {Frame} frame
 */
function firstPlace(anchors, index, { width, height }) {
  const turn = index * Math.PI * (3 - Math.sqrt(5)); // the golden angle spreads any number evenly
  const x = anchors.reduce((sum, anchor) => sum + Math.sign(anchor.x), 0.8 * Math.cos(turn));
  const y = anchors.reduce((sum, anchor) => sum + Math.sign(anchor.y), 0.8 * Math.sin(turn));
  const angle = Math.atan2(y, x);
  return { x: 0.42 * width * Math.cos(angle), y: 0.42 * height * Math.sin(angle) };
}

/**
 * @param {Body[]} bodies
 * @param {{source: Body, target: Body}[]} links
 * @param {Frame} frame
 */
function settle(bodies, links, frame) {
  const spacing = Math.min(34, Math.sqrt((frame.width * frame.height) / bodies.length) / 4);
  const pull = Math.min(0.08, 0.2 * (bodies.length / (links.length + 1)));
  const free = bodies.filter((body) => body.fx === undefined);
  const simulation = d3
    .forceSimulation(bodies)
    .force("edges", d3.forceLink(links).distance(110).strength(pull))
    .force("repulsion", d3.forceManyBody().strength(-Math.min(220, 6000 / bodies.length)))
    .force("room", d3.forceCollide(spacing))
    .stop();
  for (let tick = 0; tick < TICKS; tick++) {
    simulation.tick();
    for (const body of free) confine(body, frame);
  }

  // Forces make a round cloud, and the frame is wider than that.
  const widest = Math.max(...free.map(({ x }) => Math.abs(x)));
  const stretch = Math.min(1.3, (frame.width / 2 - MARGIN.x) / widest);
  for (const body of free) body.x *= stretch;
}

/**
 * Keeps a neighbour out of the ellipse around the witness and its names, and inside the frame.
 * @param {Body} body
 * @param {Frame} frame
 */
function confine(body, { width, height, reach }) {
  const depth = Math.hypot(body.x / (reach.x + LABEL_ROOM.x), body.y / (reach.y + LABEL_ROOM.y));
  const outward = Math.max(1, 1 / depth);
  const clamp = (/** @type {number} */ value, /** @type {number} */ most) =>
    Math.max(-most, Math.min(most, value));
  body.x = clamp(body.x * outward, width / 2 - MARGIN.x);
  body.y = clamp(body.y * outward, height / 2 - MARGIN.y);
}

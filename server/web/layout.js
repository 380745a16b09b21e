// Places a witness at the corners of its pattern, and lets d3-force settle its neighbours around it.

import * as d3 from "./d3-force.js";
import { halfSize } from "./labels.js";
import { CORNERS, joins } from "./patterns.js";

/**
 * @import { Edge } from "./client.js"
 * @import { Label } from "./labels.js"
 * @typedef {{x: number, y: number}} Point From the middle of the drawing.
 * @typedef {{width: number, height: number, reach: Point}} Frame `reach` is that of the corners.
 * @typedef {Point & {fx?: number, fy?: number}} Body
 */

const TICKS = 200;
const MARGIN = { x: 44, y: 28 };

/** The room around the witness, as a part of the frame. */
const CLEARANCE = { x: 0.13, y: 0.1 };

/**
 * Gives the function that tells where a vertex lies. The same input gives the same places.
 * @param {object} picture
 * @param {string[]} picture.four In the order of CORNERS.
 * @param {string[]} picture.others
 * @param {Edge[]} picture.edges Those that touch one of the others.
 * @param {Label[]} picture.labels The others keep clear of these.
 * @param {Frame} frame
 * @returns {(name: string) => Point}
 */
export function layOut({ four, others, edges, labels }, frame) {
  /** @type {Map<string, Body>} */
  const bodies = new Map();
  four.forEach((name, corner) => {
    const [x, y] = [CORNERS[corner].x * frame.reach.x, CORNERS[corner].y * frame.reach.y];
    bodies.set(name, { x, y, fx: x, fy: y });
  });
  const body = (/** @type {string} */ name) => /** @type {Body} */ (bodies.get(name));
  others.forEach((name, index) => {
    const anchors = four.filter((corner) => joins(edges, name, corner));
    bodies.set(name, firstPlace(anchors.map(body), index, frame));
  });
  const links = edges.map(([u, v]) => ({ source: body(u), target: body(v) }));
  if (others.length > 0) settle([...bodies.values()], links, labels, frame);
  return (name) => ({ x: Math.round(body(name).x), y: Math.round(body(name).y) });
}

/**
 * A neighbour starts on the side of the corners that it touches, since it cannot cross the middle.
 * @param {Point[]} anchors
 * @param {number} index
 * @param {Frame} frame
 */
function firstPlace(anchors, index, { width, height }) {
  const turn = index * Math.PI * (3 - Math.sqrt(5)); // the golden angle spreads any number evenly
  const x = anchors.reduce((sum, anchor) => sum + Math.sign(anchor.x), 0.7 * Math.cos(turn));
  const y = anchors.reduce((sum, anchor) => sum + Math.sign(anchor.y), 0.7 * Math.sin(turn));
  const angle = Math.atan2(y, x);
  return { x: 0.4 * width * Math.cos(angle), y: 0.4 * height * Math.sin(angle) };
}

/**
 * @param {Body[]} bodies
 * @param {{source: Body, target: Body}[]} links
 * @param {Label[]} labels
 * @param {Frame} frame
 */
function settle(bodies, links, labels, frame) {
  const spacing = Math.min(40, Math.sqrt((frame.width * frame.height) / bodies.length) / 3.5);
  const pull = Math.min(0.06, 0.08 * (bodies.length / links.length));
  const simulation = d3
    .forceSimulation(bodies)
    .force("edges", d3.forceLink(links).distance(140).strength(pull))
    .force("repulsion", d3.forceManyBody().strength(-Math.min(150, 2500 / bodies.length)))
    .force("room", d3.forceCollide(spacing))
    .stop();
  const free = bodies.filter((body) => body.fx === undefined);
  const boxes = labels.map((label) => ({ middle: label, half: halfSize(label) }));
  for (let tick = 0; tick < TICKS; tick++) {
    simulation.tick();
    for (const body of free) {
      keepInRing(body, frame);
      for (const { middle, half } of boxes) keepOutOfBox(body, middle, half);
    }
  }
}

/**
 * The ring lies between the witness and the frame. Its rim is round: along a straight one,
 * neighbours would line up and hide their edges behind each other.
 * @param {Body} body
 * @param {Frame} frame
 */
function keepInRing(body, { width, height, reach }) {
  const hole = { x: reach.x + CLEARANCE.x * width, y: reach.y + CLEARANCE.y * height };
  const inner = Math.hypot(body.x / hole.x, body.y / hole.y);
  const outer = Math.hypot(body.x / (width / 2 - MARGIN.x), body.y / (height / 2 - MARGIN.y));
  const scale = Math.min(1 / outer, Math.max(1, 1 / inner));
  body.x *= scale;
  body.y *= scale;
}

/**
 * Moves a body above or below a name that it would touch.
 * @param {Body} body
 * @param {Point} middle
 * @param {Point} half
 */
function keepOutOfBox(body, middle, half) {
  const room = { x: half.x + 14, y: half.y + 14 };
  const [x, y] = [body.x - middle.x, body.y - middle.y];
  if (Math.abs(x) >= room.x || Math.abs(y) >= room.y) return;
  // The witness itself lies on the inner side of the top and bottom names.
  body.y = middle.y + room.y * (Math.sign(middle.y) || Math.sign(y) || 1);
}

// The names in a drawing. SVG neither wraps text nor keeps it apart, so that is done here, by a
// guess at each name's width.

import { svg } from "./dom.js";
import { shortened } from "./format.js";
import { CORNERS } from "./patterns.js";

/**
 * @import { Frame, Point } from "./layout.js"
 * @typedef {Point & {lines: string[], size: number, side: number}} Label The point is its middle,
 *   and `side` is -1 if it stands left of its vertex, 1 if right, and otherwise 0.
 */

const STRONG = { size: 17, longestLine: 22, gap: 17 };
const FAINT = { size: 12, longestEms: 8, gap: 14 };
const LINE_HEIGHT = 1.2;
const FULL_WIDTH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{ExtPict}]/u;

/**
 * The witness's names, each on the outer side of its corner.
 * @param {string[]} four In the order of CORNERS.
 * @param {Frame} frame
 * @returns {Label[]}
 */
export function cornerLabels(four, { width, reach }) {
  const { size, longestLine, gap } = STRONG;
  return CORNERS.map((outward, corner) => {
    const name = printable(four[corner]);
    const room = outward.x ? width / 2 - reach.x - gap : width;
    const lines = twoLines(name, Math.min(longestLine, Math.floor(room / size / emsOf(name))));
    const half = halfSize({ lines, size });
    const x = outward.x * (reach.x + gap + half.x);
    return { lines, size, side: outward.x, x, y: outward.y * (reach.y + gap + half.y) };
  });
}

/**
 * The neighbours' names, less those that would cover another.
 * @param {string[]} names The more important first.
 * @param {(name: string) => Point} at
 * @param {Label[]} taken
 */
export function neighbourLabels(names, at, taken) {
  const { size, longestEms, gap } = FAINT;
  const labels = [...taken];
  for (const name of names) {
    const { x, y } = at(name);
    const lines = [shortened(printable(name), Math.floor(longestEms / emsOf(name)))];
    const outward = y < 0 ? -gap : gap;
    const free = [outward, -outward]
      .map((offset) => ({ lines, size, side: 0, x, y: y + offset }))
      .find((label) => !labels.some((other) => overlap(label, other)));
    if (free) labels.push(free);
  }
  return labels.slice(taken.length);
}

/**
 * It is anchored at the end nearest its vertex, so that a wrong guess at its width does not show.
 * @param {Label} label
 */
export function drawLabel(label) {
  const { lines, size, side } = label;
  const half = halfSize(label);
  const x = label.x - side * half.x;
  const spans = lines.map((line, index) => {
    const baseline = label.y - half.y + size * (0.95 + LINE_HEIGHT * index);
    return svg("tspan", { x, y: Math.round(baseline) }, line);
  });
  const anchor = ["end", "middle", "start"][side + 1];
  return svg("text", { "text-anchor": anchor, "font-size": size }, spans);
}

/**
 * @param {Pick<Label, "lines" | "size">} label
 * @returns {Point}
 */
export function halfSize({ lines, size }) {
  const ems = Math.max(...lines.map((line) => [...line].length * emsOf(line)));
  return { x: Math.round((size * ems) / 2), y: (size * LINE_HEIGHT * lines.length) / 2 };
}

/**
 * A name without the characters that XML forbids, which would spoil a downloaded drawing.
 * @param {string} name
 */
export function printable(name) {
  return name.replace(/[\p{Cc}\p{Noncharacter_Code_Point}]/gu, "\ufffd");
}

/**
 * Breaks at a space if it can. What is too long loses its middle, since long names tend to differ
 * at their ends.
 * @param {string} name
 * @param {number} most Characters on a line.
 */
function twoLines(name, most) {
  const lines = name.match(new RegExp(`.{1,${most}}(?: |$)|.{${most}}`, "gsu")) ?? [""];
  return lines.length <= 2 ? lines : [lines[0], `…${[...name].slice(1 - most).join("")}`];
}

/**
 * About the width of one of its characters.
 * @param {string} text
 */
function emsOf(text) {
  return FULL_WIDTH.test(text) ? 1.05 : 0.62;
}

/** @type {(one: Label, other: Label) => boolean} */
function overlap(one, other) {
  const [a, b] = [halfSize(one), halfSize(other)];
  return Math.abs(one.x - other.x) < a.x + b.x && Math.abs(one.y - other.y) < a.y + b.y;
}

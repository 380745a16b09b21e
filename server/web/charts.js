// The census's bars and an estimate's interval. They are HTML, so that their text wraps on a phone
// and a screen reader finds the numbers.

import { h } from "./dom.js";
import { approximate, powerOfTen, whole } from "./format.js";
import { glyph } from "./patterns.js";
import { figures, wrapping } from "./widgets.js";

/** @import { Child } from "./dom.js" */

const MOST_TICKS = 6;

/**
 * @param {Record<string, string>} counts
 * @param {(pattern: string) => Child} finder Gives the control for a pattern that occurs.
 */
export function censusChart(counts, finder) {
  const rows = Object.entries(counts).sort(([, a], [, b]) => Number(BigInt(b) - BigInt(a)));
  const digits = rows[0][1].length;
  const step = Math.ceil(digits / MOST_TICKS);
  const steps = Math.ceil(digits / step);

  const ticks = Array.from({ length: steps + 1 }, (_, index) =>
    placed(h("span", {}, index ? powerOfTen(index * step) : "1"), { at: index / steps }),
  );
  const bars = rows.map(([pattern, count]) => {
    const at = Math.log10(Number(count)) / (steps * step);
    const occurs = count !== "0";
    return h(
      "li",
      { class: pattern === "diamond" && "chosen" },
      h("span", { class: "pattern" }, glyph(pattern), pattern),
      h("span", { class: "track" }, occurs && placed(h("span", { class: "bar" }), { at })),
      h("span", { class: "count" }, wrapping(whole(count))),
      h("span", { class: "finder" }, occurs && finder(pattern)),
    );
  });
  const axis = h("li", { "aria-hidden": "true" }, h("span", { class: "axis" }, ticks));
  return placed(h("ul", { class: "census card" }, bars, axis), { steps });
}

/** @param {{estimate: number, low: number, high: number}} result */
export function intervalChart({ estimate, low, high }) {
  const at = high > low ? (estimate - low) / (high - low) : 0.5;
  const values = figures("card", [
    ["At least", wrapping(approximate(low, Math.floor))],
    ["Estimate", wrapping(approximate(estimate))],
    ["At most", wrapping(approximate(high, Math.ceil))],
  ]);
  return placed(h("div", { class: "interval" }, values), { at });
}

/**
 * Hands numbers to the style sheet. The security policy forbids style attributes, but not this.
 * @param {HTMLElement} element
 * @param {Record<string, number>} variables
 */
function placed(element, variables) {
  for (const [name, value] of Object.entries(variables)) {
    element.style.setProperty(`--${name}`, String(value));
  }
  return element;
}

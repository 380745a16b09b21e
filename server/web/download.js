// Saves rows and drawings as files.

import { h, svg } from "./dom.js";
import { client } from "./session.js";
import { action } from "./widgets.js";

/** @import { Rows } from "./client.js" */

/** What the style sheets decide about a drawing, and a file must therefore carry itself. */
const PAINT = `fill fill-opacity stroke stroke-width stroke-opacity stroke-dasharray stroke-linecap
  stroke-linejoin paint-order font-family font-size font-weight`.split(/\s+/);

const BLOB_LIFE_MS = 60_000;

/**
 * Downloads all of a job's rows. Neither way makes a string of them: the browser streams a link
 * straight to its file, and moves a large blob to disk.
 * @param {string} job
 * @param {keyof Rows} table
 */
export function csvButton(job, table) {
  const file = `${job}-${table}.csv`;
  return action("Download CSV", async () => {
    if (client.token) save(await (await client.csv(job, table)).blob(), file);
    else h("a", { href: client.csvUrl(job, table), download: file }).click();
  });
}

/**
 * Saves a drawing as it looks on the page, on its own background.
 * @param {SVGSVGElement} drawing
 * @param {string} file
 */
export function saveSvg(drawing, file) {
  const copy = /** @type {SVGSVGElement} */ (drawing.cloneNode(true));
  const copies = copy.querySelectorAll("*");
  drawing.querySelectorAll("*").forEach((element, index) => {
    const style = getComputedStyle(element);
    const inherited = getComputedStyle(element.parentElement ?? drawing);
    for (const property of PAINT) {
      const value = style.getPropertyValue(property);
      if (element.parentNode === drawing || value !== inherited.getPropertyValue(property)) {
        copies[index].setAttribute(property, value);
      }
    }
  });
  const { x, y, width, height } = drawing.viewBox.baseVal;
  const fill = getComputedStyle(drawing).backgroundColor;
  copy.prepend(svg("rect", { x, y, width, height, fill }));
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  save(new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" }), file);
}

/**
 * @param {Blob} blob
 * @param {string} file
 */
export function save(blob, file) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFE_MS);
}

// Tables, which hold one page of a list at a time, however long the list is.

import { fill, h } from "./dom.js";
import { whole } from "./format.js";
import { announce, guarded } from "./widgets.js";

/**
 * @import { Page, Query } from "./client.js"
 * @import { Child } from "./dom.js"
 */

/**
 * @template Row
 * @typedef {{title: string, cell: (row: Row) => Child, look?: string}} Column `look` holds classes:
 *   "number" aligns right, "control" hides the title, and "extra" is left out on a phone.
 */

/**
 * @template Row
 * @param {string} label
 * @param {Column<Row>[]} columns
 * @param {Row[]} rows
 */
export function table(label, columns, rows) {
  const titles = columns.map(({ title, look }) =>
    h("th", { scope: "col", class: look }, h("span", {}, title)),
  );
  const cells = (/** @type {Row} */ row) =>
    columns.map(({ cell, look }) => h("td", { class: look }, cell(row)));
  const body = rows.map((row) => h("tr", {}, cells(row)));
  const parts = [h("thead", {}, h("tr", {}, titles)), h("tbody", {}, body)];
  return h("table", { "aria-label": label }, parts);
}

/**
 * Loads a list's first page, and gives a table with buttons that lead to the others.
 * @template Row
 * @param {object} list
 * @param {string} list.label
 * @param {(query: Query) => Promise<Page<Row>>} list.load
 * @param {Column<Row>[]} list.columns
 * @param {Child} [list.empty] Stands in for a table without rows.
 * @param {number} [list.total]
 * @param {number} [list.limit]
 */
export async function pagedTable({ label, load, columns, empty, total, limit = 10 }) {
  /** @type {(string | undefined)[]} The cursor of each page so far, since none leads back. */
  const cursors = [undefined];
  let index = 0;
  const rows = h("div");
  const position = h("span");
  const [previous, next] = [turner("Previous", -1), turner("Next", 1)];

  /** @param {number} wanted */
  async function turnTo(wanted) {
    const page = await load({ limit, cursor: cursors[wanted] });
    index = wanted;
    cursors[index + 1] = page.next ?? undefined;
    fill(rows, table(label, columns, page.items));
    const range = `${whole(index * limit + 1)} to ${whole(index * limit + page.items.length)}`;
    position.textContent = total === undefined ? range : `${range} of ${whole(total)}`;
    previous.disabled = index === 0;
    next.disabled = page.next === null;
    return page;
  }

  /**
   * @param {string} text
   * @param {number} step
   */
  function turner(text, step) {
    const button = h("button", { type: "button" }, text);
    const turn = async () => {
      await turnTo(index + step);
      announce(`${label}, ${position.textContent}`);
      if (button.disabled) (button === next ? previous : next).focus();
    };
    button.addEventListener("click", guarded(button, turn));
    return button;
  }

  const first = await turnTo(0);
  if (first.items.length === 0) return h("div", { class: "empty" }, empty);
  const pager = first.next !== null && h("div", { class: "pager" }, position, previous, next);
  return h("div", { class: "card flush" }, rows, pager);
}

// Shows the view that the URL's hash names.

import { byId, fill, focus, h } from "./dom.js";
import { askForToken, client } from "./session.js";
import { apiView } from "./view-api.js";
import { graphView } from "./view-graph.js";
import { homeView } from "./view-home.js";
import { jobView } from "./view-job.js";
import { graphsView, jobsView } from "./view-lists.js";
import { sumsView } from "./view-sums.js";
import { action, heading, problem } from "./widgets.js";

/**
 * @import { Child } from "./dom.js"
 * @typedef {{id: string, signal: AbortSignal}} Route `signal` fires when the view is left.
 * @typedef {{title: string, content: Child, target?: HTMLElement | null}} Screen
 * @typedef {(route: Route) => Screen | Promise<Screen>} View
 */

/** @type {[RegExp, View][]} */
const ROUTES = [
  [/^\/?$/, homeView],
  [/^\/graphs$/, graphsView],
  [/^\/graphs\/([\w-]+)$/, graphView],
  [/^\/jobs$/, jobsView],
  [/^\/jobs\/([\w-]+)$/, jobView],
  [/^\/sums$/, sumsView],
  [/^\/api\/?(\w*)$/, apiView],
];

const main = byId("main");
let leaving = new AbortController();

/** @param {{moveFocus: boolean}} options */
async function show({ moveFocus }) {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const path = location.hash.slice(1);
  document.querySelector("dialog")?.close(); // its question was about the view that is left
  main.ariaBusy = "true";
  const { title, content, target } = await screenAt(path, signal).catch(failure);
  if (signal.aborted) return;

  document.title = `${title} · diamondd`;
  fill(byId("notice"));
  fill(main, content);
  main.ariaBusy = null;
  markCurrentLink(path);
  scrollTo(0, 0);
  if (target) focus(target);
  else if (moveFocus) focus(main.querySelector("h1"), { preventScroll: true });
}

/**
 * @param {string} path
 * @param {AbortSignal} signal
 */
async function screenAt(path, signal) {
  for (const [pattern, view] of ROUTES) {
    const match = pattern.exec(path);
    if (match) return view({ id: match[1] ?? "", signal });
  }
  throw new Error("The console has no page at this address.");
}

/**
 * @param {unknown} error
 * @returns {Screen}
 */
function failure(error) {
  const title = "Nothing to show";
  const ways = [
    h("a", { class: "button primary", href: "#/" }, "Start with a graph"),
    action("Try again", () => show({ moveFocus: true })),
  ];
  return {
    title,
    content: [heading("", title), problem(error), h("div", { class: "actions" }, ways)],
  };
}

/** @param {string} path */
function markCurrentLink(path) {
  const area = `#/${path.split("/")[1] ?? ""}`;
  for (const link of byId("areas").querySelectorAll("a")) {
    link.ariaCurrent = link.hash === area ? "page" : null;
  }
}

byId("skip").addEventListener("click", () => focus(main));
byId("token").hidden = !client.token;
byId("token").addEventListener("click", async () => {
  if (await askForToken("")) await show({ moveFocus: true });
});
addEventListener("hashchange", () => show({ moveFocus: true }));
show({ moveFocus: false });

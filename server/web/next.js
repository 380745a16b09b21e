// The questions that a user is likely to ask after a job, each one click away.

import { h } from "./dom.js";
import { start, TASKS } from "./tasks.js";
import { action, section } from "./widgets.js";

/** @import { Graph, Job, Task } from "./client.js" */

/**
 * @param {Job} job
 * @param {Graph | null} graph
 */
export function nextQuestions(job, graph) {
  const { request } = job;
  if (!graph) return !request.graph && section("Next", h("div", {}, askAnother("#/sums")));
  const buttons = /** @type {Task[]} */ (["detect", "count", "census", "profile"])
    .filter((task) => task !== request.task)
    .map((task) => {
      const pattern = TASKS[task].fields.includes("pattern") ? request.pattern : "diamond";
      return action(TASKS[task].command(pattern), () => start({ graph: graph.id, task, pattern }));
    });
  const other = askAnother(`#/graphs/${graph.id}`);
  return section("Next", h("div", { class: "actions" }, secondTry(job), buttons, other));
}

/** @param {string} href */
function askAnother(href) {
  return h("a", { class: "button", href }, "Ask something else");
}

/**
 * Offers the same question again, if this job has left it open.
 * @param {Job} job
 */
function secondTry({ status, request, result, error }) {
  const offer = (/** @type {string} */ label, /** @type {object} */ changes) =>
    action(label, () => start({ ...request, ...changes }), { class: "primary" });
  const auto = { algorithm: "auto", timeout_seconds: undefined }; // and the daemon's own time limit
  if (result?.certain === false) return offer("Make certain", auto);
  if (error?.code === "timeout" && request.algorithm !== "auto") {
    return offer("Try the algorithm “auto”", auto);
  }
  return status === "cancelled" && offer("Run it again", {});
}

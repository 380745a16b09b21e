// One job: its progress while it runs, and then its answer.

import { ApiError, isFinished } from "./client.js";
import { curlPanel, getCommand, recall, submitCommand } from "./curl.js";
import { fill, focus, h } from "./dom.js";
import { capitalised, duration, graphName, moment, whole } from "./format.js";
import { nextQuestions } from "./next.js";
import { resultOf } from "./results.js";
import { client } from "./session.js";
import { questionOf } from "./tasks.js";
import {
  action,
  announce,
  deleteButton,
  disclosure,
  figures,
  heading,
  name,
  problem,
} from "./widgets.js";

/** @import { Graph, Job } from "./client.js" */

/** @type {import("./app.js").View} */
export async function jobView({ id, signal }) {
  const job = await client.job(id);
  const graph = await graphOf(job);
  const title = questionOf(job.request);
  const actions = h("div");
  const body = h("div", { class: "flow" });

  /** @param {Job} ended */
  async function showEnd(ended) {
    const outcome = await outcomeOf(ended, graph).catch(problem);
    fill(actions, deleteJobButton(id, graph));
    fill(body, outcome, nextQuestions(ended, graph), appendix(ended));
  }

  async function follow() {
    const progress = progressPanel(job);
    fill(body, progress.element, appendix(job));
    let latest = job;
    for await (latest of client.watch(id, signal)) progress.update(latest);
    const hadFocus = body.contains(document.activeElement);
    await showEnd(latest);
    if (hadFocus) focus(body);
    announce(body.querySelector(".answer h2")?.textContent ?? "The job has ended.");
  }

  if (isFinished(job)) await showEnd(job);
  else follow().catch((error) => signal.aborted || fill(body, problem(error)));
  return { title, content: [heading(subjectOf(job, graph), title, actions), body] };
}

/**
 * The job's graph, unless it had none that was stored, or that has been deleted.
 * @param {Job} job
 */
async function graphOf({ request }) {
  if (!request.graph || request.graph === "inline") return null;
  return client.graph(request.graph).catch((error) => {
    if (error instanceof ApiError && error.problem.code === "not_found") return null;
    throw error;
  });
}

/**
 * @param {Job} job
 * @param {Graph | null} graph
 */
function subjectOf({ request }, graph) {
  if (graph) return h("a", { href: `#/graphs/${graph.id}` }, name(graphName(graph)));
  if (!request.graph) return h("a", { href: "#/sums" }, "4-SUM");
  return request.graph === "inline" ? "A graph sent with the job" : "A graph that has been deleted";
}

/** @param {Job} job */
function progressPanel(job) {
  const phase = h("h2", { "aria-live": "polite" });
  const bar = h("progress", { "aria-label": "Progress of this phase" });
  const detail = h("p", { class: "muted" });
  const cancel = action("Cancel", () => client.cancel(job.id));

  /** @param {Job} latest */
  function update({ status, progress, stats }) {
    const words = status === "queued" ? "Waiting for its turn" : capitalised(progress.phase);
    if (phase.textContent !== words) phase.textContent = words || "Running";
    if (progress.fraction > 0) bar.value = progress.fraction;
    else bar.removeAttribute("value");
    const done = `${Math.floor(100 * progress.fraction)}% of this phase`;
    const state = status === "queued" ? "" : `${done}, after ${duration(stats.compute_seconds)}. `;
    detail.textContent = `${state}The job goes on if you leave this page.`;
  }

  update(job);
  const top = h("div", { class: "title" }, phase, cancel);
  return { element: h("div", { class: "card stack" }, top, bar, detail), update };
}

/**
 * @param {Job} job
 * @param {Graph | null} graph
 */
async function outcomeOf(job, graph) {
  if (job.error) return problem(new ApiError(job.error));
  if (job.status === "succeeded") return resultOf(job, graph);
  const words = [h("h2", {}, "Cancelled."), h("p", {}, "The job was stopped before its answer.")];
  return h("div", { class: "answer" }, words);
}

/** @param {Job} job */
function appendix(job) {
  const { id, request, result, stats } = job;
  const repeatable = request.graph && request.graph !== "inline";
  const command = repeatable ? submitCommand(request) : (recall(id) ?? getCommand(`v1/jobs/${id}`));
  const facts = figures("facts", [
    ["Job", id],
    ["Asked", moment(job.created_at)],
    ["Algorithm", result?.algorithm ?? request.algorithm],
    ["Seed", String(request.seed)],
    isFinished(job) && ["Time", duration(stats.compute_seconds)],
    isFinished(job) && ["Words and entries read", whole(stats.work)],
    isFinished(job) && ["Threads", whole(stats.threads)],
  ]);
  return h("div", { class: "appendix" }, disclosure("How it was run", facts), curlPanel(command));
}

/**
 * @param {string} id
 * @param {Graph | null} graph
 */
function deleteJobButton(id, graph) {
  return deleteButton("job", "Its answer and its rows go with it.", async () => {
    await client.deleteJob(id);
    announce("The job is deleted.");
    location.replace(graph ? `#/graphs/${graph.id}` : "#/jobs");
  });
}

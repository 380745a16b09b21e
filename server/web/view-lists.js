// Earlier graphs and jobs.

import { isFinished } from "./client.js";
import { fill, h } from "./dom.js";
import { approximate, capitalised, counted, graphName, moment, whole } from "./format.js";
import { glyph } from "./patterns.js";
import { client } from "./session.js";
import { pagedTable } from "./table.js";
import { questionOf } from "./tasks.js";
import { heading, name, wrapping } from "./widgets.js";

/** @import { Graph, Job, RequestAsRun } from "./client.js" */

const PAGE_ROWS = 20;
const POLL_MS = 1000;

/** @type {import("./app.js").View} */
export async function graphsView() {
  const graphs = await pagedTable({
    label: "Graphs",
    load: client.graphs,
    limit: PAGE_ROWS,
    columns: [
      { title: "Name", cell: (graph) => link(`graphs/${graph.id}`, name(graphName(graph))) },
      { title: "Vertices", look: "number", cell: (graph) => whole(graph.vertices) },
      { title: "Edges", look: "number", cell: (graph) => whole(graph.edges) },
      { title: "Format", look: "extra", cell: (graph) => graph.format },
      { title: "Uploaded", look: "extra muted", cell: (graph) => moment(graph.created_at) },
    ],
    empty: nothingYet("No graphs yet", "A graph that you upload stays here until it is deleted."),
  });
  return { title: "Graphs", content: [heading("Newest first", "Graphs"), graphs] };
}

/** @type {import("./app.js").View} */
export async function jobsView() {
  return { title: "Jobs", content: [heading("Newest first", "Jobs"), await jobsTable()] };
}

/** @param {string} [graph] The id of the graph whose jobs are wanted, if not all are. */
export async function jobsTable(graph) {
  const recent = graph ? null : (await client.graphs()).items;
  const question = (/** @type {Job} */ { id, request }) => [
    link(`jobs/${id}`, questionOf(request)),
    recent && h("small", {}, subjectOf(request, recent)),
  ];
  return pagedTable({
    label: "Jobs",
    load: (query) => client.jobs({ ...query, graph }),
    limit: graph ? undefined : PAGE_ROWS,
    columns: [
      { title: "Question", cell: question },
      { title: "Answer", cell: liveOutcome },
      { title: "Asked", look: "extra muted", cell: (job) => moment(job.created_at) },
    ],
    empty: graph
      ? "None yet. Each answer will be kept here."
      : nothingYet("No jobs yet", "Each question that you ask is kept here, with its answer."),
  });
}

/**
 * Names a job's graph if that is a recent one. Older and deleted graphs go by their ids.
 * @param {RequestAsRun} request
 * @param {Graph[]} recent
 */
function subjectOf({ graph: id }, recent) {
  if (!id) return "4-SUM";
  if (id === "inline") return "A graph sent with the job";
  return name(graphName(recent.find((graph) => graph.id === id) ?? { id, name: null }));
}

/**
 * Keeps up with an unfinished job for as long as it is shown. It polls, since a browser has too few
 * connections to give each row a stream.
 * @param {Job} job
 */
function liveOutcome(job) {
  const cell = h("span", {}, outcome(job));
  async function follow() {
    while (!isFinished(job)) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      if (!cell.isConnected) return;
      job = await client.job(job.id);
      fill(cell, outcome(job));
    }
  }
  follow().catch(() => fill(cell, "Unknown"));
  return cell;
}

/** @param {Job} job */
function outcome({ status, request, result }) {
  if (status !== "succeeded") return h("span", { class: `badge ${status}` }, capitalised(status));
  switch (request.task) {
    case "detect":
      return result.found ? "Yes" : result.certain ? "No" : "Probably not";
    case "estimate":
      return wrapping(`About ${approximate(result.estimate)}`);
    case "list":
      return `${whole(result.listed)} listed`;
    case "census":
      return wrapping(`${counted(result.counts.diamond, "diamond")}, and ten more counts`);
    case "profile":
      return `On ${counted(result.vertices_in_diamonds, "vertex", "vertices")}`;
    default:
      return wrapping(whole(result.count));
  }
}

/**
 * @param {string} path
 * @param {Node | string} label
 */
function link(path, label) {
  return h("a", { href: `#/${path}` }, label);
}

/**
 * @param {string} title
 * @param {string} explanation
 */
function nothingYet(title, explanation) {
  const begin = h("a", { class: "button primary", href: "#/" }, "Start with a graph");
  return [glyph("independent"), h("h2", {}, title), h("p", {}, explanation), begin];
}

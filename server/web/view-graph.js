// One graph: what was read, the form that asks about it, and its jobs.

import { curlPanel, getCommand, recall } from "./curl.js";
import { h } from "./dom.js";
import { counted, graphName, moment, whole } from "./format.js";
import { jobForm } from "./job-form.js";
import { client } from "./session.js";
import { pagedTable } from "./table.js";
import { jobsTable } from "./view-lists.js";
import { announce, deleteButton, disclosure, figures, heading, name, section } from "./widgets.js";

/** @import { Graph } from "./client.js" */

/** @type {import("./app.js").View} */
export async function graphView({ id }) {
  const graph = await client.graph(id);
  const [jobs, edges] = await Promise.all([jobsTable(id), edgesTable(graph)]);
  const remove = deleteButton("graph", "Its finished jobs stay.", async () => {
    await client.deleteGraph(id);
    announce("The graph is deleted.");
    location.replace("#/graphs");
  });
  const form = jobForm({ subject: () => ({ graph: id }) });
  const read = [
    summary(graph),
    h(
      "div",
      {},
      disclosure("The edges as they were read", edges),
      curlPanel(recall(id) ?? getCommand(`v1/graphs/${id}`)),
    ),
  ];
  return {
    title: graphName(graph),
    content: [
      heading(h("a", { href: "#/graphs" }, "Graphs"), name(graphName(graph)), remove),
      h(
        "div",
        { class: "columns" },
        section("What was read", read),
        section("Ask a question", form),
      ),
      section("Jobs on this graph", jobs),
    ],
  };
}

/** @param {Graph} graph */
function summary({ vertices, edges, format, ignored, notes, created_at }) {
  const remarks = [
    ignored.self_loops > 0 && `Dropped ${counted(ignored.self_loops, "loop")}.`,
    ignored.duplicate_edges > 0 && `Merged ${counted(ignored.duplicate_edges, "repeated edge")}.`,
    ...notes,
  ].map((remark) => remark && h("li", {}, remark));
  return h(
    "div",
    { class: "card stack" },
    figures("tiles", [
      ["Vertices", whole(vertices)],
      ["Edges", whole(edges)],
    ]),
    figures("facts", [
      ["Format", format],
      ["Uploaded", moment(created_at)],
    ]),
    remarks.some(Boolean) && h("ul", { class: "notes" }, remarks),
  );
}

/** @param {Graph} graph */
function edgesTable({ id, edges }) {
  return pagedTable({
    label: "Edges",
    load: (query) => client.edges(id, query),
    columns: [
      { title: "One end", cell: ([u]) => name(u) },
      { title: "The other", cell: ([, v]) => name(v) },
    ],
    total: edges,
    empty: "This graph has no edges.",
  });
}

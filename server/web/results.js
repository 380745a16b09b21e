// Each task's result, in plain words first.

import { censusChart, intervalChart } from "./charts.js";
import { fill, focus, h } from "./dom.js";
import { csvButton, save } from "./download.js";
import { approximate, counted, odds, whole } from "./format.js";
import { aNoun, glyph, noun } from "./patterns.js";
import { client } from "./session.js";
import { pagedTable } from "./table.js";
import { start } from "./tasks.js";
import { action, figures, name, section, wrapping } from "./widgets.js";
import { sumFigure, witnessFigure } from "./witness.js";

/**
 * @import { Graph, Job, SumWitness, Task, Witness } from "./client.js"
 * @import { Child } from "./dom.js"
 * @typedef {(job: Job, graph: Graph | null) => Promise<Child>} Presenter
 *   Without a graph there is no neighbourhood to draw, and no further job to offer.
 */

/** @type {Presenter} */
export function resultOf(job, graph) {
  /** @type {Record<Task, Presenter>} */
  const presenters = { detect, count, estimate, census, list, profile };
  return presenters[job.request.task](job, graph);
}

/** @type {Presenter} */
async function detect({ request, result }, graph) {
  const { pattern } = request;
  if (result.found) {
    const checked = `It was checked against the ${request.graph ? "graph" : "numbers"}.`;
    return [
      answer(`Yes. Here is ${aNoun(pattern)}.`, checked),
      await figureOf(result.witness, pattern, graph),
    ];
  }
  const place = request.through === undefined ? "" : " through this vertex";
  if (result.certain) {
    const reason = "This is certain: the search left nothing to chance.";
    return answer(`No. There is no ${noun(pattern)}${place}.`, reason, pattern);
  }
  const risk = `If there is one, the chance of missing it was at most ${odds(result.miss_probability)}.`;
  return answer(
    `Probably not. No ${noun(pattern)} was found${place}.`,
    `This is not certain, since the search was random. ${risk}`,
    pattern,
  );
}

/** @type {Presenter} */
async function count({ request, result }) {
  const rule = request.graph
    ? "Each set of four vertices counts once, and only if it has just the pattern’s edges."
    : "Equal values at different positions count apart.";
  const headline = wrapping(counted(result.count, noun(request.pattern)));
  return answer(headline, `This is exact. ${rule}`, request.pattern);
}

/** @type {Presenter} */
async function estimate({ request, result }, graph) {
  const copies = `${approximate(result.estimate)} ${noun(request.pattern)}`;
  const headline = result.estimate === 1 ? copies : `${copies}s`;
  const sample = result.witness && (await figureOf(result.witness, request.pattern, graph));
  const example = sample && section("One of them", sample);
  if (result.exact) {
    const fits = result.estimate <= Number.MAX_SAFE_INTEGER;
    const precision = fits
      ? "this is exact."
      : "this is the count, rounded. Count for every digit.";
    return [
      answer(wrapping(headline), `Counting came cheaper than sampling, so ${precision}`),
      example,
    ];
  }
  const [low, high] = [approximate(result.low, Math.floor), approximate(result.high, Math.ceil)];
  const basis =
    result.guarantee === "empirical"
      ? "These bounds rest on measured constants, and not on a proof."
      : "These bounds are proven.";
  const promise = `The count is between ${low} and ${high}. The chance that it is not is at most ${odds(request.delta ?? 0)}.`;
  return [
    answer(wrapping(`About ${headline}`), `${promise} ${basis}`),
    intervalChart(result),
    example,
  ];
}

/** @type {Presenter} */
async function census({ id, result }, graph) {
  /** @type {[string, string][]} */
  const counts = Object.entries(result.counts);
  const sets = counts.reduce((sum, [, each]) => sum + BigInt(each), 0n);
  const csv = [["pattern", "count"], ...counts].map((row) => `${row.join(",")}\r\n`);
  const download = action("Download CSV", () => save(new Blob(csv), `${id}-census.csv`));
  const finder = (/** @type {string} */ pattern) =>
    findButton(graph, { pattern }, `Show ${aNoun(pattern)}`);
  return [
    answer(
      wrapping(`${counted(String(sets), "set")} of four vertices`),
      "Each forms just one of the eleven patterns. The counts are exact.",
    ),
    section("On a logarithmic scale", censusChart(result.counts, finder), download),
  ];
}

/** @type {Presenter} */
async function list({ id, request, result }, graph) {
  const { pattern, order } = request;
  if (result.listed === 0) return answer("None.", "This is certain: there is nothing to list.");
  const some = order === "random" ? "A uniform sample, without repeats." : "The first found.";
  const stage = h("div");
  const draw = async (/** @type {Witness} */ witness) =>
    fill(stage, await witnessFigure(witness, pattern, graph));

  /** @type {import("./table.js").Column<Witness>[]} */
  const columns = [..."abcd"].map((letter, place) => ({
    title: pattern === "diamond" ? `${place < 2 ? "Chord" : "Tip"} ${letter}` : `Vertex ${letter}`,
    cell: (witness) => name(witness.vertices[place]),
  }));
  const drawButton = (/** @type {Witness} */ witness) =>
    action("Draw", async () => focus(await draw(witness)), {
      class: "small",
      "aria-label": `Draw ${witness.vertices.join(", ")}`,
    });
  const rows = await pagedTable({
    label: "Copies",
    load: (query) => client.rows(id, "witnesses", query),
    columns: [...columns, { title: "Drawing", look: "control", cell: drawButton }],
    total: result.listed,
  });
  await draw((await client.rows(id, "witnesses", { limit: 1 })).items[0]);
  return [
    answer(
      counted(result.listed, noun(pattern)),
      result.complete ? "There is no other." : `${some} There may be more.`,
    ),
    stage,
    section("The list", h("div", { class: "copies" }, rows), csvButton(id, "witnesses")),
  ];
}

/** @type {Presenter} */
async function profile(job, graph) {
  const { id, result } = job;
  if (result.count === "0") return answer("Nowhere. There is no diamond.", "This is certain.");
  const { low, high } = result.heaviness;
  const [vertices, chords] = await Promise.all([vertexTable(job, graph), chordTable(job)]);
  const holders = counted(result.vertices_in_diamonds, "vertex", "vertices");
  return [
    answer(
      wrapping(`${counted(result.count, "diamond")} on ${holders}`),
      "A diamond’s chord is the edge that its two triangles share. Its tips are the other two vertices.",
    ),
    figures("tiles card", [
      ["Vertices on a chord", whole(result.deg3_vertices)],
      ["Edges that are a chord", whole(result.chords)],
      [
        "Largest clique with three vertices of a diamond",
        low === high ? whole(low) : `${whole(low)} to ${whole(high)}`,
      ],
    ]),
    section("Vertices in the most diamonds", vertices, csvButton(id, "vertices")),
    section("Chords of the most diamonds", chords, csvButton(id, "edges")),
  ];
}

/** @type {Presenter} */
function vertexTable({ id, result }, graph) {
  return pagedTable({
    label: "Vertices",
    load: (query) => client.rows(id, "vertices", query),
    total: result.vertices_in_diamonds,
    columns: [
      { title: "Vertex", cell: (row) => name(row.vertex) },
      {
        title: "Diamonds",
        look: "number",
        cell: (row) => wrapping(whole(BigInt(row.as_chord) + BigInt(row.as_tip))),
      },
      { title: "On the chord", look: "number extra muted", cell: (row) => whole(row.as_chord) },
      { title: "As a tip", look: "number extra muted", cell: (row) => whole(row.as_tip) },
      {
        title: "Drawing",
        look: "control",
        cell: ({ vertex }) =>
          findButton(graph, { through: vertex }, `Show a diamond through ${vertex}`),
      },
    ],
  });
}

/** @param {Job} job */
function chordTable({ id, result }) {
  return pagedTable({
    label: "Chords",
    load: (query) => client.rows(id, "edges", query),
    total: result.chords,
    columns: [
      { title: "One end", cell: (row) => name(row.u) },
      { title: "The other", cell: (row) => name(row.v) },
      { title: "Diamonds", look: "number", cell: (row) => wrapping(whole(row.as_chord)) },
    ],
  });
}

// ---- Shared parts ----

/**
 * @param {Child} headline
 * @param {string} explanation
 * @param {string} [pattern] Drawn small, in an answer that has no copy of it to show.
 */
function answer(headline, explanation, pattern) {
  const sketch = pattern && pattern !== "four-sum" && glyph(pattern);
  return h("div", { class: "answer" }, h("h2", {}, headline, sketch), h("p", {}, explanation));
}

/**
 * @param {Witness | SumWitness} witness
 * @param {string} pattern
 * @param {Graph | null} graph
 */
async function figureOf(witness, pattern, graph) {
  return "positions" in witness ? sumFigure(witness) : witnessFigure(witness, pattern, graph);
}

/**
 * A button that starts the search for one copy.
 * @param {Graph | null} graph
 * @param {{pattern?: string, through?: string}} fields
 * @param {string} label
 */
function findButton(graph, fields, label) {
  const attributes = { class: "small", "aria-label": label };
  return graph && action("Show", () => start({ graph: graph.id, ...fields }), attributes);
}

// The API reference, drawn from the daemon's own openapi.yaml.

import { h } from "./dom.js";
import { capitalised } from "./format.js";
import { examplesOf, fieldsTable, inline, prose, schemaBody, typeOf } from "./schemas.js";
import { client } from "./session.js";
import { table } from "./table.js";
import { heading, section } from "./widgets.js";

/** @import { Part } from "./schemas.js" */

const METHODS = ["get", "post", "put", "patch", "delete"];

/** @type {import("./app.js").View} `id` names the operation or schema to open. */
export async function apiView({ id }) {
  const text = await client.openApi(); // first, as it waits out a lost connection
  const { safeLoad } = await import("./js-yaml.js"); // large, and no other view needs it
  const api = /** @type {Part} */ (safeLoad(text));
  const operations = operationsOf(api);
  const groups = api.tags.map((/** @type {Part} */ tag) => {
    const own = operations.filter((operation) => operation.tags.includes(tag.name));
    const entries = h("div", { class: "card flush" }, own.map(operationEntry));
    return section(
      capitalised(tag.name),
      h("div", { class: "stack" }, prose(tag.description), entries),
    );
  });
  const schemas = Object.entries(api.components.schemas).map(([name, schema]) =>
    entry(name, h("code", {}, name), schemaBody(schema)),
  );
  const content = h(
    "div",
    { class: "reference flow" },
    prose(api.info.description),
    groups,
    section("Schemas", h("div", { class: "card flush" }, schemas)),
  );

  const opened = id ? content.querySelector(`#api-${id}`) : null;
  opened?.setAttribute("open", "");
  const file = h("a", { class: "button", href: "openapi.yaml" }, "openapi.yaml");
  return {
    title: "API reference",
    content: [heading(`Version ${api.info.version}`, "API reference", file), content],
    target: opened?.querySelector("summary"),
  };
}

/**
 * Each operation with its method and path, and with its parameters and responses spelled out.
 * @param {Part} api
 * @returns {Part[]}
 */
function operationsOf(api) {
  /** @type {(part: Part) => Part} */
  const resolved = (part) =>
    part.$ref
      ?.split("/")
      .slice(1)
      .reduce((/** @type {Part} */ parent, /** @type {string} */ key) => parent[key], api) ?? part;
  return Object.entries(api.paths).flatMap(([path, item]) =>
    Object.keys(item)
      .filter((key) => METHODS.includes(key))
      .map((method) => ({
        ...item[method],
        method,
        path,
        parameters: [...(item.parameters ?? []), ...(item[method].parameters ?? [])].map(resolved),
        responses: Object.entries(item[method].responses).map(([status, response]) => ({
          status,
          ...resolved(response),
        })),
      })),
  );
}

/** @param {Part} operation */
function operationEntry(operation) {
  const { method, path, parameters, requestBody, responses } = operation;
  const summary = [
    h("span", { class: `badge ${method}` }, method.toUpperCase()),
    h("code", {}, path),
    h("span", { class: "muted" }, inline(operation.summary)),
  ];
  const bodies = Object.values(requestBody?.content ?? {});
  return entry(operation.operationId, summary, [
    prose(operation.description),
    parameters.length > 0 && fieldsTable("Parameter", parameters),
    requestBody && h("div", {}, h("h3", {}, "Body"), mediaTypes(requestBody)),
    ...bodies.flatMap(examplesOf),
    responsesTable(responses),
  ]);
}

/** @param {Part[]} responses */
function responsesTable(responses) {
  /** @type {import("./table.js").Column<Part>[]} */
  const columns = [
    { title: "Status", cell: ({ status }) => h("code", {}, status.replace("default", "other")) },
    { title: "Answer", cell: (response) => [prose(response.description), mediaTypes(response)] },
  ];
  return table("Responses", columns, responses);
}

/** @param {Part} message A request's body, or a response. */
function mediaTypes({ content = {} }) {
  const types = Object.entries(content).map(([type, { schema }]) =>
    h("li", {}, h("code", {}, type), " ", schema && typeOf(schema)),
  );
  return types.length > 0 && h("ul", { class: "media" }, types);
}

/**
 * @param {string} id
 * @param {import("./dom.js").Child} summary
 * @param {import("./dom.js").Child} content
 */
function entry(id, summary, content) {
  const parts = [h("summary", {}, summary), h("div", { class: "stack" }, content)];
  return h("details", { id: `api-${id}` }, parts);
}

// JSON Schemas and their descriptions, as the API reference shows them.

import { h } from "./dom.js";
import { table } from "./table.js";

/**
 * @import { Leaf } from "./dom.js"
 * @typedef {Record<string, any>} Part Any object in an OpenAPI document.
 */

const BOUNDS = {
  minimum: "at least",
  exclusiveMinimum: "above",
  maximum: "at most",
  exclusiveMaximum: "below",
  default: "by default",
};

/**
 * The Markdown that the document uses: paragraphs, bullets, code and bold.
 * @param {string} [text]
 */
export function prose(text) {
  const blocks = text?.trim().split(/\n{2,}/) ?? [];
  const elements = blocks.map((block) => {
    if (!block.startsWith("- ")) return h("p", {}, inline(block));
    const items = block.split(/^- /m).slice(1);
    return h(
      "ul",
      {},
      items.map((item) => h("li", {}, inline(item))),
    );
  });
  return elements.length > 0 && h("div", { class: "prose" }, elements);
}

/** @param {string} text */
export function inline(text) {
  return text.split(/(`[^`]+`|\*\*[^*]+\*\*)/).map((piece) => {
    if (piece.startsWith("`")) return h("code", {}, piece.slice(1, -1));
    return piece.startsWith("**") ? h("strong", {}, piece.slice(2, -2)) : piece;
  });
}

/**
 * A schema in a few words, with a link to each named one.
 * @param {Part} schema
 * @returns {Leaf[]}
 */
export function typeOf(schema) {
  if (schema.$ref) {
    const name = schema.$ref.split("/").pop();
    return [h("a", { href: `#/api/${name}` }, name)];
  }
  const literal = (/** @type {unknown} */ value) => [h("code", {}, String(value))];
  if ("const" in schema) return literal(schema.const);
  if (schema.enum) return joined(schema.enum.map(literal), ", ");
  if (schema.items) return ["array of ", ...typeOf(schema.items)];
  if (schema.properties)
    return ["object with ", ...joined(Object.keys(schema.properties).map(literal), ", ")];
  if (schema.oneOf) return joined(schema.oneOf.map(typeOf), " or ");
  const bounds = Object.entries(BOUNDS).filter(([key]) => key in schema);
  const type = [schema.type ?? "any"].flat().join(" or ");
  return [[type, ...bounds.map(([key, words]) => `${words} ${schema[key]}`)].join(", ")];
}

/**
 * @param {Leaf[][]} phrases
 * @param {string} separator
 */
function joined(phrases, separator) {
  return phrases.flatMap((phrase, index) => (index ? [separator, ...phrase] : phrase));
}

/**
 * @param {string} kind
 * @param {Part[]} fields Shaped like OpenAPI's parameters.
 */
export function fieldsTable(kind, fields) {
  /** @type {import("./table.js").Column<Part>[]} */
  const columns = [
    {
      title: kind,
      cell: ({ name, required, in: place }) => [
        h("code", {}, name),
        h(
          "small",
          {},
          [place && `in the ${place}`, required && "required"].filter(Boolean).join(", "),
        ),
      ],
    },
    {
      title: "Value",
      cell: ({ schema, description }) => [
        h("p", { class: "muted" }, typeOf(schema), defaultOf(schema)),
        prose(description),
      ],
    },
  ];
  return table(`${kind}s`, columns, fields);
}

/** @param {Part} schema */
function defaultOf(schema) {
  return schema.enum && "default" in schema && `; by default ${schema.default}`;
}

/** @param {Part} schema */
export function schemaBody(schema) {
  const cases = (schema.oneOf ?? []).filter((/** @type {Part} */ each) => each.properties?.code);
  return [
    prose(schema.description),
    schema.properties ? fieldsTable("Field", fieldsOf(schema)) : h("p", {}, typeOf(schema)),
    cases.length > 0 && errorsTable(cases),
    ...examplesOf(schema),
  ];
}

/**
 * An object's fields, with those of the objects inside it under dotted names.
 * @param {Part} schema
 * @returns {Part[]}
 */
function fieldsOf({ properties, required = [] }, prefix = "") {
  return Object.entries(properties).flatMap(([key, schema]) => {
    const name = prefix + key;
    const inner = schema.properties && !schema.$ref ? fieldsOf(schema, `${name}.`) : [];
    const shown = inner.length > 0 ? { type: "object" } : schema;
    const { description } = schema;
    return [{ name, schema: shown, description, required: required.includes(key) }, ...inner];
  });
}

/** @param {Part[]} cases */
function errorsTable(cases) {
  /** @type {import("./table.js").Column<Part>[]} */
  const columns = [
    {
      title: "Error",
      cell: ({ properties }) => [typeOf(properties.status), [" "], typeOf(properties.code)],
    },
    { title: "Cause", cell: ({ description }) => prose(description) },
  ];
  return table("Errors", columns, cases);
}

/** @param {Part} owner A schema, which lists its examples, or a media type, which names them. */
export function examplesOf({ example, examples = [] }) {
  const values = Array.isArray(examples)
    ? examples
    : Object.values(examples).map((each) => each.value);
  return (example === undefined ? values : [example]).map((value) =>
    h("pre", {}, typeof value === "string" ? value : JSON.stringify(value)),
  );
}

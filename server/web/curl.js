// The curl commands that do what the user did.

import { h } from "./dom.js";
import { client } from "./session.js";
import { action, announce, disclosure } from "./widgets.js";

/** @import { Query } from "./client.js" */

/** Text past this length is not put in a command, which names a file for it instead. */
const LONGEST_ARGUMENT = 20_000;

/** @type {Map<string, string>} By the id of a graph or job: the daemon keeps no file or numbers. */
const commands = new Map();

/** @type {(id: string, command: string) => void} */
export const remember = (id, command) => void commands.set(id, command);

/** @type {(id: string) => string | undefined} */
export const recall = (id) => commands.get(id);

/**
 * @param {File | string} source
 * @param {Query} query
 */
export function uploadCommand(source, query) {
  const body = source instanceof File ? fromFile(source.name) : fromText(source, "graph.txt");
  return curl(client.url("v1/graphs", query), body);
}

/** @param {object} request */
export function submitCommand(request) {
  return curl(client.url("v1/jobs", { wait: 60 }), fromText(JSON.stringify(request), "job.json"));
}

/** @param {string} path */
export function getCommand(path) {
  return curl(client.url(path));
}

/** @param {string} command */
export function curlPanel(command) {
  const code = h("pre", { tabindex: 0, role: "group", "aria-label": "curl command" }, command);
  const copy = action("Copy", async () => {
    getSelection()?.selectAllChildren(code);
    // Pages that come over plain HTTP have only the older way.
    if (navigator.clipboard) await navigator.clipboard.writeText(command);
    else document.execCommand("copy");
    copy.textContent = "Copied";
    announce("The command is copied.");
  });
  const note = client.token && h("small", {}, "Set TOKEN to your token first.");
  return disclosure("The same with curl", code, h("div", { class: "actions" }, copy, note));
}

/**
 * @param {string} url
 * @param {string} [body]
 */
function curl(url, body) {
  const token = client.token && '-H "Authorization: Bearer $TOKEN"';
  return [`curl ${quoted(url)}`, token, body].filter(Boolean).join(" \\\n  ");
}

/** @param {string} file With ./ before it, even a file named - is a file. */
function fromFile(file) {
  return `--data-binary ${quoted(`@./${file}`)}`;
}

/**
 * @param {string} text
 * @param {string} file
 */
function fromText(text, file) {
  return text.length > LONGEST_ARGUMENT ? fromFile(file) : `--data-raw ${quoted(text)}`;
}

/**
 * One word of a POSIX shell, in which no character has a meaning.
 * @param {string} text
 */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

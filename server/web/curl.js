// The curl commands that do what the user did.

import { h } from "./dom.js";
import { save } from "./download.js";
import { client } from "./session.js";
import { action, announce, disclosure } from "./widgets.js";

/**
 * @import { Query } from "./client.js"
 * @typedef {{line: string, input?: File}} Command `input` is a file that the user has yet to save.
 */

/** Text past this length is not put in a command, which reads it from a file instead. */
const LONGEST_ARGUMENT = 20_000;

/** @type {Map<string, Command>} By the id of a graph or job: the daemon keeps no file or numbers. */
const commands = new Map();

/** @type {(id: string, command: Command) => void} */
export const remember = (id, command) => void commands.set(id, command);

/** @type {(id: string) => Command | undefined} */
export const recall = (id) => commands.get(id);

/**
 * @param {File | string} source
 * @param {Query} query
 */
export function uploadCommand(source, query) {
  const url = client.url("v1/graphs", query);
  return source instanceof File ? postFile(url, source.name) : postText(url, source, "graph.txt");
}

/** @param {object} request */
export function submitCommand(request) {
  return postText(client.url("v1/jobs", { wait: 60 }), JSON.stringify(request), "job.json");
}

/** @param {string} path */
export function getCommand(path) {
  return curl(client.url(path));
}

/** @param {Command} command */
export function curlPanel({ line, input }) {
  const code = h("pre", { tabindex: 0, role: "group", "aria-label": "curl command" }, line);
  const copy = action("Copy", async () => {
    getSelection()?.selectAllChildren(code);
    // Pages that come over plain HTTP have only the older way.
    if (navigator.clipboard) await navigator.clipboard.writeText(line);
    else document.execCommand("copy");
    copy.textContent = "Copied";
    announce("The command is copied.");
  });
  const download = input && action(`Download ${input.name}`, () => save(input, input.name));
  const note = client.token && h("small", {}, "Set TOKEN to your token first.");
  const actions = h("div", { class: "actions" }, copy, download, note);
  return disclosure("The same with curl", code, actions);
}

/**
 * @param {string} url
 * @param {string} [body]
 * @returns {Command}
 */
function curl(url, body) {
  const token = client.token && '-H "Authorization: Bearer $TOKEN"';
  return { line: [`curl ${quoted(url)}`, token, body].filter(Boolean).join(" \\\n  ") };
}

/**
 * @param {string} url
 * @param {string} file With ./ before it, even a file named - is a file.
 */
function postFile(url, file) {
  return curl(url, `--data-binary ${quoted(`@./${file}`)}`);
}

/**
 * @param {string} url
 * @param {string} text
 * @param {string} file Holds the text if that is long.
 * @returns {Command}
 */
function postText(url, text, file) {
  if (text.length <= LONGEST_ARGUMENT) return curl(url, `--data-raw ${quoted(text)}`);
  return { ...postFile(url, file), input: new File([text], file) };
}

/**
 * One word of a POSIX shell, in which no character has a meaning.
 * @param {string} text
 */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

// The console's one client, and what it does when a request fails for want of a token or a
// connection: it asks or waits, and the request then goes on as if nothing had happened.

import { ApiError, Client, ConnectionError } from "./client.js";
import { byId, fill, h } from "./dom.js";
import { announce, ask, field } from "./widgets.js";

const BASE = new URL(".", document.baseURI);
const TOKEN_KEY = `diamondd token ${BASE.pathname}`;
const RETRY_MS = 1000;

/** @type {Client} */
export const client = new Client(BASE, { token: storedToken(), recover });

/** @param {unknown} error */
async function recover(error) {
  if (error instanceof ConnectionError) return reconnect("The connection is lost.");
  if (!(error instanceof ApiError)) return false;
  if (error.problem.code === "unauthorized") return askForToken(client.token && error.message);
  return error.problem.code === "unavailable" && reconnect(error.message);
}

/**
 * Lets calls that overlap share one run of `work`, as when several requests fail at once.
 * @template {unknown[]} Arguments
 * @param {(...values: Arguments) => Promise<boolean>} work
 * @returns {(...values: Arguments) => Promise<boolean>}
 */
function shared(work) {
  /** @type {Promise<boolean> | null} */
  let running = null;
  return (...values) => (running ??= work(...values).finally(() => (running = null)));
}

// ---- The connection ----

const reconnect = shared(async (/** @type {string} */ reason) => {
  const banner = byId("connection");
  fill(banner, h("p", {}, h("strong", {}, reason), " Trying again…"));
  do await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  while (!(await client.isReady()));
  fill(banner);
  announce("The connection is back.");
  return true;
});

// ---- The token ----

/** Gives whether the token was changed. */
export const askForToken = shared(async (/** @type {string} */ refusal) => {
  const token = h("input", { type: "password", required: true, pattern: "\\s*[!-~]+\\s*" });
  const keep = h("input", { type: "checkbox" });
  /** @type {Record<string, string>} */
  const choices = client.token
    ? { use: "Use token", forget: "Forget token" }
    : { use: "Use token" };
  const choice = await ask("Access token", choices, [
    refusal
      ? h("p", { class: "problem" }, refusal)
      : h("p", {}, "This daemon needs a token. Whoever runs it can give you one."),
    field("Token", token),
    h("label", { class: "check" }, keep, "Keep it on this device after the tab closes"),
  ]);
  if (choice) storeToken(choice === "use" ? token.value.trim() : "", keep.checked);
  byId("token").hidden = false;
  return Boolean(choice);
});

function storedToken() {
  try {
    return sessionStorage.getItem(TOKEN_KEY) ?? localStorage.getItem(TOKEN_KEY) ?? "";
  } catch {
    return ""; // the browser forbids storage
  }
}

/**
 * @param {string} token
 * @param {boolean} keep
 */
function storeToken(token, keep) {
  client.token = token;
  try {
    for (const storage of [sessionStorage, localStorage]) storage.removeItem(TOKEN_KEY);
    if (token) (keep ? localStorage : sessionStorage).setItem(TOKEN_KEY, token);
  } catch {
    // The browser forbids storage, so the token lasts as long as the page.
  }
}

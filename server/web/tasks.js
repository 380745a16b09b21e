// The six tasks in plain words, and the way from a request to its job's page.

import { remember, submitCommand } from "./curl.js";
import { aNoun, noun } from "./patterns.js";
import { client } from "./session.js";

/** @import { RequestAsRun, Task } from "./client.js" */

/**
 * @type {Record<Task, {name: string, purpose: string, fields: string[],
 *   command: (pattern: string) => string, question: (pattern: string) => string}>}
 *   `fields` are those that the task takes beside the common ones.
 */
export const TASKS = {
  detect: {
    name: "Find one",
    purpose: "Is there a copy, and where?",
    fields: ["pattern", "through", "delta"],
    command: (pattern) => `Find ${aNoun(pattern)}`,
    question: (pattern) => `Is there ${aNoun(pattern)}`,
  },
  count: {
    name: "Count",
    purpose: "Exactly how many?",
    fields: ["pattern"],
    command: (pattern) => `Count the ${noun(pattern)}s`,
    question: (pattern) => `How many ${noun(pattern)}s are there`,
  },
  estimate: {
    name: "Estimate",
    purpose: "About how many, sooner?",
    fields: ["pattern", "epsilon", "delta"],
    command: (pattern) => `Estimate the ${noun(pattern)}s`,
    question: (pattern) => `About how many ${noun(pattern)}s are there`,
  },
  list: {
    name: "List",
    purpose: "Which ones, or a sample?",
    fields: ["pattern", "through", "limit", "order"],
    command: (pattern) => `List the ${noun(pattern)}s`,
    question: (pattern) => `Which ${noun(pattern)}s are there`,
  },
  census: {
    name: "Census",
    purpose: "How many of each pattern?",
    fields: [],
    command: () => "Take the census",
    question: () => "How many of each pattern are there",
  },
  profile: {
    name: "Profile",
    purpose: "Where do diamonds gather?",
    fields: [],
    command: () => "Profile the diamonds",
    question: () => "Where do the diamonds gather",
  },
};

/** @param {RequestAsRun} request */
export function questionOf({ task, pattern, through }) {
  const place = through === undefined ? "" : ` through \u2068${through}\u2069`; // isolated, as by <bdi>
  return `${TASKS[task].question(pattern)}${place}?`;
}

/** Most jobs end within this, and their page then opens on the answer. */
const QUICK_SECONDS = 0.25;

/**
 * Submits a job and opens its page.
 * @param {object} request
 */
export async function start(request) {
  const from = location.hash;
  const job = await client.submit(request, QUICK_SECONDS);
  remember(job.id, submitCommand({ ...job.request, ...request }));
  if (location.hash === from) location.hash = `#/jobs/${job.id}`;
}

// A client of diamondd's HTTP API. It imports nothing, so copy this one file into your own page:
//
//   const client = new Client("http://localhost:8080/");
//   const graph = await client.upload(file);
//   const job = await client.run({ graph: graph.id, task: "count" });
//
// Exact counts are decimal strings: read them with BigInt, since Number rounds past 2^53.
// The types name the fields that most callers need, and openapi.yaml has them all.

/**
 * @typedef {[string, string]} Edge
 * @typedef {Record<string, string | number | string[] | undefined>} Query
 * @typedef {{description: string, parameters: Record<string, string>}} Reading
 * @typedef {{status: number, title: string, detail: string, code: string, line?: number,
 *   readings?: Reading[]}} Problem
 * @typedef {{version: string, limits: Record<string, number>}} Info
 * @typedef {{id: string, name: string | null, format: string, vertices: number, edges: number,
 *   ignored: {self_loops: number, duplicate_edges: number}, notes: string[],
 *   created_at: string}} Graph
 * @typedef {{vertices: {name: string, degree: number}[], edges: Edge[], neighbours: number,
 *   complete: boolean}} Neighbourhood
 * @typedef {{vertices: string[], edges: Edge[], missing: Edge[]}} Witness
 * @typedef {{positions: number[], values: string[]}} SumWitness
 * @typedef {"detect" | "count" | "estimate" | "census" | "list" | "profile"} Task
 * @typedef {{task: Task, pattern: string, algorithm: string, seed: number, graph?: string,
 *   through?: string, order?: string, epsilon?: number, delta?: number}} RequestAsRun
 * @typedef {{id: string, status: "queued" | "running" | "succeeded" | "failed" | "cancelled",
 *   request: RequestAsRun, progress: {phase: string, fraction: number}, result: any,
 *   error: Problem | null, stats: {compute_seconds: number, work: number, threads: number},
 *   created_at: string}} Job
 * @typedef {{witnesses: Witness, vertices: {vertex: string, as_chord: string, as_tip: string},
 *   edges: {u: string, v: string, as_chord: string}}} Rows
 * @typedef {{query?: Query, body?: object, signal?: AbortSignal, read?: "json" | "text"}} Options
 */

/**
 * @template T
 * @typedef {{items: T[], next: string | null}} Page
 */

/** The daemon refused. Branch on `problem.code`, and show `message`, which is its `detail`. */
export class ApiError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** No answer came, or only a proxy's excuse for one. */
export class ConnectionError extends Error {
  message = "The connection to the daemon was lost.";
}

/** @param {Job} job */
export function isFinished(job) {
  return job.status !== "queued" && job.status !== "running";
}

export class Client {
  /**
   * @param {string | URL} base Where the daemon is served, with its --base-path if it has one.
   * @param {object} [options]
   * @param {string} [options.token]
   * @param {(error: unknown) => Promise<boolean>} [options.recover] Hears of each failed request,
   *   and may mend its cause. If it gives true, the request is sent again.
   */
  constructor(base, { token = "", recover = async () => false } = {}) {
    this.base = new URL(base, globalThis.location?.href).href.replace(/\/?$/, "/");
    this.token = token;
    this.recover = recover;
  }

  // ---- Graphs ----

  /**
   * Stores a graph. It is never sent twice, as it may be large.
   * @param {Blob | string} file
   * @param {Query} [query] `name`, and the reader's options.
   * @param {{onProgress?: (fraction: number) => void, signal?: AbortSignal}} [options]
   * @returns {Promise<Graph>}
   */
  async upload(file, query, { onProgress, signal } = {}) {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest(); // fetch does not tell how much it has sent
    request.open("POST", this.url("v1/graphs", query));
    this.#headers().forEach((value, name) => request.setRequestHeader(name, value));
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(total ? loaded / total : 0);
    signal?.addEventListener("abort", () => request.abort());
    await new Promise((resolve) => {
      request.onloadend = resolve;
      request.send(file);
    });
    signal?.throwIfAborted();
    if (request.status !== 201) throw errorOf(request.status, request.responseText);
    return JSON.parse(request.responseText);
  }

  /** @type {(query?: Query) => Promise<Page<Graph>>} */
  graphs = (query) => this.#json("GET", "v1/graphs", { query });

  /** @type {(id: string) => Promise<Graph>} */
  graph = (id) => this.#json("GET", graphPath(id));

  /** @type {(id: string, query?: Query) => Promise<Page<Edge>>} */
  edges = (id, query) => this.#json("GET", `${graphPath(id)}/edges`, { query });

  /** @type {(id: string, vertices: string[], limit?: number) => Promise<Neighbourhood>} */
  neighbourhood = (id, vertex, limit) =>
    this.#json("GET", `${graphPath(id)}/neighbourhood`, { query: { vertex, limit } });

  /** @type {(id: string) => Promise<unknown>} */
  deleteGraph = (id) => this.#send("DELETE", graphPath(id));

  // ---- Jobs ----

  /** @type {(request: object, wait?: number) => Promise<Job>} Waits up to `wait` seconds. */
  submit = (body, wait) => this.#json("POST", "v1/jobs", { body, query: { wait } });

  /** @type {(query?: Query) => Promise<Page<Job>>} */
  jobs = (query) => this.#json("GET", "v1/jobs", { query });

  /** @type {(id: string, wait?: number) => Promise<Job>} */
  job = (id, wait) => this.#json("GET", jobPath(id), { query: { wait } });

  /** @type {(id: string) => Promise<Job>} */
  cancel = (id) => this.#json("POST", `${jobPath(id)}/cancel`);

  /** @type {(id: string) => Promise<unknown>} */
  deleteJob = (id) => this.#send("DELETE", jobPath(id));

  /**
   * Submits a job and gives it once it has succeeded, or throws.
   * @param {object} request
   */
  async run(request) {
    let job = await this.submit(request, 30);
    while (!isFinished(job)) job = await this.job(job.id, 30);
    if (job.error) throw new ApiError(job.error);
    if (job.status === "cancelled") throw new Error("The job was cancelled.");
    return job;
  }

  /**
   * Yields a job whenever it changes, and last when it has ended.
   * @param {string} id
   * @param {AbortSignal} [signal]
   * @returns {AsyncGenerator<Job>}
   */
  async *watch(id, signal) {
    for (;;) {
      const response = await this.#send("GET", `${jobPath(id)}/events`, { signal });
      for await (const data of eventsOf(response)) {
        const job = JSON.parse(data);
        yield job;
        if (isFinished(job)) return;
      }
      await new Promise((resolve) => setTimeout(resolve, 500)); // the stream broke off
    }
  }

  // ---- A job's rows ----

  /** @type {<T extends keyof Rows>(id: string, table: T, query?: Query) => Promise<Page<Rows[T]>>} */
  rows = (id, table, query) => this.#json("GET", `${jobPath(id)}/${table}`, { query });

  /** @type {(id: string, table: keyof Rows) => string} For a link, which cannot carry a token. */
  csvUrl = (id, table) => this.url(`${jobPath(id)}/${table}`, { format: "csv" });

  /** @type {(id: string, table: keyof Rows) => Promise<Response>} Its body streams every row. */
  csv = (id, table) => this.#send("GET", `${jobPath(id)}/${table}`, { query: { format: "csv" } });

  // ---- The service ----

  /** @type {() => Promise<Info>} */
  info = () => this.#json("GET", "v1/info");

  /** @type {() => Promise<string>} */
  openApi = () => this.#send("GET", "openapi.yaml", { read: "text" });

  /** @type {() => Promise<boolean>} */
  isReady = async () => Boolean((await fetch(this.url("readyz")).catch(() => null))?.ok);

  // ---- Requests ----

  /** @type {(path: string, query?: Query) => string} An array repeats its parameter. */
  url = (path, query = {}) => {
    const url = new URL(path, this.base);
    for (const [name, values] of Object.entries(query)) {
      for (const value of [values ?? []].flat()) url.searchParams.append(name, String(value));
    }
    return url.href;
  };

  /** @param {Record<string, string>} [others] */
  #headers(others) {
    return new Headers(this.token ? { ...others, Authorization: `Bearer ${this.token}` } : others);
  }

  /** @type {(method: string, path: string, options?: Options) => Promise<any>} */
  #json = (method, path, options) => this.#send(method, path, { ...options, read: "json" });

  /**
   * Sends a request until it succeeds or `recover` gives up. Gives the response, or with `read` its
   * body, in which case an answer that breaks off is a failure like any other.
   * @type {(method: string, path: string, options?: Options) => Promise<any>}
   */
  #send = async (method, path, { query, body, signal, read } = {}) => {
    // With one key for all its tries, a job whose answer was lost is not queued twice.
    const extra = body && { "Content-Type": "application/json", "Idempotency-Key": randomKey() };
    for (;;) {
      const init = { method, signal, headers: this.#headers(extra), body: JSON.stringify(body) };
      try {
        const response = await fetch(this.url(path, query), init).catch(lost);
        if (response.ok && !read) return response;
        const text = await response.text().catch(lost);
        if (response.ok) return read === "json" ? JSON.parse(text) : text;
        throw errorOf(response.status, text);
      } catch (error) {
        signal?.throwIfAborted();
        if (!(await this.recover(error))) throw error;
      }
    }
  };
}

/** @param {string} id */
const graphPath = (id) => `v1/graphs/${encodeURIComponent(id)}`;

/** @param {string} id */
const jobPath = (id) => `v1/jobs/${encodeURIComponent(id)}`;

/** @returns {never} */
function lost() {
  throw new ConnectionError();
}

// crypto.randomUUID is missing from pages that come over plain HTTP.
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/**
 * @param {number} status 0 if no answer came.
 * @param {string} body
 */
function errorOf(status, body) {
  try {
    const problem = JSON.parse(body);
    if (problem.detail) return new ApiError(problem);
  } catch {
    // It is not the daemon that answered.
  }
  if ([0, 502, 503, 504].includes(status)) return new ConnectionError();
  const detail = `Something between this page and the daemon answered with status ${status}.`;
  return new ApiError({ status, title: "Unexpected answer", detail, code: "" });
}

/**
 * Yields the data of each of the daemon's server-sent events, until the stream ends or breaks.
 * EventSource would do this, but cannot send a token.
 * @param {Response} response
 */
async function* eventsOf(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  try {
    for (;;) {
      const chunk = await reader?.read().catch(() => null);
      if (!chunk || chunk.done) return;
      const lines = (rest + chunk.value).split("\n");
      rest = lines.pop() ?? "";
      for (const line of lines) if (line.startsWith("data:")) yield line.slice("data:".length);
    }
  } finally {
    reader?.cancel().catch(() => {}); // a caller that stops early must not keep the connection
  }
}

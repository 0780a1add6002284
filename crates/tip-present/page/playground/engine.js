// Runs the analysis in a worker, one request at a time. WebAssembly can neither be interrupted nor
// unwind, so after a trap or a long run the worker is replaced. It holds nothing but a cache.

import { Refusal } from "../connection.js";

/** How long the work on a request may go on, after nobody waits for it. A new worker has an empty cache. */
const GRACE_MILLISECONDS = 500;
const MAX_SECONDS = 20;

/** @typedef {{json: string, resolve: (answer: any) => void, reject: (error: unknown) => void}} Job */
/** @typedef {{isReady: true} | {answer: string} | {refusal: string} | {trap: string}} Reply */

async function compile() {
  const response = await fetch(new URL("workers/tipls_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`the server answers ${response.status}`);
  // Streaming lets the browser keep the compiled code, but not every host names the type that it needs.
  const isNamed = response.headers.get("Content-Type") === "application/wasm";
  return isNamed ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

export class Engine {
  /** @type {Job[]} */
  #waiting = [];
  /** @type {Job | null} */
  #running = null;
  /** @type {WebAssembly.Module | null} */
  #module = null;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {"off" | "starting" | "ready"} */
  #state = "off";
  #timer = 0;

  constructor() {
    this.#start();
  }

  /**
   * @param {unknown} request See `Request` in tip-playground.
   * @param {AbortSignal} [signal]
   * @returns {Promise<any>}
   */
  request(request, signal) {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const job = { json: JSON.stringify(request), resolve, reject };
      signal?.addEventListener("abort", () => this.#abandon(job, signal.reason));
      this.#waiting.push(job);
      this.#next();
    });
  }

  /** @param {Job} job @param {unknown} reason */
  #abandon(job, reason) {
    job.reject(reason);
    this.#waiting = this.#waiting.filter((it) => it !== job);
    if (job === this.#running) this.#allow(GRACE_MILLISECONDS);
  }

  async #start() {
    this.#state = "starting";
    try {
      this.#module ??= await compile();
      this.#worker = new Worker(new URL("workers/analysis.js", import.meta.url), { type: "module" });
      this.#worker.onmessage = ({ data }) => this.#receive(data);
      this.#worker.onerror = ({ message }) => this.#fail(message ?? "its worker does not load");
      this.#worker.postMessage(this.#module);
    } catch (error) {
      this.#fail(error instanceof Error ? error.message : `${error}`);
    }
  }

  /** The next request tries again. @param {string} reason */
  #fail(reason) {
    for (const job of this.#waiting.splice(0)) job.reject(new Refusal(`the analysis cannot start: ${reason}`));
    this.#discard(reason);
  }

  /** @param {string} reason */
  #discard(reason) {
    if (this.#worker) Object.assign(this.#worker, { onmessage: null, onerror: null }).terminate();
    [this.#worker, this.#state] = [null, "off"];
    this.#running?.reject(new Refusal(reason));
    this.#finish();
  }

  /** @param {Reply} reply */
  #receive(reply) {
    if ("trap" in reply) return this.#discard(reply.trap);
    if ("answer" in reply) this.#running?.resolve(JSON.parse(reply.answer));
    if ("refusal" in reply) this.#running?.reject(new Refusal(reply.refusal));
    this.#state = "ready";
    this.#finish();
  }

  #finish() {
    clearTimeout(this.#timer);
    this.#running = null;
    this.#next();
  }

  #next() {
    if (this.#running || this.#waiting.length === 0) return;
    if (this.#state === "off") this.#start();
    if (this.#state !== "ready") return;
    [this.#running] = this.#waiting.splice(0, 1);
    this.#worker?.postMessage(this.#running.json);
    this.#allow(MAX_SECONDS * 1000);
  }

  /** @param {number} milliseconds */
  #allow(milliseconds) {
    clearTimeout(this.#timer);
    const reason = `the analysis was stopped after ${MAX_SECONDS} seconds; try a smaller program, or the installed tipls`;
    this.#timer = setTimeout(() => this.#discard(reason), milliseconds);
  }
}

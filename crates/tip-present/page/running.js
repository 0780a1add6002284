// Runs the program on the input that is typed, and shows its output below the source.

import { reasonOf } from "./connection.js";
import { byId, find, isOutdated, make } from "./dom.js";

/** @import { App } from "./app.js" */
/** @import { Run } from "./types.js" */

export class Runner {
  isOpen = false;
  input = "";
  /** @type {Run | string} Or why there is none. */
  outcome = "";
  /** The program that ran. */
  text = "";
  #request = new AbortController();
  #app;
  #draw;

  /** @param {App} app @param {() => void} draw */
  constructor(app, draw) {
    this.#app = app;
    this.#draw = draw;
  }

  /** @param {string} input */
  async start(input = this.input) {
    if (!this.#app.isLive) return;
    this.#request.abort();
    const { signal } = (this.#request = new AbortController());
    Object.assign(this, { isOpen: true, input, outcome: "Running…", text: this.#app.draft.text });
    this.#draw();
    const outcome = await this.#app.ask({ kind: "run", input }, signal).catch((error) => `It cannot run: ${reasonOf(error)}.`);
    if (signal.aborted) return;
    this.outcome = outcome;
    this.#draw();
  }

  close() {
    this.#request.abort();
    this.isOpen = false;
    this.#draw();
  }
}

export class Console {
  #input = find("#input", HTMLInputElement);

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    byId("run").hidden = !app.isLive;
    for (const id of ["run", "rerun"]) byId(id).addEventListener("click", () => app.runner.start());
    byId("close-console").addEventListener("click", ({ detail }) => {
      app.runner.close();
      if (detail === 0) byId("run").focus();
    });
    this.#input.addEventListener("input", () => (app.runner.input = this.#input.value));
    this.#input.addEventListener("keydown", ({ key }) => key === "Enter" && app.runner.start());
  }

  draw() {
    const { isOpen, input, outcome, text } = this.app.runner;
    byId("console").hidden = !isOpen;
    if (this.#input.value !== input) this.#input.value = input;
    const isOld = text !== this.app.draft.text;
    if (!isOutdated(byId("output"), [outcome, isOld])) return;
    const told = typeof outcome === "string" ? [make("p", "aside", outcome)] : tell(outcome);
    byId("output").replaceChildren(...told, ...(isOld ? [make("p", "aside", "The program has changed since.")] : []));
    byId("output").scrollTop = byId("output").scrollHeight;
    if (isOpen && !isOld && typeof outcome !== "string" && outcome.stop?.wantsInput) this.#input.focus();
  }
}

/** @param {Run} run */
function tell({ output, stop }) {
  const printed = make("pre", "", output);
  if (!stop) return [printed, make("p", "aside", "The run ended. The last number is the result of main.")];
  if (stop.wantsInput) return [printed, make("p", "", `Line ${stop.line} needs a number. Add it to the input, and press Enter.`)];
  const calls = stop.calls.map(([name, line]) => make("p", "aside", `called from ${name}, line ${line}`));
  return [printed, make("p", "problem error", `✖ Line ${stop.line}: ${stop.message}`), ...calls];
}

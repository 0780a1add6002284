// The scripts that are analyses here, each with its edits.

import { Draft } from "./draft.js";

/** @import { App } from "./app.js" */
/** @import { Problem, ScriptNotes } from "./types.js" */

/** Verifying keeps the analysis busy for a while, so it waits for a pause in the typing. */
const PAUSE_MILLISECONDS = 600;

export class Scripts {
  /** @type {Map<string, Draft>} By the name that `analysis` gives it. */
  #drafts = new Map();
  /** @type {Set<string>} Those that came with a link, and so are on no disk. */
  #brought;

  /** @param {Record<string, string>} texts */
  constructor(texts = {}) {
    this.#brought = new Set(Object.keys(texts));
    for (const [name, text] of Object.entries(texts)) this.#drafts.set(name, new Draft({ name, text, isEditable: true }));
  }

  get drafts() {
    return [...this.#drafts.values()];
  }

  /** The texts that only the page has. */
  get own() {
    return textsOf(this.drafts.filter((draft) => this.#isOwn(draft)));
  }

  get texts() {
    return textsOf(this.drafts.filter((draft) => this.#isOwn(draft) || draft.text !== ""));
  }

  /** @param {Draft} draft */
  #isOwn({ source, edited }) {
    return edited !== null || this.#brought.has(source.name);
  }

  /**
   * Takes in the script that is the analysis now, and forgets any other that can be read again.
   * @param {ScriptNotes | null} script
   * @param {boolean} isEditable
   */
  receive(script, isEditable) {
    for (const [name, draft] of this.#drafts) {
      if (name !== script?.name && !this.#isOwn(draft)) this.#drafts.delete(name);
    }
    if (!script) return;
    const draft = this.#drafts.get(script.name) ?? new Draft();
    if (!this.#isOwn(draft)) draft.receive({ name: script.name, text: script.text ?? "", isEditable });
    this.#drafts.set(script.name, draft);
  }
}

/** @param {Draft[]} drafts */
const textsOf = (drafts) => Object.fromEntries(drafts.map(({ source, text }) => [source.name, text]));

/** Searches for counterexamples to the script that is in front, as `tipls verify` does. */
export class Verifier {
  /** @type {Problem[] | null} All of that script's, once the search has ended. */
  problems = null;
  #subject = "";
  #request = new AbortController();
  #app;
  #draw;

  /** @param {App} app @param {() => void} draw */
  constructor(app, draw) {
    this.#app = app;
    this.#draw = draw;
  }

  update() {
    const { isLive, isLoading, shownDraft, draft, noted } = this.#app;
    const script = noted.notes?.script;
    const subject = JSON.stringify([script, draft.text]);
    if (subject !== this.#subject) this.problems = null;
    this.#request.abort();
    if (!isLive || isLoading || this.problems || script?.name !== shownDraft.source.name) return;
    const { signal } = (this.#request = new AbortController());
    setTimeout(async () => {
      const found = await this.#app.ask({ kind: "verify" }, signal).catch(() => null);
      if (signal.aborted || !found) return;
      [this.problems, this.#subject] = [found.diagnostics, subject];
      this.#draw();
    }, PAUSE_MILLISECONDS);
  }
}

// Takes an answer to what the quiz asks, and shows its mark. The server does the marking.

import { Refusal } from "./connection.js";
import { byId, find, make } from "./dom.js";
import { unbroken } from "./phrases.js";

/** @import { App } from "./app.js" */
/** @import { Mark } from "./types.js" */

export class AnswerForm {
  #input = find("#answer input", HTMLInputElement);
  #request = new AbortController();
  /** What the text in the field, and its mark, are about. */
  #subject = "";

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    byId("answer").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#check();
    });
    byId("reveal").addEventListener("click", () => app.revealCurrent());
    this.#input.addEventListener("input", () => this.#show(null));
  }

  draw() {
    const { app } = this;
    const { task, isExercise } = app;
    const subject = JSON.stringify([task, app.draft.text, app.scenes[0]?.menu, app.hand.picks]);
    if (subject !== this.#subject) {
      [this.#subject, this.#input.value] = [subject, ""];
      this.#show(null);
    }
    byId("answer").hidden = !app.takesAnswer;
    byId("reveal").hidden = isExercise;
  }

  async #check() {
    const { app } = this;
    const { task } = app;
    if (!task) return;
    this.#show(null);
    const { signal } = this.#request;
    const mark = await app.ask({ kind: "mark", task, answer: this.#input.value }, signal).catch(unmarked);
    if (signal.aborted) return;
    this.#show(mark);
    if (mark.verdict === "correct" && !app.isExercise) {
      this.#input.blur();
      app.revealCurrent();
    } else {
      app.redraw();
    }
  }

  /** Also gives up on a mark that is under way. @param {Mark | null} mark */
  #show(mark) {
    this.#request.abort();
    this.#request = new AbortController();
    const reason = mark && mark.verdict !== "correct" ? [" ", ...spelled(mark.message)] : [];
    byId("mark").className = mark?.verdict ?? "";
    byId("mark").replaceChildren(...(mark ? [make("strong", "", mark.label), ...reason] : []));
  }
}

/** @param {unknown} error @returns {Mark} */
function unmarked(error) {
  const message = error instanceof Refusal ? error.message : "the server does not answer";
  return { verdict: "unreadable", label: "not marked", message };
}

/**
 * Sets what is in backticks as code. The card has the constraint already, so its number is enough.
 * @param {string} message
 */
function spelled(message) {
  const parts = message.replace(/(constraint \(\d+\)) [^;]*/, "$1").split("`");
  return parts.map((part, at) => (at % 2 === 0 ? part : make("code", "", ...unbroken(part))));
}

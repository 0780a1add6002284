// Tells the current step in words, above the stepper's controls.

import { byId, find, make } from "./dom.js";

/** @import { App } from "./app.js" */
/** @import { Recording, Step } from "./types.js" */

const PHASES = { widening: "∇ widening", narrowing: "Δ narrowing" };
const MOST_WAITING = 8;

export class Card {
  #slider = find("#slider", HTMLInputElement);

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    const { stepper } = app;
    byId("back").addEventListener("click", () => stepper.back());
    byId("forward").addEventListener("click", () => stepper.forward());
    byId("play").addEventListener("click", () => stepper.togglePlay());
    this.#slider.addEventListener("input", () => stepper.goTo(this.#slider.valueAsNumber));
  }

  draw() {
    const { record, step, position, end, isPlaying } = this.app.stepper;
    document.body.classList.toggle("is-stepping", step !== null);
    byId("card").classList.toggle("stepping", step !== null);
    const told = step ? this.#step(step) : record ? result(record) : this.#excuse();
    byId("card").replaceChildren(...this.#problem(), ...told);
    byId("transport").hidden = !record;
    byId("play").textContent = isPlaying ? "Pause" : "Play";
    byId("position").textContent = step ? `${position} / ${end - 1}` : "result";
    this.#slider.max = `${end}`;
    this.#slider.value = `${position}`;
  }

  /** While editing, a line has no room for its message, so the gravest one stands here. */
  #problem() {
    const { isEditing, noted } = this.app;
    const all = isEditing ? (noted.scene?.notes.diagnostics ?? []) : [];
    const problem = all.find((it) => it.severity === "error") ?? all.find((it) => it.severity === "warning");
    return problem ? [make("p", `problem ${problem.severity}`, `Line ${problem.line}: ${problem.message}`)] : [];
  }

  /** @param {Step} step */
  #step(step) {
    const title = make("div", "title", make("h2", "", step.title));
    if (step.phase) title.append(make("span", "badge alert phase", PHASES[step.phase]));
    if (step.place) title.append(make("span", "aside", step.place));
    const equation = make("p", "equation", step.equation);
    if (this.app.stepper.position === 0) return [title, equation];
    if (this.app.hides(this.app.currentKeys()[0])) {
      const button = make("button", "", "What happens here?");
      button.addEventListener("click", () => this.app.revealCurrent());
      return [title, button];
    }
    const changes = step.changes.map((change) => make("p", "changes", change));
    const outcome = changes.length > 0 ? make("div", "", ...changes) : make("p", "aside", "Nothing changes.");
    return [title, equation, outcome, ...(step.worklist ? [worklist(step.worklist)] : [])];
  }

  #excuse() {
    const steps = this.app.scenes[0]?.picture.steps;
    if (steps?.kind !== "none") return [];
    const { offer } = steps;
    const reason = make("p", "aside excuse", steps.reason);
    if (!offer || !this.app.isLive) return [reason];
    const button = make("button", "offer", `Step through ${offer}`);
    button.addEventListener("click", () => this.app.choose(0, "analysis", offer));
    return [reason, button];
  }
}

/** @param {Recording} record */
function result({ list, isCut }) {
  const count = `${list.length} ${list.length === 1 ? "step" : "steps"}`;
  const title = isCut ? `Only the first ${count} are recorded` : `Stable after ${count}`;
  return [make("div", "title", make("h2", "", title), make("span", "aside", "→ replays them"))];
}

/** @param {string[]} names */
function worklist(names) {
  const shown = names.slice(0, MOST_WAITING).map((name) => make("span", "waiting", name));
  const rest = names.length === 0 ? "empty" : names.length > MOST_WAITING ? "…" : "";
  return make("div", "worklist", make("span", "aside", "Worklist"), ...shown, rest);
}

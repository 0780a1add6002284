// Tells the current step as a calculation, above the stepper's controls.

import { byId, find, isOutdated, make } from "./dom.js";
import { unbroken } from "./phrases.js";

/** @import { App } from "./app.js" */
/** @import { Operand, Recording, Step } from "./types.js" */

const PHASES = { widening: "∇ widening", narrowing: "Δ narrowing", fired: "⟹ fires", clash: "✖ clash" };
const MOST_WAITING = 8;
const MOST_CHANGES = 6;
/** A long calculation is set smaller, by these factors, before it scrolls. */
const SIZES = [1, 0.94, 0.88, 0.82];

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
    const card = byId("card");
    document.body.classList.toggle("is-stepping", step !== null);
    const told = step ? this.#step(step) : (this.#question() ?? (record ? ending(record) : this.#excuse()));
    const { remark } = this.app.hand;
    card.replaceChildren(...told, ...(remark ? [make("p", "remark-on-order", remark)] : []));
    this.#drawWorklist();
    byId("transport").hidden = !record;
    byId("play").textContent = isPlaying ? "Pause" : "Play";
    byId("position").textContent = step ? `${position} / ${end - 1}` : "result";
    byId("tally").textContent = record && !step ? `after ${steps(record)}` : "";
    this.#slider.max = `${end}`;
    this.#slider.value = `${position}`;
    for (const size of SIZES) {
      card.style.setProperty("--size", `${size}`);
      if (card.scrollHeight <= card.clientHeight) break;
    }
  }

  /** @param {Step} step */
  #step(step) {
    const { isAsking, stepper } = this.app;
    const title = make("div", "title", make("h2", "", step.title));
    const isTelling = step.phase !== "clash" || !isAsking;
    if (step.phase && isTelling) title.append(make("span", "badge alert phase", PHASES[step.phase]));
    if (step.place) title.append(make("span", "aside", ...unbroken(step.place)));
    const given = [title, ...step.rules.map(rule)];
    // Of a constraint that fires, a quiz gives only what has come true.
    const equation = isAsking && step.phase === "fired" ? premise(step.equation) : step.equation;
    if (equation) given.push(make("p", "equation", ...unbroken(equation)));
    if (stepper.position === 0) return given;
    if (isAsking) return [...given, calculation(step.operands, []), ...this.#revealer()];
    const shown = step.changes.slice(0, MOST_CHANGES).map((change) => make("p", "changes", ...unbroken(change)));
    if (step.changes.length > MOST_CHANGES) shown.push(make("p", "aside", `and ${step.changes.length - MOST_CHANGES} more`));
    const changes = shown.length > 0 ? make("div", "outcome", ...shown) : make("p", "aside", "Nothing changes.");
    return [...given, calculation(step.operands, step.outcome), changes];
  }

  /** A quiz on the result asks for the value at the cursor, and gives what comes into it. */
  #question() {
    const { app } = this;
    const node = app.askedNode;
    if (!node) return null;
    const rules = app.scenes[0].notes.constraints.filter((it) => it.line === node.line).map((it) => rule(it.text));
    return [...rules, calculation(node.given, []), ...(app.hides(node.key) ? this.#revealer() : [])];
  }

  /** Where an answer can be typed, its form has this button. */
  #revealer() {
    if (this.app.takesAnswer) return [];
    const button = make("button", "", "What comes out? (R)");
    button.addEventListener("click", () => this.app.revealCurrent());
    return [button];
  }

  /** It has a row of its own, so that no step can push it away. A quiz shows it as the step finds it. */
  #drawWorklist() {
    const { stepper, isAsking, hand } = this.app;
    const { step, previous } = stepper;
    const names = isAsking && step?.worklist ? previous?.worklist?.slice(1) : step?.worklist;
    byId("worklist").hidden = !names;
    if (!names || !step) return;
    if (hand.run) return this.#drawChoices(isAsking ? (previous?.waiting ?? []).filter((it) => it !== step.node) : step.waiting);
    isOutdated(byId("worklist"), null);
    const shown = names.slice(0, MOST_WAITING).map((name) => make("span", "waiting", name));
    const rest = names.length === 0 ? "empty" : names.length > MOST_WAITING ? "…" : "";
    byId("worklist").replaceChildren(make("span", "aside", "Worklist"), ...shown, rest);
  }

  /** A button for each waiting node. The focus stays among them, so that keys alone can drive. @param {number[]} nodes */
  #drawChoices(nodes) {
    const [row, { hand }] = [byId("worklist"), this.app];
    if (!isOutdated(row, [nodes, hand.canPick])) return;
    const hadFocus = row.contains(document.activeElement);
    const buttons = nodes.map((node) => {
      const button = Object.assign(make("button", "waiting", `${node}`), { disabled: !hand.canPick, ariaLabel: `Take node ${node}` });
      button.addEventListener("click", () => hand.pick(node));
      return button;
    });
    row.replaceChildren(make("span", "aside", "Worklist"), ...buttons, nodes.length === 0 ? "empty" : "");
    if (hadFocus) buttons[0]?.focus();
  }

  #excuse() {
    const steps = this.app.scenes[0]?.picture.steps;
    if (steps?.kind !== "none") return [];
    const { offer } = steps;
    const reason = make("p", "aside excuse", steps.reason);
    if (!offer || !this.app.isLive) return [reason];
    const button = make("button", "offer", `Step through ${offer[0]}`);
    button.addEventListener("click", () => this.app.showSteps(...offer));
    return [reason, button];
  }
}

/** @param {string} fired Such as `a, so b`, or in Datalog `b ← a`. */
const premise = (fired) => fired.replace(/, so .*/, ", so ?").replace(/^.*( ← | <- )/, "?$1");

/** @param {string} text */
const rule = (text) => make("p", "equation rule", ...unbroken(text, false));

/** @param {Operand[]} operands @param {Operand[]} outcome */
function calculation(operands, outcome) {
  /** @param {string} kind @returns {(operand: Operand) => HTMLElement} */
  const row = (kind) => (it) =>
    make("div", kind, make("span", "", it.sign), make("span", "name", it.name), make("span", "state", ...unbroken(it.value)));
  const all = make("div", "calculation", ...operands.map(row("operand")), ...outcome.map(row("result")));
  return Object.assign(all, { hidden: operands.length + outcome.length === 0 });
}

/** @param {Recording} record */
const steps = ({ list }) => `${list.length} ${list.length === 1 ? "step" : "steps"}`;

/** @param {Recording} record */
function ending(record) {
  if (record.ending === "stable") return [];
  const text = record.ending === "cut" ? `Only the first ${steps(record)} are recorded` : "The constraints have no solution";
  return [make("div", "title", make("h2", "", text))];
}

// Turns the notes on a text into what its editor shows: values or constraints beside the lines, and
// messages below them.

import { make } from "./dom.js";
import { shortened, unbroken } from "./phrases.js";

/** @import { Annotations, Insert } from "./annotations.js" */
/** @import { App } from "./app.js" */
/** @import { Notes, Problem, Rule } from "./types.js" */

/** @typedef {{isDense: boolean, columns: number}} Fit */
/** @typedef {[label: string, act: () => void]} Offer A button after a message. */

/** @type {Record<string, string>} */
const SIGNS = { error: "✖", warning: "▲", information: "•", hint: "•" };

/** @param {Problem} problem */
const severityClass = ({ severity }) => (severity === "hint" ? "hint-severity" : severity);

/**
 * @param {Problem[]} problems
 * @param {(problem: Problem) => Offer[]} offersFor
 * @returns {Annotations}
 */
export function ofProblems(problems, offersFor = () => []) {
  /** @param {Problem} problem */
  const message = (problem) => {
    const sign = Object.assign(make("span", "", SIGNS[problem.severity]), { role: "img", ariaLabel: problem.severity });
    const buttons = offersFor(problem).map(([label, onclick]) => Object.assign(make("button", "", label), { onclick }));
    return make("span", "message", make("span", `problem ${severityClass(problem)}`, sign, ` ${problem.message}`), ...buttons);
  };
  return {
    marks: problems.map((it) => ({ ...it, className: `flaw ${severityClass(it)}` })),
    beside: [],
    below: problems.map((it) => ({ line: it.line, data: it, draw: () => message(it) })),
  };
}

/**
 * @param {App} app
 * @param {Notes} notes
 * @param {Fit} fit
 * @param {(problem: Problem) => Offer[]} offersFor
 * @returns {Annotations}
 */
export function ofProgram(app, notes, fit, offersFor) {
  const { marks, below } = ofProblems(notes.diagnostics, offersFor);
  const words = notes.words.map(([line, start, end, kind]) => ({ line, start, end, className: `word-${kind}` }));
  const recomputed = app.noted.recomputed.map((line) => ({
    line,
    data: "recomputed",
    draw: () => unspoken(make("span", "recomputed", "↻ recomputed")),
  }));
  const beside = app.hasConstraints ? constraints(app, notes.constraints) : hints(app, notes.hints, fit);
  return { marks: [...marks, ...words], beside: [...recomputed, ...beside], below };
}

/** A screen reader would take it for a part of the line. It hears of it when the cursor comes. @param {HTMLElement} element */
const unspoken = (element) => Object.assign(element, { ariaHidden: "true" });

/**
 * A line's values take the rest of its row if rows are dense, and else up to two more.
 * @param {App} app @param {Notes["hints"]} all @param {Fit} fit
 * @returns {Insert[]}
 */
function hints(app, all, { isDense, columns }) {
  const lines = app.noted.text.split("\n");
  return all.map(([line, text]) => {
    if (app.hides(`line ${line}`)) {
      const onclick = () => {
        app.reveal(`line ${line}`);
        app.moveTo(line);
      };
      return { line, data: line, draw: () => Object.assign(unspoken(make("span", "margin hint veiled", "?")), { onclick }) };
    }
    const short = shortened(text, isDense ? columns - (lines[line - 1]?.length ?? 0) - 1 : 2 * columns);
    const title = short === text ? "" : text;
    return { line, data: [short, title], draw: () => Object.assign(unspoken(make("span", "margin hint", ...unbroken(short))), { title }) };
  });
}

/** @param {App} app @param {Rule[]} rules @returns {Insert[]} */
function constraints({ stepper, isAsking }, rules) {
  const [fired, uses] = [stepper.replay(isAsking)?.fired, stepper.step?.uses ?? []];
  return [...new Set(rules.map((rule) => rule.line))].map((line) => {
    const data = rules
      .filter((rule) => rule.line === line)
      .map((rule) => ({ ...rule, instances: fired?.get(rule.index) ?? [], isUsed: uses.includes(rule.index) }));
    return { line, data, draw: () => unspoken(make("span", "margin constraints", ...data.map(constraint))) };
  });
}

/** @param {Rule & {instances: string[], isUsed: boolean}} rule With the instances of a conditional one, so far. */
function constraint({ index, text, instances, isUsed }) {
  const fired = instances.map((instance) => make("span", "fired", ...unbroken(instance, false)));
  const element = make("span", isUsed ? "constraint used" : "constraint", ...unbroken(text, false), ...fired);
  element.dataset.index = `${index}`;
  return element;
}

/**
 * All that stands at a line, for a screen reader.
 * @param {App} app @param {Notes} notes @param {number} line
 */
export function spoken(app, notes, line) {
  const rules = notes.constraints.filter((it) => it.line === line).map((it) => it.text);
  const values = notes.hints.filter(([at]) => at === line && !app.hides(`line ${line}`)).map(([, text]) => text);
  return [...(app.hasConstraints ? rules : values), ...spokenProblems(notes.diagnostics, line)];
}

/** @param {Problem[]} problems @param {number} line */
export const spokenProblems = (problems, line) =>
  problems.filter((it) => it.line === line).map((it) => `${it.severity}: ${it.message}`);

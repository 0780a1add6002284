// Colours keywords and comments, and underlines flaws. It runs in the page so that typing shows at once.

import { make } from "./dom.js";

/** @import { Problem } from "./types.js" */
/** @typedef {{start: number, end: number, className: string}} Mark */

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|[\p{L}\p{N}_]+/gu;
const KEYWORDS = new Set("alloc assert else error for if input null output return var while".split(" "));

/**
 * The marks of each line.
 * @param {string} text
 */
export function marksByLine(text) {
  /** @type {Mark[][]} */
  const lines = text.split("\n").map(() => []);
  let [line, lineStart, lineEnd] = [0, 0, text.indexOf("\n")];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const className = token.startsWith("/") ? "comment" : KEYWORDS.has(token) ? "keyword" : "";
    if (!className) continue;
    let start = index;
    for (const piece of token.split("\n")) {
      while (lineEnd >= 0 && lineEnd < start) {
        [line, lineStart, lineEnd] = [line + 1, lineEnd + 1, text.indexOf("\n", lineEnd + 1)];
      }
      lines[line].push({ start: start - lineStart, end: start - lineStart + piece.length, className });
      start += piece.length + 1;
    }
  }
  return lines;
}

/** @param {Problem} problem */
export const severityClass = ({ severity }) => (severity === "hint" ? "hint-severity" : severity);

/**
 * @param {string} text One line.
 * @param {Mark[]} marks
 * @param {Problem[]} problems
 */
export function highlighted(text, marks, problems) {
  const all = [...marks, ...problems.map((it) => ({ ...it, className: `flaw ${severityClass(it)}` }))];
  const cuts = [...new Set([0, text.length, ...all.flatMap(({ start, end }) => [start, end])])];
  cuts.sort((a, b) => a - b);
  const code = make("span", "code");
  cuts.slice(1).forEach((end, at) => {
    const classes = all.filter((mark) => mark.start < end && end <= mark.end).map((mark) => mark.className);
    code.append(make("span", classes.join(" "), text.slice(cuts[at], end)));
  });
  return code;
}

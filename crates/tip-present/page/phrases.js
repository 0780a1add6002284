// Lets a formula or a state wrap between its values, and never inside one such as `i ∈ [0, 9]`.

import { make } from "./dom.js";

/** A text may be broken before these, as in src/picture/value.rs. */
const OPERATORS = ["= ", "⊔ ", "∪ ", "∩ ", "∇ ", "⟹ ", "∧ ", "==> ", "or ", "⇝ ⟨", "→ ⟨", "| "];
/** A set of at most so many characters stays together. */
const SHORT_SET = 26;

/**
 * The parts of a text that stay on one row, each with the space after it.
 * @param {string} text
 * @param {boolean} isList In a list of values, `x = 1` is one of them and no equation.
 */
export function phrases(text, isList) {
  /** @type {boolean[]} For each open bracket, whether its contents must stay together. */
  const open = [];
  const found = [""];
  [...text].forEach((sign, at, signs) => {
    const rest = signs.slice(at + 1, at + 5).join("");
    found[found.length - 1] += sign;
    if ("⟦⟨[".includes(sign)) open.push(sign !== "[" || /^[-\d]/.test(rest));
    if (sign === "(") open.push(/[\p{L}\p{N}]/u.test(signs[at - 1] ?? ""));
    if (sign === "{") open.push(signs.slice(at, at + SHORT_SET).includes("}"));
    if ("⟧⟩])}".includes(sign)) open.pop();
    const isOperator = OPERATORS.some((it) => rest.startsWith(it) && !(isList && it === "= "));
    if (sign === " " && !open.includes(true) && (isOperator || /[,;]/.test(signs[at - 1]))) found.push("");
  });
  return found;
}

/** @param {string} text @param {boolean} isList */
export function unbroken(text, isList = true) {
  return phrases(text, isList).map((phrase) => make("span", "phrase", ...hatted(phrase, () => make("span", ""))));
}

/**
 * Sets the hat of an abstract operator, such as `+̂`, by hand. Monospaced fonts put it beside the sign.
 * @param {string} text
 * @param {() => Element} maker
 */
export function hatted(text, maker) {
  return text.split(/(\u0302)/).map((part, at) => {
    if (at % 2 === 0) return part;
    const hat = Object.assign(maker(), { textContent: "ˆ" });
    for (const [name, value] of [["class", "hat"], ["dx", "-0.6em"]]) hat.setAttribute(name, value);
    return hat;
  });
}

/**
 * The start of a list of values, if all of it is wider than `columns`.
 * @param {string} text
 * @param {number} columns
 */
export function shortened(text, columns) {
  if (text.length <= columns) return text;
  let kept = "";
  for (const phrase of phrases(text, true)) {
    if (kept.length + phrase.length + 2 > columns) break;
    kept += phrase;
  }
  return `${kept}…${"}".repeat(Math.max(0, kept.split("{").length - kept.split("}").length))}`;
}

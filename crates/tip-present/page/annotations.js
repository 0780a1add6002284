// What the editor shows besides the text: line numbers, the lit lines, values, squiggles and messages.
// They move with the text until newer ones come.

import { Decoration, EditorView, StateEffect, StateField, WidgetType } from "./vendor/codemirror.js";

/** @import { EditorState, StateEffectType, Text } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */
/** @import { Place } from "./types.js" */

/**
 * @typedef {object} Insert Something that is drawn beside or below a line.
 * @property {number} line
 * @property {unknown} data All that `draw` depends on.
 * @property {() => HTMLElement} draw
 */

/**
 * @typedef {object} Annotations
 * @property {{line: number, start: number, end: number, className: string}[]} marks
 * @property {Insert[]} beside
 * @property {Insert[]} below
 */

/** @type {StateEffectType<Annotations>} */
export const annotate = StateEffect.define();
/** @type {StateEffectType<{line: number, className: string}>} */
export const light = StateEffect.define();

/** @param {Text} doc @param {Place} place */
export function offsetOf(doc, [line, column]) {
  const { from, to } = doc.line(Math.max(1, Math.min(doc.lines, line)));
  return Math.min(from + column, to);
}

/** @param {Text} doc @param {number} offset @returns {Place} */
export function placeOf(doc, offset) {
  const { number, from } = doc.lineAt(offset);
  return [number, offset - from];
}

class Widget extends WidgetType {
  /** @param {Insert} insert */
  constructor({ data, draw }) {
    super();
    this.key = JSON.stringify(data);
    this.draw = draw;
  }

  /** @param {Widget} other */
  eq(other) {
    return this.key === other.key;
  }

  toDOM() {
    return this.draw();
  }

  /** A click on it moves the cursor, unless it is on a button. @param {Event} event */
  ignoreEvent({ target }) {
    return target instanceof Element && target.closest("button, .veiled") !== null;
  }
}

/** @param {Text} doc @param {Annotations} annotations */
function decorations(doc, { marks, beside, below }) {
  // A message is inside its line too. Typing just before a block widget can cost the line its break.
  const ranges = [...beside, ...below].map((insert, order) =>
    Decoration.widget({ widget: new Widget(insert), side: 1 + order }).range(offsetOf(doc, [insert.line, Infinity])),
  );
  for (const { line, start, end, className } of marks) {
    // What is missing has no width, so the character before it is marked.
    const [from, to] = [Math.max(0, Math.min(start, end - 1)), end].map((column) => offsetOf(doc, [line, column]));
    if (from < to) ranges.push(Decoration.mark({ class: className }).range(from, to));
  }
  return Decoration.set(ranges, true);
}

/** @type {StateField<DecorationSet>} */
const annotated = StateField.define({
  create: () => Decoration.none,
  update(old, { effects, changes, newDoc }) {
    const effect = effects.find((it) => it.is(annotate));
    return effect ? decorations(newDoc, effect.value) : old.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

const lit = StateField.define({
  create: () => ({ line: 0, className: "" }),
  update: (old, { effects }) => effects.find((it) => it.is(light))?.value ?? old,
});

const CODE = Decoration.mark({ class: "code" });

/** @param {EditorView} view */
function rows({ state, viewport }) {
  const ranges = [];
  const [first, last] = [viewport.from, viewport.to].map((offset) => state.doc.lineAt(offset).number);
  for (let number = first; number <= last; number++) {
    const { from, to, text } = state.doc.line(number);
    const attributes = { "data-line": `${number}`, class: rowClass(state, number, text) };
    ranges.push(Decoration.line({ attributes }).range(from));
    if (from < to) ranges.push(CODE.range(from, to));
  }
  return Decoration.set(ranges, true);
}

/** @param {EditorState} state @param {number} number @param {string} text */
function rowClass(state, number, text) {
  const { line, className } = state.field(lit);
  return ["row", text === "" && "blank", text.startsWith("//") && "remark", line === number && className].filter(Boolean).join(" ");
}

export const ANNOTATIONS = [annotated, lit, EditorView.outerDecorations.of(rows)];

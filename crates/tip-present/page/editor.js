// One text in CodeMirror. It is the listing while nobody edits it.

import { ANNOTATIONS, annotate, light, offsetOf } from "./annotations.js";
import {
  Compartment,
  EditorState,
  EditorView,
  Transaction,
  bracketMatching,
  closeBrackets,
  closeBracketsKeymap,
  defaultKeymap,
  history,
  historyKeymap,
  indentOnInput,
  keymap,
} from "./vendor/codemirror.js";

/** @import { Extension } from "@codemirror/state" */
/** @import { ViewUpdate } from "@codemirror/view" */
/** @import { Annotations } from "./annotations.js" */

/**
 * @typedef {object} Listener Hears of what the user does, and not of what the page does.
 * @property {(text: string, line: number) => void} onEdit
 * @property {(line: number) => void} onMove
 * @property {(hasFocus: boolean) => void} onFocus
 */

/** The page keeps a remote's keys, and that for a run. Tab has no binding, so that the keyboard can leave. */
const KEYS = defaultKeymap.filter(({ key }) => !["PageDown", "PageUp", "Mod-Enter"].includes(key ?? ""));
const READING = [EditorView.editable.of(false), EditorState.readOnly.of(true)];
const WRITING = [
  bracketMatching(),
  closeBrackets(),
  indentOnInput(),
  keymap.of([...closeBracketsKeymap, ...KEYS, ...historyKeymap]),
];

export class Editor {
  #mode = new Compartment();
  #text;
  #isQuiet = false;
  /** What the text has been annotated and lit with, as JSON. */
  #drawn = { annotations: "", light: "" };

  /**
   * @param {string} text
   * @param {string} label
   * @param {Extension} extensions
   * @param {Listener} listener
   */
  constructor(text, label, extensions, listener) {
    this.#text = text;
    this.view = new EditorView({
      doc: text,
      extensions: [
        extensions,
        ANNOTATIONS,
        history(),
        this.#mode.of(READING),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of((update) => this.#tell(listener, update)),
      ],
    });
  }

  /** The caret's. */
  get line() {
    const { doc, selection } = this.view.state;
    return doc.lineAt(selection.main.head).number;
  }

  /** @param {Listener} listener @param {ViewUpdate} update */
  #tell(listener, { docChanged, selectionSet, focusChanged, state }) {
    if (docChanged) [this.#text, this.#drawn.annotations] = [state.doc.toString(), ""];
    if (this.#isQuiet) return;
    if (docChanged) listener.onEdit(this.#text, this.line);
    else if (selectionSet) listener.onMove(this.line);
    if (focusChanged) listener.onFocus(this.view.hasFocus);
  }

  /** @param {import("@codemirror/state").TransactionSpec} change */
  #quietly(change) {
    this.#isQuiet = true;
    try {
      this.view.dispatch(change);
    } finally {
      this.#isQuiet = false;
    }
  }

  /** Replaces only what differs, so that the caret and the values stay. @param {string} text */
  setText(text) {
    const old = this.#text;
    if (text === old) return;
    const most = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < most && old[head] === text[head]) head++;
    while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const changes = { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
    this.#quietly({ changes, annotations: Transaction.addToHistory.of(old !== "") });
  }

  /** @param {boolean} isWritable */
  setWritable(isWritable) {
    if (isWritable === !this.view.state.readOnly) return;
    this.#quietly({ effects: this.#mode.reconfigure(isWritable ? WRITING : READING) });
  }

  /** Puts the caret at its end. @param {number} line */
  moveTo(line) {
    this.#quietly({ selection: { anchor: offsetOf(this.view.state.doc, [line, Infinity]) } });
  }

  /** @param {Annotations} annotations */
  annotate(annotations) {
    if (this.#isNew("annotations", annotations)) this.#quietly({ effects: annotate.of(annotations) });
  }

  /** @param {number} line @param {string} className */
  light(line, className) {
    if (this.#isNew("light", [line, className])) this.#quietly({ effects: light.of({ line, className }) });
  }

  /** @param {"annotations" | "light"} part @param {unknown} data */
  #isNew(part, data) {
    const before = this.#drawn[part];
    this.#drawn[part] = JSON.stringify(data);
    return before !== this.#drawn[part];
  }

  /** @param {number} line @param {number} yMargin How much of what is around it to show, in pixels. */
  scrollTo(line, yMargin) {
    const offset = offsetOf(this.view.state.doc, [line, 0]);
    this.#quietly({ effects: EditorView.scrollIntoView(offset, { yMargin }) });
  }
}

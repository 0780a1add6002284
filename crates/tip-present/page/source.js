// The source, with its values and diagnostics, and the text area that lies over it while editing.

import { bringIntoView, byId, find, isOutdated, make } from "./dom.js";
import { highlighted, marksByLine, severityClass } from "./highlight.js";

/** @import { App } from "./app.js" */
/** @import { Problem } from "./types.js" */

/** How many lines on each side of the cursor are shown. The server sends the values of as many. */
const REACH = 200;
/** @type {Record<string, string>} */
const SIGNS = { error: "✖", warning: "▲", information: "•", hint: "•" };

export class SourceView {
  #editor = find("#editor", HTMLTextAreaElement);
  #rows = byId("lines");
  #split = { text: "", lines: [""], marks: marksByLine("") };

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    const editor = this.#editor;
    const caretLine = () => editor.value.slice(0, editor.selectionStart).split("\n").length;
    editor.addEventListener("input", () => app.edit(editor.value, caretLine()));
    for (const event of ["keyup", "click"]) {
      editor.addEventListener(event, () => caretLine() !== app.line && app.moveTo(caretLine()));
    }
    this.#rows.addEventListener("click", ({ target }) => {
      const row = target instanceof Element && target.closest(".row");
      if (!row) return;
      const line = Number(row.getAttribute("data-line"));
      if (target.closest(".veiled")) app.reveal(`line ${line}`);
      app.moveTo(line);
    });
    this.#rows.addEventListener("dblclick", () => app.setEditing(true));
    byId("edit").addEventListener("click", () => app.setEditing(!app.isEditing));
    byId("keep").addEventListener("click", () => app.keepEdits());
    for (const id of ["revert", "load"]) byId(id).addEventListener("click", () => app.revert());
    addEventListener("beforeunload", (event) => app.draft.edited !== null && event.preventDefault());
  }

  draw() {
    const { draft, isEditing } = this.app;
    const name = draft.source.name.split(/[/\\]/).pop() ?? "";
    document.title = `${name} · tipls`;
    byId("name").textContent = draft.edited === null ? name : `${name} · edited here`;
    byId("edit").hidden = !draft.source.isEditable;
    byId("edit").ariaPressed = `${isEditing}`;
    byId("revert").hidden = draft.edited === null;
    byId("conflict").hidden = !draft.isInConflict;
    document.body.classList.toggle("editing", isEditing);
    if (this.#split.text !== draft.text) {
      this.#split = { text: draft.text, lines: draft.text.split("\n"), marks: marksByLine(draft.text) };
    }
    this.#drawRows();
    this.#drawEditor();
  }

  #drawEditor() {
    const [editor, { draft, isEditing, line }] = [this.#editor, this.app];
    const [isOpening, isReplaced] = [isEditing && editor.hidden, isEditing && editor.value !== draft.text];
    editor.hidden = !isEditing;
    if (isReplaced) editor.value = draft.text;
    if (isOpening || isReplaced) {
      const caret = this.#split.lines.slice(0, line).join("\n").length;
      editor.setSelectionRange(caret, caret);
      editor.focus({ preventScroll: true });
    }
    editor.scrollTo(0, 0);
  }

  #drawRows() {
    const { app } = this;
    const { text, lines } = this.#split;
    const current = app.stepper.step?.line ?? null;
    const focus = current ?? app.line;
    const [first, last] = [Math.max(1, focus - REACH), Math.min(lines.length, focus + REACH)];
    // Notes belong to lines, so those of an older text are shown only while the lines are as many.
    const scene = app.noted.lineCount === lines.length ? app.noted.scene : null;
    const hints = new Map(scene?.notes.hints);
    const quiz = app.isQuiz && [...app.revealed];
    if (isOutdated(this.#rows, [text, first, last, scene?.notes, scene?.recomputed, quiz])) {
      const rows = [];
      for (let line = first; line <= last; line++) {
        const problems = scene?.notes.diagnostics.filter((problem) => problem.line === line) ?? [];
        rows.push(this.#row(line, hints.get(line), problems, scene?.recomputed.includes(line) ?? false));
      }
      this.#rows.replaceChildren(...rows);
      const sizes = { "--above": first - 1, "--below": lines.length - last, "--digits": `${last}`.length };
      for (const [name, size] of Object.entries(sizes)) byId("sheet").style.setProperty(name, `${size}`);
    }
    [...this.#rows.children].forEach((row, at) => {
      row.classList.toggle("cursor", !app.stepper.step && first + at === app.line);
      row.classList.toggle("current", first + at === current);
    });
    const row = this.#rows.children[focus - first];
    if (row && isOutdated(byId("scroller"), [focus, first, current, scene !== null]) && !app.isEditing) {
      bringIntoView(byId("scroller"), row);
    }
  }

  /**
   * @param {number} line
   * @param {string | undefined} hint
   * @param {Problem[]} problems
   * @param {boolean} isRecomputed
   */
  #row(line, hint, problems, isRecomputed) {
    const text = this.#split.lines[line - 1];
    const row = make("div", "row", highlighted(text, this.#split.marks[line - 1], problems));
    row.dataset.line = `${line}`;
    row.classList.toggle("remark", text.startsWith("//"));
    if (isRecomputed) row.append(make("span", "recomputed", "↻ recomputed"));
    if (hint) {
      const isHidden = this.app.hides(`line ${line}`);
      row.append(isHidden ? make("span", "hint veiled", "?") : make("span", "hint", hint));
    }
    for (const problem of problems) {
      row.append(make("span", `problem ${severityClass(problem)}`, `${SIGNS[problem.severity]} ${problem.message}`));
    }
    return row;
  }
}

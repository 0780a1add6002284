// The source, with its values and diagnostics, and the text area that lies over it while editing.

import { bringIntoView, byId, find, isOutdated, make } from "./dom.js";
import { highlighted, marksByLine, severityClass } from "./highlight.js";
import { shortened, unbroken } from "./phrases.js";

/** @import { App } from "./app.js" */
/** @import { Problem, Rule } from "./types.js" */

/** How many lines on each side of the cursor are shown. The server sends the values of as many. */
const REACH = 200;
/** The height of a row in rem: the usual one, and the least that lets a longer program show whole. */
const ROWS = { usual: 1.34, least: 0.94 };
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
    byId("constraints").addEventListener("click", () => app.toggleConstraints());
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
    byId("constraints").ariaPressed = `${this.app.hasConstraints}`;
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
    const count = lines.length - Number(!app.isEditing && lines.length > 1 && lines.at(-1) === "");
    const [first, last] = [Math.max(1, focus - REACH), Math.min(count, focus + REACH)];
    const fit = this.#fit(count);
    // Notes belong to lines, so those of an older text are shown only while the lines are as many.
    const scene = app.noted.lineCount === lines.length ? app.noted.scene : null;
    const hints = new Map(scene?.notes.hints);
    const quiz = app.isQuiz && [...app.revealed];
    const rules = app.hasConstraints ? (scene?.notes.constraints ?? []) : null;
    const fired = (rules && app.stepper.replay(app.isAsking)?.fired) ?? new Map();
    const data = [text, first, last, scene?.notes, scene?.recomputed, quiz, fit, rules !== null, [...fired]];
    if (isOutdated(this.#rows, data)) {
      const rows = [];
      for (let line = first; line <= last; line++) {
        const problems = scene?.notes.diagnostics.filter((problem) => problem.line === line) ?? [];
        const hint = hints.get(line);
        const notes = rules?.filter((it) => it.line === line).map((it) => constraint(it, fired.get(it.index) ?? []));
        const margin = notes ?? (hint ? [this.#hint(line, hint, fit)] : []);
        rows.push(this.#row(line, margin, problems, scene?.recomputed.includes(line) ?? false));
      }
      this.#rows.replaceChildren(...rows);
      const sizes = { "--above": first - 1, "--below": lines.length - last, "--digits": `${last}`.length };
      for (const [name, size] of Object.entries(sizes)) byId("sheet").style.setProperty(name, `${size}`);
    }
    [...this.#rows.children].forEach((row, at) => {
      row.classList.toggle("cursor", !app.stepper.step && first + at === app.line);
      row.classList.toggle("current", first + at === current);
    });
    const uses = app.stepper.step?.uses ?? [];
    for (const it of this.#rows.querySelectorAll(".constraint")) {
      it.classList.toggle("used", uses.includes(Number(it.getAttribute("data-index"))));
    }
    const row = this.#rows.querySelector(".used") ?? this.#rows.children[focus - first];
    if (row && isOutdated(byId("scroller"), [focus, first, current, uses, scene !== null]) && !app.isEditing) {
      bringIntoView(byId("scroller"), row);
    }
  }

  /**
   * Sets the rows closer if that shows the whole program, and gives their width in characters.
   * @param {number} count
   */
  #fit(count) {
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const column = byId("program").getBoundingClientRect();
    const room = innerHeight - byId("scroller").getBoundingClientRect().top - 2.3 * rem;
    const fitting = room / count / rem;
    const isDense = ROWS.least <= fitting && fitting < ROWS.usual && column.width < innerWidth;
    byId("sheet").classList.toggle("dense", isDense);
    byId("sheet").style.setProperty("--row", `${Math.floor((isDense ? fitting : ROWS.usual) * rem)}px`);
    return { isDense, columns: Math.floor(column.width / rem / 0.54) - 6 };
  }

  /**
   * A line's values take the rest of its row if rows are dense, and else up to two more.
   * @param {number} line @param {string} text @param {{isDense: boolean, columns: number}} fit
   */
  #hint(line, text, { isDense, columns }) {
    if (this.app.hides(`line ${line}`)) return make("span", "hint veiled", "?");
    const short = shortened(text, isDense ? columns - this.#split.lines[line - 1].length - 1 : 2 * columns);
    return Object.assign(make("span", "hint", ...unbroken(short)), { title: short === text ? "" : text });
  }

  /**
   * @param {number} line
   * @param {HTMLElement[]} margin
   * @param {Problem[]} problems
   * @param {boolean} isRecomputed
   */
  #row(line, margin, problems, isRecomputed) {
    const text = this.#split.lines[line - 1];
    const row = make("div", "row", highlighted(text, this.#split.marks[line - 1], problems));
    row.dataset.line = `${line}`;
    row.classList.toggle("remark", text.startsWith("//"));
    if (isRecomputed) row.append(make("span", "recomputed", "↻ recomputed"));
    row.append(...margin);
    for (const problem of problems) {
      row.append(make("span", `problem ${severityClass(problem)}`, `${SIGNS[problem.severity]} ${problem.message}`));
    }
    return row;
  }
}

/**
 * @param {Rule} rule
 * @param {string[]} fired The instances of a conditional constraint, so far.
 */
function constraint({ index, text }, fired) {
  const instances = fired.map((instance) => make("span", "fired", ...unbroken(instance, false)));
  const element = make("span", "constraint", ...unbroken(text, false), ...instances);
  element.dataset.index = `${index}`;
  return element;
}

// The source pane: a tab for the program and for each script, and the editor of the one that is chosen.

import { assistant, offerActions } from "./assistant.js";
import { announce, bringIntoView, byId, isOutdated, make } from "./dom.js";
import { Editor } from "./editor.js";
import { RHAI, TIP } from "./languages.js";
import { ofProblems, ofProgram, spoken, spokenProblems } from "./margin.js";

/** @import { App } from "./app.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Fit, Offer } from "./margin.js" */
/** @import { Problem } from "./types.js" */

/** The height of a row in rem: the usual one, and the least that lets a longer program show whole. */
const ROWS = { usual: 1.34, least: 0.94 };

export class SourceView {
  /** @type {Map<Draft, Editor>} Each keeps its own history. */
  #editors = new Map();
  #wasEditing = false;
  /** @type {Fit} */
  #fitted = { isDense: false, columns: 40 };

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    byId("sheet").addEventListener("dblclick", () => app.setEditing(true));
    byId("edit").addEventListener("click", () => app.setEditing(!app.isEditing));
    byId("constraints").addEventListener("click", () => app.toggleConstraints());
    byId("keep").addEventListener("click", () => app.keepEdits());
    for (const id of ["revert", "load"]) byId(id).addEventListener("click", () => app.revert());
  }

  /** @param {boolean} isTyping Then nothing is measured, as that makes the browser lay out the page. */
  draw(isTyping = false) {
    const { app } = this;
    const { shownDraft: draft, isEditing } = app;
    this.#drawBar(draft);
    const editor = this.#editorOf(draft);
    editor.setText(draft.text);
    editor.setWritable(isEditing || app.isPlayground);
    if (!isTyping) this.#fitted = this.#fit(editor, draft);
    if (draft === app.draft) this.#drawProgram(editor, this.#fitted);
    else this.#drawScript(editor, draft);
    if (isEditing && !this.#wasEditing && !editor.view.hasFocus) {
      editor.moveTo(editor.line);
      editor.view.focus();
    }
    this.#wasEditing = isEditing;
  }

  /** @param {Draft} shown */
  #drawBar(shown) {
    const { app } = this;
    document.title = `${app.draft.fileName} · tipls`;
    document.body.classList.toggle("editing", app.isEditing || app.isPlayground);
    const names = app.drafts.map((it) => (it.edited === null || app.isPlayground ? it.fileName : `${it.fileName} · edited here`));
    if (isOutdated(byId("name"), names)) {
      const tab = (/** @type {string} */ name, /** @type {number} */ at) =>
        Object.assign(make("button", "", name), { onclick: () => app.showDraft(app.drafts[at]) });
      byId("name").replaceChildren(...(names.length > 1 ? names.map(tab) : names));
    }
    [...byId("name").children].forEach((tab, at) => (tab.ariaCurrent = `${app.drafts[at] === shown}`));
    byId("edit").hidden = !shown.source.isEditable || app.isPlayground;
    byId("edit").ariaPressed = `${app.isEditing}`;
    byId("constraints").ariaPressed = `${app.hasConstraints}`;
    byId("constraints").hidden = shown !== app.draft;
    byId("revert").hidden = shown.edited === null || app.isPlayground;
    byId("conflict").hidden = !shown.isInConflict;
  }

  /** @param {Draft} draft */
  #editorOf(draft) {
    const { app } = this;
    for (const [old, { view }] of this.#editors) {
      if (app.drafts.includes(old)) continue;
      this.#editors.delete(old);
      view.destroy();
    }
    const isProgram = draft === app.draft;
    const editor =
      this.#editors.get(draft) ??
      new Editor(draft.text, isProgram ? "Program" : "Script", isProgram ? [TIP, app.isLive ? assistant(app) : []] : RHAI, {
        onEdit: (text, line) => app.edit(draft, text, isProgram ? line : app.line),
        onMove: (line) => (isProgram && line !== app.line ? app.moveTo(line) : this.draw()),
        onFocus: (hasFocus) => app.isPlayground && app.setEditing(hasFocus),
      });
    this.#editors.set(draft, editor);
    if (!editor.view.dom.isConnected) byId("sheet").replaceChildren(editor.view.dom);
    return editor;
  }

  /** @param {Editor} editor @param {Fit} fit */
  #drawProgram(editor, fit) {
    const { app } = this;
    const { notes, text } = app.noted;
    const { step } = app.stepper;
    if (app.line > 0 && app.line !== editor.line) editor.moveTo(app.line);
    const focus = step?.line ?? app.line;
    editor.light(step ? (step.line ?? 0) : app.line, step ? "current" : "cursor");
    if (text !== app.draft.text) return;
    editor.annotate(notes ? ofProgram(app, notes, fit, (it) => this.#offers(editor, it)) : ofProblems([]));
    const isTyping = app.isEditing && !step;
    if (isOutdated(editor.view.dom, [focus, step?.uses, app.hasConstraints, notes !== null, fit.columns]) && !isTyping) {
      const used = editor.view.dom.querySelector(".used");
      if (used) bringIntoView(byId("scroller"), used);
      else editor.scrollTo(focus, byId("scroller").clientHeight / 4);
    }
    if (notes && !step) this.#speak(editor, spoken(app, notes, app.line));
  }

  /** @param {Editor} editor @param {Draft} draft */
  #drawScript(editor, draft) {
    const problems = this.app.problemsOf(draft);
    editor.light(editor.line, "cursor");
    if (!problems) return;
    editor.annotate(ofProblems(problems));
    this.#speak(editor, spokenProblems(problems, editor.line));
  }

  /** While editing, a screen reader reads the line by itself. @param {Editor} editor @param {string[]} remarks */
  #speak({ line, view }, remarks) {
    const code = this.app.isEditing ? [] : [`Line ${line}: ${view.state.doc.line(line).text.trim()}`];
    if (isOutdated(byId("spoken"), [line, remarks])) announce([...code, ...remarks].join(". "));
  }

  /** @param {Editor} editor @param {Problem} problem */
  #offers({ view }, { line, start, end, witness }) {
    const { app } = this;
    /** @type {Offer[]} */
    const offers = [];
    if (app.isLive && witness !== null) offers.push(["Run it", () => app.runner.start(witness)]);
    if (app.draft.source.isEditable) offers.push(["Fix…", () => offerActions(app, view, [line, start], [line, end])]);
    return offers;
  }

  /**
   * Sets the rows closer if that shows the whole text, and gives their width in characters.
   * @param {Editor} editor @param {Draft} draft
   * @returns {Fit}
   */
  #fit({ view }, draft) {
    const count = Math.max(1, view.state.doc.lines - Number(draft.text.endsWith("\n")));
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const column = byId("program").getBoundingClientRect();
    const room = innerHeight - byId("scroller").getBoundingClientRect().top - 2.3 * rem;
    const fitting = room / count / rem;
    const isDense = ROWS.least <= fitting && fitting < ROWS.usual && column.width < innerWidth;
    const sizes = { "--row": `${Math.floor((isDense ? fitting : ROWS.usual) * rem)}px`, "--digits": `${`${count}`.length}` };
    if (isOutdated(byId("sheet"), [sizes, isDense])) {
      byId("sheet").classList.toggle("dense", isDense);
      for (const [name, size] of Object.entries(sizes)) byId("sheet").style.setProperty(name, size);
      view.requestMeasure();
    }
    return { isDense, columns: Math.floor(column.width / rem / 0.54) - 6 };
  }

  /** Moves to the next line with a message, and from the last to the first. */
  nextProblem() {
    const { app } = this;
    const editor = this.#editorOf(app.shownDraft);
    const lines = (app.problemsOf(app.shownDraft) ?? []).map((problem) => problem.line).sort((a, b) => a - b);
    const line = lines.find((it) => it > editor.line) ?? lines.at(0);
    if (line === undefined) return announce("There are no messages");
    editor.view.dispatch({ selection: { anchor: editor.view.state.doc.line(line).to }, scrollIntoView: true });
  }
}

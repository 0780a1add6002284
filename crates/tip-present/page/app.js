// What the page shows, and everything that changes it. It touches no element.

import { Refusal } from "./connection.js";
import { Draft } from "./draft.js";
import { Hand } from "./hand.js";
import { Looks } from "./looks.js";
import { rivalOf } from "./menu.js";
import { Runner } from "./running.js";
import { Scripts, Verifier } from "./scripts.js";
import { Stepper } from "./stepper.js";

/** @import { Answers, Choices, Link, News, Notes, Order, Picture, Scene, Supplier, Wish } from "./types.js" */

/** @type {Record<string, [name: string, key: string]>} */
export const VIEWS = {
  system: ["Constraints", "l"],
  cfg: ["CFG", "1"],
  icfg: ["ICFG", "2"],
  supergraph: ["Supergraph", "g"],
  unification: ["Unification", "u"],
  constraints: ["Solver", "5"],
  calls: ["Calls", "3"],
  "points-to": ["Points-to", "4"],
  "def-use": ["Def-use", "6"],
  lattice: ["Lattice", "7"],
  operators: ["Operators", "9"],
  abstraction: ["α γ", "x"],
  plane: ["Plane", "8"],
};

/** With more characters of constraints, the source would be lost among them, so they wait to be asked for. */
const FEW_CONSTRAINTS = 420;
/** The picture waits for such a pause in typing, or the next key would have to wait for the picture. */
const PAUSE_MILLISECONDS = 150;
/** The views whose steps are all of the solver's, and that do not list the constraints themselves. */
const SOLVING = ["cfg", "icfg", "constraints", "unification"];

/** @type {{notes: Notes | null, text: string, scripts: string, recomputed: number[]}} With the texts that they are for. */
const NO_NOTES = { notes: null, text: "", scripts: "", recomputed: [] };

export class App {
  draft = new Draft();
  scripts = new Scripts();
  verifier = new Verifier(this, () => this.#draw());
  /** The one in the source pane. */
  shownDraft = this.draft;
  runner = new Runner(this, () => this.#draw());
  stepper = new Stepper(() => this.#stepped());
  hand = new Hand(this);
  looks = new Looks(() => this.#draw());

  /** Starts at 1. At 0 the server chooses. */
  line = 0;
  /** @type {number | null} Tells apart the nodes on one line. */
  node = null;
  /** @type {string | null} `null` leaves it to the analysis. */
  view = null;
  /** @type {string[]} */
  variables = [];
  /** @type {{isWhole: boolean | null, isFolded: boolean | null, pins: string[]}} `null` is whichever fits. */
  detail = { isWhole: null, isFolded: null, pins: [] };
  /** @type {boolean | null} Whether the source has constraints beside it. `null` is while stepping. */
  #hasConstraints = null;
  /** @type {Choices[]} Those of each pane. The second's lie over the first's. */
  choices = [{}];
  isEditing = false;
  isQuiz = false;
  hasSource = true;
  /** Whether a narrow screen, which has room for only one, shows the source or the picture. */
  isSourceInFront = false;
  /** @type {Set<string>} The keys of nodes, `line 7` for a line's value, `step` and `picture`. */
  revealed = new Set();

  /** @type {Scene[]} One for each pane. */
  scenes = [];
  /** The latest notes, even if their picture is not shown. */
  noted = NO_NOTES;
  isStale = false;
  isLoading = true;
  failure = "";

  #supplier;
  #draw;
  #request = new AbortController();
  /** What the shown scenes were made from. */
  #shown = { text: "", settings: "" };
  /** @type {number | null} The step that a link or a pick asks for, until its scene has come. */
  #linkedStep = null;

  /**
   * @param {Supplier} supplier
   * @param {(isTyping?: boolean) => void} draw While typing, only the source has changed.
   */
  constructor(supplier, draw) {
    this.#supplier = supplier;
    this.#draw = draw;
    this.isLive = supplier.isLive;
    this.isPlayground = supplier.isPlayground;
  }

  get drafts() {
    return [this.draft, ...this.scripts.drafts];
  }

  /** @returns {Link} All that it takes to show the same again. */
  get link() {
    const { draft, stepper, detail } = this;
    return {
      name: draft.fileName,
      text: draft.text,
      scripts: this.scripts.texts,
      settings: this.choices[0],
      compare: this.choices[1],
      view: this.view,
      line: this.line,
      node: this.node,
      step: this.#linkedStep ?? (stepper.step ? stepper.position : null),
      variables: this.variables,
      pins: detail.pins,
      whole: detail.isWhole,
      folded: detail.isFolded,
      quiz: this.isQuiz,
      input: this.runner.input,
    };
  }

  /** Replaces all that is shown. @param {Link} link */
  open({ name, text, scripts, settings, compare, view = null, step = null, ...rest }) {
    this.shownDraft = this.draft = new Draft({ name, text, isEditable: true });
    this.scripts = new Scripts(scripts);
    this.choices = compare ? [{ ...settings }, { ...compare }] : [{ ...settings }];
    this.detail = { isWhole: rest.whole ?? null, isFolded: rest.folded ?? null, pins: rest.pins ?? [] };
    [this.view, this.line, this.node, this.variables] = [view, rest.line ?? 0, rest.node ?? null, rest.variables ?? []];
    [this.hasSource, this.isSourceInFront] = [!compare, !compare && view === null && step === null];
    [this.isQuiz, this.isEditing, this.isStale, this.failure] = [rest.quiz ?? false, false, false, ""];
    [this.scenes, this.noted, this.#linkedStep] = [[], NO_NOTES, step];
    this.revealed.clear();
    this.hand.picks = null;
    this.stepper.load(null, "");
    this.runner.input = rest.input ?? "";
    this.runner.close();
    this.#update();
  }

  /**
   * Asks about the text as it is now.
   * @template {Wish} W
   * @param {W} wish @param {AbortSignal} [signal]
   * @returns {Promise<Answers[W["kind"]]>}
   */
  ask(wish, signal = new AbortController().signal) {
    return this.#supplier.ask({ ...this.#order(), wish }, signal);
  }

  /** Whether the notes are for the texts as they are now. */
  get isNoted() {
    return this.noted.text === this.draft.text && this.noted.scripts === JSON.stringify(this.scripts.own);
  }

  /** `null` until those of its present text have come. @param {Draft} draft */
  problemsOf(draft) {
    const { notes } = this.noted;
    if (!this.isNoted) return null;
    if (draft === this.draft) return notes?.diagnostics ?? [];
    return notes?.script?.name === draft.source.name ? (this.verifier.problems ?? notes.script.diagnostics) : [];
  }

  /** @param {Draft} draft */
  showDraft(draft) {
    [this.shownDraft, this.isEditing] = [draft, false];
    this.verifier.update();
    this.#draw();
  }

  bringSourceToFront() {
    this.isSourceInFront = true;
    if (this.hasSource) this.#draw();
    else this.toggleSource();
  }

  get isComparing() {
    return this.choices.length > 1;
  }

  /** A quiz is asking what the current step does. */
  get isAsking() {
    return this.stepper.step !== null && this.stepper.position > 0 && this.hides("step");
  }

  /** The server sends no values, so a quiz has none to hide. */
  get isExercise() {
    return this.scenes[0]?.menu.isExercise ?? false;
  }

  /** The node at the cursor whose state in the result a quiz or an exercise asks for. */
  get askedNode() {
    const picture = this.scenes[0]?.picture;
    const isAsked = picture && !this.stepper.step && (this.isQuiz || this.isExercise);
    return isAsked ? this.selection(picture).find((node) => node.task) : undefined;
  }

  /** What an answer is marked against. It stays once that is revealed. */
  get task() {
    return (this.isQuiz ? this.stepper.step?.task : null) ?? this.askedNode?.task ?? null;
  }

  /** A handout cannot mark. */
  get takesAnswer() {
    return this.isLive && this.task !== null && (this.isExercise || this.hides(this.askedNode?.key ?? "step"));
  }

  get hasConstraints() {
    const [scene] = this.scenes;
    if (!scene || this.isEditing) return false;
    const length = scene.notes.constraints.reduce((sum, { text }) => sum + text.length, 0);
    const areFew = length <= FEW_CONSTRAINTS && SOLVING.includes(scene.picture.view);
    return this.#hasConstraints ?? (this.stepper.step !== null && areFew);
  }

  toggleConstraints() {
    this.#hasConstraints = !this.hasConstraints;
    this.#draw();
  }

  /** @param {"isWhole" | "isFolded"} name */
  toggleDetail(name) {
    const shown = this.scenes[0]?.picture.detail;
    if (!shown || !this.isLive) return;
    this.detail = { ...this.detail, isWhole: shown.isWhole, isFolded: shown.isFolded, [name]: !shown[name] };
    this.#update();
  }

  /** @param {string} name */
  togglePin(name) {
    const { pins } = this.detail;
    this.detail.pins = pins.includes(name) ? pins.filter((it) => it !== name) : [...pins, name];
    this.detail.isWhole = null;
    this.#update();
  }

  /** @param {News} news */
  receive({ source, line, hasNewChoices }) {
    if (source && source.name !== this.draft.source.name) [this.line, this.scenes] = [0, []];
    if (source) this.draft.receive(source);
    if (line) [this.line, this.node] = [line, null];
    if (hasNewChoices) [this.choices[0], this.view] = [{}, null];
    this.#update();
  }

  /** @param {number} line @param {number | null} node */
  moveTo(line, node = null) {
    [this.line, this.node] = [line, node];
    this.#update();
  }

  /** @param {number} lines */
  moveBy(lines) {
    this.moveTo(Math.max(1, Math.min(this.draft.text.split("\n").length, this.line + lines)));
  }

  /** @param {string} view */
  show(view) {
    [this.view, this.isSourceInFront] = [view, false];
    this.#update();
  }

  /** @param {string} view @param {number | null} step */
  showAt(view, step) {
    this.#linkedStep = step;
    this.show(view);
  }

  redraw() {
    this.#draw();
  }

  /** @param {number} side @param {string} name @param {string} value */
  choose(side, name, value) {
    this.choices[side][name] = value;
    if (name === "analysis" && !this.isComparing) this.view = null;
    this.#update();
  }

  /** @param {string} analysis @param {string} view */
  showSteps(analysis, view) {
    this.choices[0].analysis = analysis;
    this.show(view);
  }

  /** @param {number} by */
  stepAnalysis(by) {
    const menu = this.scenes[0]?.menu;
    if (!menu || !this.isLive) return;
    const names = menu.analyses.map(([name]) => name);
    const at = names.indexOf(this.choices[0].analysis ?? menu.analysis);
    this.choose(0, "analysis", names[(at + by + names.length) % names.length]);
  }

  /**
   * Taking the variable of the other axis swaps the two.
   * @param {string[]} chosen @param {number} at @param {string} name
   */
  chooseVariables(chosen, at, name) {
    this.variables = chosen.map((old, axis) => (axis === at ? name : old === name ? chosen[at] : old));
    this.#update();
  }

  toggleCompare() {
    const [scene] = this.scenes;
    if (!scene || !this.isLive) return;
    this.choices = this.isComparing ? [this.choices[0]] : [this.choices[0], rivalOf(scene.menu)];
    this.hasSource = !this.isComparing;
    [this.isEditing, this.isSourceInFront] = [false, false];
    // Two solvers' own graphs have little in common, but their results do.
    if (this.isComparing && scene.picture.view === "constraints" && scene.menu.analysis !== "types") {
      this.view = "points-to";
    }
    this.#update();
  }

  toggleSource() {
    this.hasSource = !this.hasSource;
    this.#update();
  }

  toggleQuiz() {
    this.isQuiz = !this.isQuiz;
    this.revealed.clear();
    this.#draw();
  }

  /** @param {string} key */
  hides(key) {
    return this.isQuiz && !this.isExercise && !this.revealed.has(key);
  }

  /** @param {...string} keys */
  reveal(...keys) {
    keys.forEach((key) => this.revealed.add(key));
    this.#draw();
  }

  revealCurrent() {
    this.reveal(...this.currentKeys());
  }

  /** What the quiz asks for at this step, or at the cursor. */
  currentKeys() {
    const [picture, { step }] = [this.scenes[0]?.picture, this.stepper];
    if (!picture) return [];
    return step ? ["step"] : [`line ${this.line}`, "picture", ...this.selection(picture).map((node) => node.key)];
  }

  /**
   * The nodes at the cursor.
   * @param {Picture} picture
   */
  selection(picture) {
    const nodes = picture.nodes.filter((node) => node.line === this.line);
    const chosen = nodes.filter((node) => picture.view === "cfg" && node.id === this.node);
    return chosen.length > 0 ? chosen : nodes;
  }

  /** @param {boolean} isEditing */
  setEditing(isEditing) {
    this.isEditing = isEditing && this.shownDraft.source.isEditable;
    this.hasSource ||= this.isEditing;
    this.isSourceInFront ||= this.isEditing;
    if (this.isEditing) this.stepper.goTo(Infinity);
    this.#draw();
  }

  /** @param {Draft} draft @param {string} text @param {number} line The program's cursor. */
  edit(draft, text, line) {
    draft.edit(text);
    this.moveTo(line);
  }

  keepEdits() {
    this.shownDraft.isInConflict = false;
    this.#draw();
  }

  revert() {
    this.shownDraft.revert();
    this.#update();
  }

  #stepped() {
    const [picture, { step }] = [this.scenes[0]?.picture, this.stepper];
    this.revealed.delete("step");
    this.hand.objection = "";
    const isOutside = picture && step?.node != null && !picture.nodes.some(({ id }) => id === step.node);
    if (isOutside && step.line && step.line !== this.line) this.moveTo(step.line);
    else this.#draw();
  }

  /** @returns {Order} For the first pane's scene. */
  #order() {
    const { view, line, node, variables, detail } = this;
    const room = this.isComparing ? "half" : this.hasSource ? "beside-source" : "whole";
    const texts = { text: this.draft.edited, scripts: this.scripts.own };
    return { view, line, node, variables, ...detail, picks: this.hand.picks, room, choices: this.choices[0], ...texts };
  }

  /** Asks for the scenes anew, and gives up on those that were under way. */
  async #update() {
    this.#request.abort();
    const { signal } = (this.#request = new AbortController());
    const [order, { text }] = [this.#order(), this.draft];
    // After an edit, the values and messages do not wait for the picture.
    const early = this.isLive && this.scenes.length > 0 && !this.isNoted && !this.hasConstraints;
    const notes = early ? this.ask({ kind: "notes" }, signal) : null;
    this.isLoading = true;
    this.verifier.update();
    this.#draw(early && this.isEditing);
    try {
      if (notes) {
        const answer = await notes;
        if (signal.aborted) return;
        this.#note(answer);
        this.#draw(this.isEditing);
        if (this.isEditing) await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
        if (signal.aborted) return;
      }
      /** @type {Scene[]} */
      const scenes = [];
      for (const own of this.choices) {
        const [view, choices] = [scenes[0]?.picture.view ?? order.view, { ...order.choices, ...own }];
        // The second pane is drawn like the first, so that they line up.
        const { isWhole, isFolded } = scenes[0]?.picture.detail ?? order;
        scenes.push(await this.#supplier.ask({ ...order, view, isWhole, isFolded, choices }, signal));
      }
      if (signal.aborted) return;
      this.failure = "";
      this.#accept(scenes, text);
    } catch (error) {
      if (signal.aborted) return;
      // If the server is away, the connection says so, and brings news when it is back.
      this.failure = error instanceof Refusal ? `${this.scenes.length > 0 ? "Stale" : "No picture"}: ${error.message}` : "";
      if (!this.isNoted) this.#note(null);
    }
    this.isLoading = false;
    this.verifier.update();
    this.#draw();
  }

  /** @param {Notes | null} notes For the texts as they are now. @param {number[]} recomputed */
  #note(notes, recomputed = []) {
    if (notes) this.scripts.receive(notes.script, this.draft.source.isEditable);
    if (!this.drafts.includes(this.shownDraft)) this.shownDraft = this.draft;
    this.noted = { notes, text: this.draft.text, scripts: JSON.stringify(this.scripts.own), recomputed };
    this.verifier.update();
  }

  /** @param {Scene[]} scenes @param {string} text */
  #accept(scenes, text) {
    const [{ picture }] = scenes;
    const settings = JSON.stringify([picture.view, scenes.map((scene) => [scene.menu, scene.notes.script?.text])]);
    this.line = picture.line;
    this.#note(scenes[0].notes, scenes[0].recomputed);
    const hasGood = this.scenes.length > 0 && !this.scenes[0].picture.isBroken;
    this.isStale = picture.isBroken && hasGood && settings === this.#shown.settings && text !== this.#shown.text;
    if (this.isStale) return;
    if (settings !== this.#shown.settings || text !== this.#shown.text) this.revealed.clear();
    [this.scenes, this.#shown] = [scenes, { text, settings }];
    const { steps } = picture;
    const subject = JSON.stringify([text, scenes[0].notes.script?.text, scenes[0].menu, steps.kind === "recorded" && steps.subject]);
    const isNew = this.stepper.load(this.isComparing ? null : steps, subject);
    if (this.#linkedStep !== null && !isNew) this.revealed.delete("step");
    this.stepper.position = Math.min(this.#linkedStep ?? this.stepper.position, this.stepper.end);
    this.#linkedStep = null;
    this.hand.review(isNew);
  }
}

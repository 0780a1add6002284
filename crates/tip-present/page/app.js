// What the page shows, and everything that changes it. It touches no element.

import { Refusal } from "./connection.js";
import { Draft } from "./draft.js";
import { Looks } from "./looks.js";
import { rivalOf } from "./menu.js";
import { Stepper } from "./stepper.js";

/** @import { Choices, News, Picture, Scene, Supplier } from "./types.js" */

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
/** The views whose steps are all of the solver's, and that do not list the constraints themselves. */
const SOLVING = ["cfg", "icfg", "constraints", "unification"];

export class App {
  draft = new Draft();
  stepper = new Stepper(() => this.#stepped());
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
  /** @type {Set<string>} The keys of nodes, `line 7` for a line's value, `step` and `picture`. */
  revealed = new Set();

  /** @type {Scene[]} One for each pane. */
  scenes = [];
  /** @type {{scene: Scene | null, lineCount: number}} The latest answer, even if its picture is not shown. */
  noted = { scene: null, lineCount: 0 };
  isStale = false;
  isLoading = true;
  failure = "";

  #supplier;
  #draw;
  #request = new AbortController();
  /** What the shown scenes were made from. */
  #shown = { text: "", settings: "" };

  /**
   * @param {Supplier} supplier
   * @param {() => void} draw
   */
  constructor(supplier, draw) {
    this.#supplier = supplier;
    this.#draw = draw;
    this.isLive = supplier.isLive;
  }

  get isComparing() {
    return this.choices.length > 1;
  }

  /** A quiz is asking what the current step does. */
  get isAsking() {
    return this.stepper.step !== null && this.stepper.position > 0 && this.hides("step");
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
    this.moveTo(Math.max(1, Math.min(this.noted.lineCount, this.line + lines)));
  }

  /** @param {string} view */
  show(view) {
    this.view = view;
    this.#update();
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
    this.isEditing = false;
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
    return this.isQuiz && !this.revealed.has(key);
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
    this.isEditing = isEditing && this.draft.source.isEditable;
    this.hasSource ||= this.isEditing;
    if (this.isEditing) this.stepper.goTo(Infinity);
    this.#draw();
  }

  /** @param {string} text @param {number} line */
  edit(text, line) {
    this.draft.edit(text);
    this.moveTo(line);
  }

  keepEdits() {
    this.draft.isInConflict = false;
    this.#draw();
  }

  revert() {
    this.draft.revert();
    this.#update();
  }

  #stepped() {
    const [picture, { step }] = [this.scenes[0]?.picture, this.stepper];
    this.revealed.delete("step");
    const isOutside = picture && step?.node != null && !picture.nodes.some(({ id }) => id === step.node);
    if (isOutside && step.line && step.line !== this.line) this.moveTo(step.line);
    else this.#draw();
  }

  /** Asks for the scenes anew, and gives up on those that were under way. */
  async #update() {
    this.#request.abort();
    const { signal } = (this.#request = new AbortController());
    const { line, node, variables, draft } = this;
    const { text } = draft;
    const room = this.isComparing ? "half" : this.hasSource ? "beside-source" : "whole";
    this.isLoading = true;
    this.#draw();
    try {
      /** @type {Scene[]} */
      const scenes = [];
      for (const own of this.choices) {
        const [view, choices] = [scenes[0]?.picture.view ?? this.view, { ...this.choices[0], ...own }];
        // The second pane is drawn like the first, so that they line up.
        const { isWhole, isFolded } = scenes[0]?.picture.detail ?? this.detail;
        const order = { view, line, node, variables, isWhole, isFolded, pins: this.detail.pins, room, choices };
        scenes.push(await this.#supplier.ask({ ...order, text: draft.edited }, signal));
      }
      if (signal.aborted) return;
      this.failure = "";
      this.#accept(scenes, text);
    } catch (error) {
      if (signal.aborted) return;
      // If the server is away, the connection says so, and brings news when it is back.
      this.failure = error instanceof Refusal ? `Stale: ${error.message}` : "";
    }
    this.isLoading = false;
    this.#draw();
  }

  /** @param {Scene[]} scenes @param {string} text */
  #accept(scenes, text) {
    const [{ picture }] = scenes;
    const settings = JSON.stringify([picture.view, scenes.map((scene) => scene.menu)]);
    this.line = picture.line;
    this.noted = { scene: scenes[0], lineCount: text.split("\n").length };
    const hasGood = this.scenes.length > 0 && !this.scenes[0].picture.isBroken;
    this.isStale = picture.isBroken && hasGood && settings === this.#shown.settings && text !== this.#shown.text;
    if (this.isStale) return;
    if (settings !== this.#shown.settings || text !== this.#shown.text) this.revealed.clear();
    [this.scenes, this.#shown] = [scenes, { text, settings }];
    const { steps } = picture;
    const subject = JSON.stringify([text, scenes[0].menu, steps.kind === "recorded" && steps.subject]);
    this.stepper.load(this.isComparing ? null : steps, subject);
  }
}

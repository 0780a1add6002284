// The keys, and the help that lists them.

import { VIEWS } from "./app.js";
import { byId, find, make } from "./dom.js";

/** @import { App } from "./app.js" */
/** @import { SourceView } from "./source.js" */

/** The editor's own, which CodeMirror handles. */
const EDITING = [
  ["Ctrl+Space", "Complete"],
  ["Ctrl+.", "Quick fixes"],
  ["Ctrl+I", "Explain what is at the caret"],
];

/** @param {App} app @param {SourceView} source */
export function listenToKeys(app, source) {
  const { stepper, looks } = app;
  const help = find("#keys", HTMLDialogElement);
  const views = new Map(Object.entries(VIEWS).map(([view, [, key]]) => [key, view]));
  /** @type {[shown: string, keys: string[], meaning: string, act: (key: string) => void][]} */
  const bindings = [
    ["PageDown  →", ["PageDown", "ArrowRight"], "Next step; from the result, start over", () => stepper.forward()],
    ["PageUp  ←", ["PageUp", "ArrowLeft"], "Previous step", () => stepper.back()],
    ["Space", [" "], "Play or pause", () => stepper.togglePlay()],
    ["Home  End", ["Home", "End"], "The start, the result", (key) => stepper.goTo(key === "End" ? Infinity : 0)],
    ["↑  ↓", ["ArrowUp", "ArrowDown"], "Move the cursor", (key) => app.moveBy(key === "ArrowUp" ? -1 : 1)],
    ["1 to 9  L  G  U  X", [...views.keys()], "Choose a picture", (key) => app.show(views.get(key) ?? "cfg")],
    ["K", ["k"], "Constraints or values beside the source", () => app.toggleConstraints()],
    ["D", ["d"], "Whole states, or what each node changes", () => app.toggleDetail("isWhole")],
    ["B", ["b"], "Fold or unfold basic blocks", () => app.toggleDetail("isFolded")],
    ["A  Shift+A", ["a", "A"], "Next, previous analysis", (key) => app.stepAnalysis(key === "a" ? 1 : -1)],
    ["E", ["e"], "Edit the source; Esc ends it", () => app.setEditing(true)],
    ["F8", ["F8"], "The next message in the source", () => source.nextProblem()],
    ["C", ["c"], "Compare two settings", () => app.toggleCompare()],
    ["Q", ["q"], "Quiz", () => app.toggleQuiz()],
    ["R", ["r"], "Reveal the current value in a quiz", () => app.revealCurrent()],
    ["Enter", ["Enter"], "Type an answer to the quiz", () => find("#answer input", HTMLInputElement).focus()],
    ["W", ["w"], "Drive the worklist by hand", () => app.hand.toggle()],
    ["S", ["s"], "Hide or show the source", () => app.toggleSource()],
    ["T", ["t"], "Light or dark", () => looks.toggleTheme()],
    ["+  −  0", ["+", "=", "-", "0"], "Zoom", (key) => looks.changeZoom(key === "0" ? 0 : key === "-" ? -1 : 1)],
    ["?", ["?"], "These keys", () => help.showModal()],
  ];
  const listed = [...bindings.map(([shown, , meaning]) => [shown, meaning]), ["Ctrl+Enter", "Run the program"], ...EDITING];
  const entries = listed.flatMap(([shown, meaning]) => [make("dt", "", shown), make("dd", "", meaning)]);
  find("dl", HTMLElement, help).append(...entries);
  byId("help").addEventListener("click", () => help.showModal());

  addEventListener("keydown", (event) => {
    const { key, target } = event;
    document.body.dataset.input = "keyboard";
    if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
    if (key === "Enter" && (event.ctrlKey || event.metaKey)) app.runner.start();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key.length === 1 && !find("#has-letters", HTMLInputElement).checked) return;
    if (key === "Escape") {
      closeOptions();
      if (target instanceof HTMLElement) target.blur();
      return app.setEditing(false);
    }
    const binding = bindings.find(([, keys]) => keys.includes(key));
    if (!binding || isTakenBy(target, key)) return;
    event.preventDefault();
    binding[3](key);
  });

  addEventListener("focusin", ({ target }) => {
    if (target instanceof Element && target.matches(".canvas, #output")) {
      target.classList.toggle("tabbed", document.body.dataset.input === "keyboard");
    }
  });
  addEventListener("pointerdown", () => (document.body.dataset.input = "pointer"));
  addEventListener("click", ({ target, detail }) => {
    if (!(target instanceof Element)) return;
    if (!target.closest("details")) closeOptions();
    // A control that was clicked gives the keys back, or Space would press it again.
    const control = target.closest("button, summary, input[type=range]");
    if (detail > 0 && control instanceof HTMLElement) control.blur();
  });
}

function closeOptions() {
  document.querySelectorAll("details").forEach((details) => (details.open = false));
}

/**
 * Whether the focused control needs a key. None gets the remote's, which must always step.
 * @param {EventTarget | null} target
 * @param {string} key
 */
function isTakenBy(target, key) {
  if (["PageDown", "PageUp", "F8"].includes(key) || !(target instanceof HTMLElement)) return false;
  if (target.isContentEditable || target.matches("textarea, select, input:not([type=range])")) return true;
  // What was reached by Tab must scroll by keys too.
  if (target.matches(":is(.canvas, #output).tabbed")) return key.startsWith("Arrow");
  return [" ", "Enter"].includes(key) && target.matches("button, summary, a");
}

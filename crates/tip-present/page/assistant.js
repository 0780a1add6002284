// Hover, completion and quick fixes in the program's editor. tip-ide has the answers.

import { offsetOf, placeOf } from "./annotations.js";
import { announce, byId, find, make } from "./dom.js";
import { acceptCompletion, activateHover, autocompletion, hoverTooltip, keymap, snippet, tooltips } from "./vendor/codemirror.js";

/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { EditorView } from "@codemirror/view" */
/** @import { App } from "./app.js" */
/** @import { Markup, Place } from "./types.js" */

/** @param {App} app */
export function assistant(app) {
  /** @param {EditorView} view */
  const explain = (view) => {
    activateHover(view, view.state.selection.main.head, 1, { until: (it) => it.docChanged || it.selection !== undefined });
    return true;
  };
  /** @param {EditorView} view */
  const fix = (view) => {
    const { doc, selection } = view.state;
    offerActions(app, view, placeOf(doc, selection.main.from), placeOf(doc, selection.main.to));
    return true;
  };
  return [
    tooltips({ parent: byId("tooltips") }),
    hoverTooltip((view, offset) => hover(app, view, offset), { hideOnChange: true }),
    autocompletion({ override: [(context) => complete(app, context)], maxRenderedOptions: 10 }),
    keymap.of([
      { key: "Tab", run: acceptCompletion },
      { key: "Mod-i", run: explain },
      { key: "Mod-.", run: fix },
      { key: "Alt-Enter", run: fix },
    ]),
  ];
}

/** @param {Markup} markup @returns {HTMLElement | string} */
function render(markup) {
  if (typeof markup === "string") return markup;
  const [tag, ...children] = markup;
  return make(tag, "", ...children.map(render));
}

/** @param {App} app @param {EditorView} view @param {number} offset */
async function hover(app, view, offset) {
  const { doc, selection } = view.state;
  // It would give the answer away.
  if (app.isQuiz) return null;
  const found = await app.ask({ kind: "hover", at: placeOf(doc, offset) }).catch(() => null);
  if (!found || view.state.doc !== doc) return null;
  const create = () => {
    const dom = make("div", "hover", render(found.content));
    return { dom, mount: () => offset === selection.main.head && announce(dom.innerText) };
  };
  // Below the line are its messages.
  return { pos: offsetOf(doc, found.from), end: offsetOf(doc, found.to), above: true, create };
}

/** @param {App} app @param {CompletionContext} context */
async function complete(app, context) {
  if (!context.explicit && !context.matchBefore(/[\p{L}_.][\p{L}\p{N}_-]*|\/\/ tip:.*=/u)) return null;
  const [{ doc }, request] = [context.state, new AbortController()];
  context.addEventListener("abort", () => request.abort(), { onDocChange: true });
  const found = await app.ask({ kind: "completions", at: placeOf(doc, context.pos) }, request.signal).catch(() => null);
  if (!found) return null;
  const options = found.items.map(({ snippet: shape, ...item }) => ({
    ...item,
    // CodeMirror wants braces around every tab stop.
    apply: shape === null ? item.label : snippet(shape.replace(/\$(\d)/g, "$${$1}")),
  }));
  return { from: offsetOf(doc, found.from), options };
}

/**
 * Lists the quick fixes and rewrites of a range, and applies the one that is chosen.
 * @param {App} app @param {EditorView} view @param {Place} from @param {Place} to
 */
export async function offerActions(app, view, from, to) {
  const { doc } = view.state;
  if (!app.draft.source.isEditable) return;
  const actions = await app.ask({ kind: "actions", from, to }).catch(() => null);
  if (!actions || view.state.doc !== doc) return;
  const dialog = find("#actions", HTMLDialogElement);
  const buttons = actions.map(({ title, edits }) => {
    const changes = edits.map((it) => ({ from: offsetOf(doc, it.from), to: offsetOf(doc, it.to), insert: it.text }));
    const onclick = () => {
      dialog.close();
      // The file may have changed on disk meanwhile.
      if (view.state.doc === doc) view.dispatch({ changes, scrollIntoView: true });
      app.setEditing(true);
    };
    return Object.assign(make("button", "", title.replaceAll("`", "")), { onclick });
  });
  const none = make("p", "aside", "There is nothing to fix or rewrite here.");
  find(".list", HTMLElement, dialog).replaceChildren(...(buttons.length > 0 ? buttons : [none]));
  dialog.showModal();
}

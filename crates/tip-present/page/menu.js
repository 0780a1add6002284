// The drop-down lists above a picture: the analysis, its options, and the variables.

import { find, isOutdated, make } from "./dom.js";

/** @import { App } from "./app.js" */
/** @import { Choices, Detail, Menu, Picture, Scene } from "./types.js" */

/**
 * @param {HTMLSelectElement} select
 * @param {[string, string][]} entries Values and their names.
 * @param {string} value
 * @param {((value: string) => void) | null} onChoice
 */
function fill(select, entries, value, onChoice) {
  select.replaceChildren(...entries.map(([entry, name]) => new Option(name, entry)));
  select.value = value;
  select.disabled = !onChoice;
  select.onchange = () => {
    // After a click, the keys go back to the stepper. The keyboard keeps its place.
    if (document.body.dataset.input !== "keyboard") select.blur();
    onChoice?.(select.value);
  };
  return select;
}

/** @param {string[]} values @returns {[string, string][]} */
const plain = (values) => values.map((value) => [value, value]);

/**
 * @param {App} app
 * @param {HTMLElement} pane
 * @param {number} side
 * @param {Scene} scene
 */
export function drawMenu(app, pane, side, { menu, picture }) {
  if (!isOutdated(pane, [menu, picture.variables, picture.chosen, picture.detail, picture.byHand !== null, app.hand.isOffered, app.detail.pins])) return;
  keepingFocus(pane, () => drawLists(app, pane, side, menu, picture));
}

/** The control that replaces the focused one gets the focus. @param {HTMLElement} pane @param {() => void} redraw */
function keepingFocus(pane, redraw) {
  const controls = () => [...pane.querySelectorAll("select, button")];
  const at = controls().findIndex((it) => it === document.activeElement);
  redraw();
  const heir = controls()[at];
  if (heir instanceof HTMLElement) heir.focus();
}

/** @param {App} app @param {HTMLElement} pane @param {number} side @param {Menu} menu @param {Picture} picture */
function drawLists(app, pane, side, menu, picture) {
  /** @param {(value: string) => void} onChoice */
  const ifLive = (onChoice) => (app.isLive ? onChoice : null);
  /** @param {string} name */
  const chooser = (name) => ifLive((value) => app.choose(side, name, value));
  const scripts = Object.keys(app.scripts.own).filter((name) => menu.analyses.every(([known]) => known !== name));
  fill(find(".analysis", HTMLSelectElement, pane), [...menu.analyses, ...plain(scripts)], menu.analysis, chooser("analysis"));

  const unusual = menu.options.filter((option) => option.value !== option.default);
  const words = unusual.map(({ name, value }) => (value === "true" ? name : `${name}=${value}`));
  find(".options", HTMLElement, pane).hidden = menu.options.length === 0;
  find(".options summary", HTMLElement, pane).textContent = words.join(" ") || "options";
  const labels = menu.options.map(({ name, help, value, values }) => {
    const select = fill(make("select", ""), plain(values), value, chooser(name));
    return Object.assign(make("label", "", name, Object.assign(select, { name })), { title: help });
  });
  find(".options .choices", HTMLElement, pane).replaceChildren(...labels);

  const variables = picture.chosen.map((chosen, at) => {
    const onChoice = ifLive((name) => app.chooseVariables(picture.chosen, at, name));
    const select = fill(make("select", ""), plain(picture.variables), chosen, onChoice);
    return Object.assign(select, { ariaLabel: `Variable ${at + 1}` });
  });
  find(".variables", HTMLElement, pane).replaceChildren(...variables);
  drawDetail(app, pane, app.isLive && side === 0 ? picture.detail : null);
}

/**
 * @param {App} app
 * @param {HTMLElement} pane
 * @param {Detail | null} detail
 */
function drawDetail(app, pane, detail) {
  find(".detail", HTMLElement, pane).hidden = !detail;
  if (!detail) return;
  const [changes, blocks] = [".changes", ".blocks"].map((it) => find(`.detail ${it}`, HTMLElement, pane));
  const hidden = detail.pinnable.length === 0;
  Object.assign(changes, { hidden, ariaPressed: `${!detail.isWhole}`, onclick: () => app.toggleDetail("isWhole") });
  Object.assign(blocks, { ariaPressed: `${detail.isFolded}`, onclick: () => app.toggleDetail("isFolded") });
  const byHand = { hidden: !app.hand.isOffered, ariaPressed: `${app.hand.run !== null}`, onclick: () => app.hand.toggle() };
  Object.assign(find(".by-hand", HTMLElement, pane), byHand);
  const pins = detail.pinnable.filter((name) => app.detail.pins.includes(name));
  find(".pins", HTMLElement, pane).hidden = hidden;
  find(".pins summary", HTMLElement, pane).textContent = pins.length > 0 ? `${pins.length} pinned` : "Pin";
  const buttons = detail.pinnable.map((name) =>
    Object.assign(make("button", "", name), { ariaPressed: `${pins.includes(name)}`, onclick: () => app.togglePin(name) }),
  );
  find(".pins .choices", HTMLElement, pane).replaceChildren(...buttons);
}

/**
 * The setting that a lecture most likely wants beside this one.
 * @param {Menu} menu
 * @returns {Choices}
 */
export function rivalOf({ analysis, options }) {
  /** @param {string} name */
  const valueOf = (name) => options.find((option) => option.name === name)?.value;
  const context = valueOf("context") ?? "auto";
  /** @type {Choices} */
  const rivals = {
    values: "interval",
    andersen: "steensgaard",
    steensgaard: "andersen",
    octagon: "interval",
    polyhedra: "octagon",
  };
  if (!["auto", "none", "insensitive"].includes(context)) return { context: "insensitive" };
  if (analysis in rivals) return { analysis: rivals[analysis] };
  if (valueOf("narrowing")) return { narrowing: valueOf("narrowing") === "0" ? "5" : "0" };
  return valueOf("branches") ? { branches: `${valueOf("branches") === "false"}` } : {};
}

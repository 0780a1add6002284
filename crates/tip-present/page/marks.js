// Marks the current step, the selection and the differences on the server's drawing.

import { hatted } from "./phrases.js";

/** @import { App } from "./app.js" */
/** @import { Picture, Value } from "./types.js" */

/** The height of a drawing's rows (src/picture/arrange.rs). */
const ROW = 23;
/** The views whose nodes stand for lines. */
export const OF_LINES = ["system", "cfg", "icfg", "supergraph", "def-use", "calls"];
const UNKNOWN = [["?"]];

/**
 * In a picture without values, a quiz on the result hides the edges, the regions, or which element is lit.
 * @param {App} app
 * @param {Picture} picture
 */
export function isVeiled(app, picture) {
  const hasValues = !["supergraph", "unification"].includes(picture.view) && picture.nodes.some((node) => node.value.length > 0);
  return picture.svg !== "" && !hasValues && picture.view !== "cfg" && !app.stepper.step && app.hides("picture");
}

/**
 * @param {App} app
 * @param {SVGSVGElement} svg
 * @param {Picture} picture
 * @param {Picture | undefined} other The one that it is compared with.
 */
export function mark(app, svg, picture, other) {
  const { isAsking, stepper } = app;
  const replay = stepper.replay(isAsking);
  const different = other ? differences(picture, other) : new Set();
  const veiled = isVeiled(app, picture);
  svg.classList.toggle("veiled", veiled && picture.view !== "lattice");
  svg.dataset.view = picture.view;
  const selected = OF_LINES.includes(picture.view) && !replay && !other ? app.selection(picture) : [];
  // In a lattice, the lit element is the answer.
  const lit = isAsking && picture.view === "lattice" ? stepper.previous?.node : stepper.step?.node;
  const waiting = (isAsking ? stepper.previous : stepper.step)?.waiting ?? [];
  const uses = picture.view === "system" ? (stepper.step?.uses ?? []) : [];
  const elements = new Map([...svg.querySelectorAll("[data-node]")].map((it) => [it.getAttribute("data-node"), it]));
  for (const node of picture.nodes) {
    const element = elements.get(`${node.id}`);
    if (!element) continue;
    const classes = {
      gone: replay ? replay.nodes.get(node.id) === false : node.isGone,
      lit: replay ? lit === node.id || uses.includes(node.id) : node.isLit && !veiled,
      waiting: lit !== node.id && waiting.includes(node.id),
      selected: selected.includes(node),
      differs: different.has(node),
    };
    for (const [name, applies] of Object.entries(classes)) element.classList.toggle(name, applies);
    const slot = element.querySelector(".value");
    if (!slot) continue;
    // The steps light a constraint, and leave its text alone.
    const value = replay && picture.view !== "system" ? (replay.values.get(node.id) ?? []) : node.value;
    const rival = other?.nodes.find(({ key }) => key === node.key)?.value;
    const isAsked = replay ? isAsking && classes.lit && picture.view.endsWith("cfg") : app.hides(node.key);
    const known = replay && classes.lit && picture.view !== "system" ? (replay.before.get(node.id) ?? []) : rival;
    writeValue(slot, isAsked ? UNKNOWN : value, isAsked ? UNKNOWN : (known ?? value));
  }
  const edges = new Map(picture.edges.map((edge) => [`${edge.id}`, edge]));
  for (const element of svg.querySelectorAll("[data-edge]")) {
    const edge = edges.get(element.getAttribute("data-edge") ?? "");
    if (!edge) continue;
    const isNew = !isAsking && (stepper.step?.edges.some(([id, isThere]) => id === edge.id && isThere) ?? false);
    element.classList.toggle("gone", replay ? replay.edges.get(edge.id) === false : edge.isGone);
    element.classList.toggle("marked", isNew || different.has(edge));
    element.classList.toggle("near", !replay && edge.line === app.line);
    element.classList.toggle("followed", stepper.step?.along.includes(edge.id) ?? false);
  }
}

/**
 * The nodes and edges of a picture that the other lacks, or has with another value.
 * @param {Picture} picture
 * @param {Picture} other
 */
export function differences(picture, other) {
  /** @param {{key: string, value?: Value, isLit?: boolean}} part */
  const spell = ({ key, value, isLit }) => JSON.stringify([key, value?.flat().sort(), isLit]);
  /** @param {Picture} it */
  const parts = (it) => [...it.nodes, ...it.edges].filter((part) => !part.isGone);
  const known = new Set(parts(other).map(spell));
  return new Set(parts(picture).filter((part) => !known.has(spell(part))));
}

/**
 * Marks the items that `known` does not have.
 * @param {Element} slot
 * @param {Value} value
 * @param {Value} known
 */
function writeValue(slot, value, known) {
  const old = new Set(known.flat());
  const rows = value.map((items, at) => {
    const row = document.createElementNS(slot.namespaceURI, "text");
    row.setAttribute("y", `${(at - (value.length - 1) / 2) * ROW}`);
    for (const item of items) {
      const span = document.createElementNS(slot.namespaceURI, "tspan");
      span.append(...hatted(item, () => document.createElementNS(slot.namespaceURI, "tspan")));
      span.classList.toggle("changed", !old.has(item));
      row.append(row.hasChildNodes() ? ", " : "", span);
    }
    return row;
  });
  slot.replaceChildren(...rows);
}

// One pane: the server's drawing, with the current step, the selection and the differences marked on it.

import { bringIntoView, byId, find, isOutdated, make } from "./dom.js";
import { drawMenu } from "./menu.js";

/** @import { App } from "./app.js" */
/** @import { Picture, Scene, Value } from "./types.js" */

/** The size of a drawing's type and the height of its rows (src/picture/svg.rs). */
const TYPE = 18;
const ROW = 23;
/** A drawing shrinks or grows this far to fit its pane. Smaller type could not be read, so then it scrolls. */
const SCALES = { least: 0.72, most: 1.45 };
/** The views whose nodes stand for lines. */
const OF_LINES = ["cfg", "icfg", "def-use", "calls"];

export class Pane {
  element = find(".pane", HTMLElement, document.importNode(find("#pane", HTMLTemplateElement).content, true));
  #canvas = find(".canvas", HTMLElement, this.element);

  /**
   * @param {App} app
   * @param {number} side 0, or 1 for the second pane of a comparison.
   */
  constructor(app, side) {
    this.app = app;
    this.side = side;
    byId("panes").append(this.element);
    this.#canvas.addEventListener("click", ({ target }) => target instanceof Element && this.#click(target));
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.element);
  }

  /** @param {Element} target */
  #click(target) {
    const { app } = this;
    const { picture } = app.scenes[this.side];
    const id = Number(target.closest("[data-node]")?.getAttribute("data-node") ?? NaN);
    const node = picture.nodes.find((node) => node.id === id);
    app.reveal(node?.key ?? "picture", "picture");
    if (node?.line && OF_LINES.includes(picture.view)) app.moveTo(node.line, picture.view === "cfg" ? id : null);
  }

  draw() {
    const { app, element } = this;
    const scene = app.scenes[this.side];
    element.hidden = !scene && this.side > 0;
    if (!scene) return this.#drawNotices([]);
    const { picture } = scene;
    drawMenu(app, element, this.side, scene);
    element.classList.toggle("stale", app.isStale);
    find("h1", HTMLElement, element).textContent = picture.title;
    find(".caption", HTMLElement, element).textContent = picture.svg ? picture.caption : "";
    if (isOutdated(this.#canvas, picture.svg || picture.caption)) this.#canvas.replaceChildren(drawing(picture));
    const notices = this.#notices(scene);
    this.#drawNotices(notices);
    const svg = this.#canvas.firstElementChild;
    if (!(svg instanceof SVGSVGElement)) return;
    this.#mark(svg, picture);
    if (picture.size > picture.nodes.length) {
      this.#drawNotices([...notices, `Showing ${picture.nodes.length} of ${picture.size} nodes, around the cursor`]);
      this.#fit(svg);
    } else if (!this.#fit(svg)) {
      this.#drawNotices([...notices, "Showing the part around the cursor; scroll for the rest"]);
      this.#fit(svg);
    }
    const focus = svg.querySelector(".lit") ?? svg.querySelector(".selected");
    if (focus && isOutdated(svg, [focus.getAttribute("data-node"), svg.style.width])) bringIntoView(this.#canvas, focus);
  }

  /** @param {Scene} scene */
  #notices({ picture }) {
    const { app } = this;
    const other = app.scenes[1 - this.side]?.picture;
    const count = other ? differences(picture, other).size : 0;
    return [
      app.isStale && "Stale: the last picture before the syntax error",
      !app.isStale && picture.isBroken && "Incomplete: there is a syntax error",
      count > 0 && `≠ ${count} ${count === 1 ? "difference" : "differences"}, in bold`,
      other && picture.nodes.length > 0 && count + differences(other, picture).size === 0 && "= No differences",
      this.#isVeiled(picture) && "Quiz: click the picture to see the answer",
    ].filter((notice) => typeof notice === "string");
  }

  /** @param {string[]} notices */
  #drawNotices(notices) {
    const all = this.app.failure ? [this.app.failure, ...notices] : notices;
    const badges = all.map((text) => make("span", /^(Showing|=)/.test(text) ? "badge" : "badge alert", text));
    find(".notices", HTMLElement, this.element).replaceChildren(...badges);
  }

  /**
   * In a picture without values, the quiz hides the edges, the regions, or which element is lit.
   * @param {Picture} picture
   */
  #isVeiled(picture) {
    const hasValues = picture.nodes.some((node) => node.value.length > 0);
    return picture.svg !== "" && !hasValues && picture.view !== "cfg" && this.app.hides("picture");
  }

  /**
   * @param {SVGSVGElement} svg
   * @param {Picture} picture
   */
  #mark(svg, picture) {
    const { app } = this;
    const [replay, other] = [app.stepper.replay(), app.scenes[1 - this.side]?.picture];
    const different = other ? differences(picture, other) : new Set();
    const hidesLight = this.#isVeiled(picture) && picture.view === "lattice";
    svg.classList.toggle("veiled", this.#isVeiled(picture) && !hidesLight);
    const selected = OF_LINES.includes(picture.view) && !replay && !other ? app.selection(picture) : [];
    for (const node of picture.nodes) {
      const element = find(`[data-node="${node.id}"]`, SVGElement, svg);
      const classes = {
        gone: replay ? replay.nodes.get(node.id) === false : node.isGone,
        lit: !hidesLight && (replay ? replay.step.node === node.id : node.isLit),
        waiting: replay !== null && replay.step.node !== node.id && replay.step.waiting.includes(node.id),
        selected: selected.includes(node),
        differs: different.has(node),
      };
      for (const [name, applies] of Object.entries(classes)) element.classList.toggle(name, applies);
      const value = replay ? (replay.values.get(node.id) ?? []) : node.value;
      const rival = other?.nodes.find(({ key }) => key === node.key)?.value;
      const known = replay && classes.lit ? (replay.before.get(node.id) ?? []) : (rival ?? value);
      const slot = element.querySelector(".value");
      if (slot && app.hides(node.key)) writeValue(slot, [["?"]], [["?"]]);
      else if (slot) writeValue(slot, value, known);
    }
    for (const edge of picture.edges) {
      const isNew = replay?.step.edges.some(([id, isThere]) => id === edge.id && isThere) ?? false;
      for (const element of svg.querySelectorAll(`[data-edge="${edge.id}"]`)) {
        element.classList.toggle("gone", replay ? replay.edges.get(edge.id) === false : edge.isGone);
        element.classList.toggle("marked", isNew || different.has(edge));
      }
    }
  }

  /**
   * Tells whether all of it shows.
   * @param {SVGSVGElement} svg
   */
  #fit(svg) {
    const [{ width, height }, room] = [svg.viewBox.baseVal, this.#canvas.getBoundingClientRect()];
    const { zoom } = this.app.looks;
    const unit = parseFloat(getComputedStyle(document.documentElement).fontSize) / TYPE / zoom;
    const fitting = Math.min((room.width - 2) / width, (room.height - 2) / height);
    // What must scroll anyway need only fit the width, beside its scroll bar.
    const wanted = fitting >= SCALES.least * unit ? fitting : Math.min(unit, (room.width - 16) / width);
    const scale = Math.max(SCALES.least * unit, Math.min(SCALES.most * unit, wanted)) * zoom;
    Object.assign(svg.style, { width: `${width * scale}px`, height: `${height * scale}px` });
    return scale <= fitting;
  }
}

/** @param {Picture} picture */
function drawing({ svg, caption }) {
  if (!svg) return make("p", "nothing", `${caption}.`);
  return document.importNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, true);
}

/**
 * The nodes and edges of a picture that the other lacks, or has with another value.
 * @param {Picture} picture
 * @param {Picture} other
 */
function differences(picture, other) {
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
      span.textContent = item;
      span.classList.toggle("changed", !old.has(item));
      row.append(row.hasChildNodes() ? ", " : "", span);
    }
    return row;
  });
  slot.replaceChildren(...rows);
}

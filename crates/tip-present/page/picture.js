// One pane: the server's drawing, fitted to the screen, with its menus and notices.

import { bringIntoView, byId, find, isOutdated, make, parsedSvg } from "./dom.js";
import { OF_LINES, differences, isVeiled, mark } from "./marks.js";
import { drawMenu } from "./menu.js";

/** @import { App } from "./app.js" */
/** @import { Picture, Scene } from "./types.js" */

/** The size of a drawing's type (src/picture/arrange.rs). */
const TYPE = 18;
/** A drawing shrinks or grows this far to fit its pane. Smaller type could not be read, so then it scrolls. */
const SCALES = { least: 0.78, most: 1.45 };

export class Pane {
  element = find(".pane", HTMLElement, document.importNode(find("#pane", HTMLTemplateElement).content, true));
  #canvas = find(".canvas", HTMLElement, this.element);
  /** @type {Pane | null} The other pane of a comparison. */
  partner = null;
  /** Where the partner has last scrolled this pane to. That is no reason to scroll the partner. */
  #ledTo = -1;

  /**
   * @param {App} app
   * @param {number} side 0, or 1 for the second pane of a comparison.
   */
  constructor(app, side) {
    this.app = app;
    this.side = side;
    byId("panes").append(this.element);
    this.element.ariaLabel = side === 0 ? "Picture" : "Second picture";
    this.#canvas.addEventListener("click", ({ target }) => target instanceof Element && this.#click(target));
    this.#canvas.addEventListener("scroll", () => {
      if (this.#canvas.scrollTop !== this.#ledTo) this.#lead();
      this.#ledTo = -1;
    });
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.element);
  }

  /** @param {Element} target */
  #click(target) {
    const { app } = this;
    const { picture } = app.scenes[this.side];
    const id = Number(target.closest("[data-node]")?.getAttribute("data-node") ?? NaN);
    const node = picture.nodes.find((node) => node.id === id);
    if (node && app.hand.canPick) return app.hand.pick(node.id);
    app.reveal(...(app.stepper.step ? app.currentKeys() : [node?.key ?? "picture", "picture"]));
    if (node?.line && OF_LINES.includes(picture.view)) app.moveTo(node.line, picture.view === "cfg" ? id : null);
  }

  draw() {
    const { app, element } = this;
    const scene = app.scenes[this.side];
    element.hidden = !scene && this.side > 0;
    element.classList.toggle("empty", !scene);
    if (!scene) return this.#drawNotices([]);
    const { picture } = scene;
    drawMenu(app, element, this.side, scene);
    element.classList.toggle("stale", app.isStale || app.failure !== "");
    find("h1", HTMLElement, element).textContent = picture.title;
    find(".caption", HTMLElement, element).textContent = picture.svg ? picture.caption : "";
    if (isOutdated(this.#canvas, picture.svg || picture.caption)) this.#canvas.replaceChildren(drawing(picture));
    const notices = this.#notices(scene);
    this.#drawNotices(notices);
    const svg = this.#canvas.firstElementChild;
    if (!(svg instanceof SVGSVGElement)) return;
    mark(app, svg, picture, app.scenes[1 - this.side]?.picture);
    if (picture.size > picture.nodes.length) {
      this.#drawNotices([...notices, `Showing ${picture.nodes.length} of ${picture.size} nodes, around the cursor`]);
      this.#fit(svg);
    } else if (!this.#fit(svg)) {
      this.#drawNotices([...notices, "Showing the part around the cursor; scroll for the rest"]);
      this.#fit(svg);
    }
    const focus = svg.querySelector(".lit") ?? svg.querySelector(".selected") ?? svg.querySelector(".differs");
    if (!isOutdated(svg, [focus?.getAttribute("data-node"), svg.style.width])) return;
    if (this.side > 0 && this.partner) this.partner.#lead();
    else if (focus) bringIntoView(this.#canvas, focus);
  }

  /** @param {Scene} scene */
  #notices({ picture }) {
    const { app } = this;
    const other = app.scenes[1 - this.side]?.picture;
    const count = other ? differences(picture, other).size : 0;
    const where = picture.detail?.isWhole === false ? " in what is shown" : "";
    return [
      app.isStale && "Stale: the last picture before the syntax error",
      !app.isStale && picture.isBroken && "Incomplete: there is a syntax error",
      ...picture.notices,
      count > 0 && `≠ ${count} ${count === 1 ? "difference" : "differences"}, in bold`,
      other && picture.nodes.length > 0 && count + differences(other, picture).size === 0 && `= No differences${where}`,
      isVeiled(app, picture) && "Quiz: click the picture to see the answer",
    ].filter((notice) => typeof notice === "string");
  }

  /** @param {string[]} notices */
  #drawNotices(notices) {
    const all = this.app.failure ? [this.app.failure, ...notices] : notices;
    const badges = all.map((text) => make("span", /^(Showing|=)/.test(text) ? "badge" : "badge alert", text));
    find(".notices", HTMLElement, this.element).replaceChildren(...badges);
  }

  /** Scrolls the other pane of a comparison, so that the node in the middle of this one is level in both. */
  #lead() {
    const { partner } = this;
    const pictures = this.app.scenes.map((scene) => scene.picture);
    if (!partner || pictures.length < 2) return;
    const [own, other] = [this.#canvas, partner.#canvas];
    /** @param {Element} canvas @param {{id: number}} node */
    const level = (canvas, { id }) =>
      (canvas.querySelector(`[data-node="${id}"]`)?.getBoundingClientRect().top ?? 0) - canvas.getBoundingClientRect().top;
    const twins = new Map(pictures[partner.side].nodes.map((node) => [node.key, node]));
    const shared = pictures[this.side].nodes.filter((node) => twins.has(node.key));
    const offsets = shared.map((node) => Math.abs(level(own, node) - own.clientHeight / 2));
    const middle = shared[offsets.indexOf(Math.min(...offsets))];
    const twin = twins.get(middle?.key);
    other.scrollTop = twin ? other.scrollTop + level(other, twin) - level(own, middle) : own.scrollTop;
    other.scrollLeft = own.scrollLeft;
    partner.#ledTo = other.scrollTop;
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
  return svg ? parsedSvg(svg) : make("p", "nothing", `${caption}.`);
}

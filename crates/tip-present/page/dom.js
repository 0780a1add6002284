// Finds and makes elements. Text only ever enters the page as text nodes.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** @param {string} id */
export const byId = (id) => find(`#${id}`, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * Scrolls just enough to show an element with some of what is around it.
 * @param {Element} scroller
 * @param {Element} element
 */
export function bringIntoView(scroller, element) {
  const [outer, inner] = [scroller.getBoundingClientRect(), element.getBoundingClientRect()];
  /** @param {number} before @param {number} after @param {number} margin */
  const shift = (before, after, margin) => {
    const room = Math.min(margin, Math.max(0, (before + after) / 2));
    return before < room ? before - room : after < room ? Math.min(before, room - after) : 0;
  };
  scroller.scrollTop += shift(inner.top - outer.top, outer.bottom - inner.bottom, outer.height / 4);
  scroller.scrollLeft += shift(inner.left - outer.left, outer.right - inner.right, outer.width / 8);
}

/** @type {WeakMap<Element, string>} */
const drawnFrom = new WeakMap();

/**
 * Whether an element was last drawn from other data. Leaving it alone keeps its focus and its scrolling.
 * @param {Element} element
 * @param {unknown} data
 */
export function isOutdated(element, data) {
  const [before, now] = [drawnFrom.get(element), JSON.stringify(data)];
  drawnFrom.set(element, now);
  return before !== now;
}

/** @param {string} svg One that tipls has drawn. */
export const parsedSvg = (svg) => document.importNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, true);

/** So that a run of keystrokes is not interrupted. */
const QUIET_MILLISECONDS = 400;
let announcement = 0;

/** Tells a screen reader. @param {string} text */
export function announce(text) {
  clearTimeout(announcement);
  announcement = setTimeout(() => (byId("spoken").textContent = text), QUIET_MILLISECONDS);
}

/** A shorter wait goes unnoticed. Showing it would have the browser lay out the page on every key. */
const NOTICED_MILLISECONDS = 600;
let busyTimer = 0;

/** @param {boolean} isBusy */
export function showBusy(isBusy) {
  const { body } = document;
  body.ariaBusy = `${isBusy}`;
  if (isBusy) {
    busyTimer ||= setTimeout(() => body.classList.add("waiting"), NOTICED_MILLISECONDS);
  } else {
    clearTimeout(busyTimer);
    busyTimer = 0;
    body.classList.toggle("waiting", false);
  }
}

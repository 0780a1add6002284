// The drafts in the browser's storage. Each has a key of its own, so that no tab writes over another's.

/** @import { Link } from "../types.js" */
/** @typedef {{key: string, time: number, link: Link}} Stored */

/** A draft outlives releases, as a link does, and has the same fields. */
const PREFIX = "tipls draft v1 ";

export const newKey = () => PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");

/** @param {string} key @returns {Stored | null} */
export function read(key) {
  try {
    const { time, link } = JSON.parse(localStorage.getItem(key) ?? "{}");
    return typeof link?.name === "string" && typeof link.text === "string" ? { key, time, link } : null;
  } catch {
    return null;
  }
}

/** The latest first. There are none where the browser refuses storage. */
export function all() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => read(key) ?? []).sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

/** Tells whether there was room. @param {string} key @param {Link} link */
export function write(key, link) {
  try {
    localStorage.setItem(key, JSON.stringify({ time: Date.now(), link }));
    return true;
  } catch {
    return false;
  }
}

/** @param {string} key */
export const forget = (key) => localStorage.removeItem(key);

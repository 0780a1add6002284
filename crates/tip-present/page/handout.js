// Takes scenes from the data that an exported page carries (src/handout.rs).

/** @import { Menu, Notes, Picture, Supplier } from "./types.js" */

/**
 * @typedef {object} Handout
 * @property {string} name
 * @property {string} text
 * @property {Notes} notes
 * @property {Menu} menu
 * @property {number} line
 * @property {string} view
 * @property {Record<string, [number, Picture][]>} pictures Each with the last line that it is for.
 */

/**
 * @param {Handout} handout
 * @returns {Supplier}
 */
export function fromHandout({ name, text, notes, menu, pictures, ...first }) {
  return {
    isLive: false,
    isPlayground: false,

    async ask(order) {
      const [all, line] = [pictures[order.view ?? first.view], order.line || first.line];
      const [, picture] = all.find(([last]) => line <= last) ?? all[all.length - 1];
      return { picture: { ...picture, line }, notes, menu, recomputed: [] };
    },

    follow(onNews) {
      onNews({ source: { name, text, isEditable: false }, line: null, hasNewChoices: false });
    },
  };
}

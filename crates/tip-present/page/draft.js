// The followed text and the edits made to it in the page. Only the user ever drops those edits.

/** @import { Source } from "./types.js" */

export class Draft {
  /** @type {Source} */
  source = { name: "", text: "", isEditable: false };
  /** @type {string | null} */
  edited = null;
  /** The file changed under the edits, and the user has yet to say which to keep. */
  isInConflict = false;

  /** @param {Source} [source] */
  constructor(source) {
    if (source) this.receive(source);
  }

  /** Without its folder. */
  get fileName() {
    return this.source.name.split(/[/\\]/).pop() ?? "";
  }

  get text() {
    return this.edited ?? this.source.text;
  }

  /** @param {Source} source */
  receive(source) {
    // The editor knows only one kind of line end.
    const text = source.text.replace(/\r\n?/g, "\n");
    this.isInConflict ||= this.edited !== null && text !== this.source.text;
    this.source = { ...source, text };
    if (this.edited === text) this.revert();
  }

  /** @param {string} text */
  edit(text) {
    this.edited = text;
    if (text === this.source.text) this.revert();
  }

  revert() {
    this.edited = null;
    this.isInConflict = false;
  }
}

// A place in the solver's record: 0 is before the first step, and one past the last step is the result.

/** @import { Recording, Steps, Value } from "./types.js" */

const PLAY_MILLISECONDS = 1100;

export class Stepper {
  /** @type {Recording | null} */
  record = null;
  position = 0;
  #subject = "";
  #timer = 0;
  #onMove;

  /** @param {() => void} onMove */
  constructor(onMove) {
    this.#onMove = onMove;
  }

  get end() {
    return this.record ? this.record.list.length + 1 : 0;
  }

  get isPlaying() {
    return this.#timer !== 0;
  }

  /** `null` at the result. */
  get step() {
    if (!this.record || this.position === this.end) return null;
    return this.position === 0 ? this.record.start : this.record.list[this.position - 1];
  }

  /** The step before this one. */
  get previous() {
    return this.step && this.position > 0 ? (this.record?.list[this.position - 2] ?? this.record?.start) : undefined;
  }

  /**
   * Stays where it is if these are the same steps as before, and else goes to the result. Tells whether they are new.
   * @param {Steps | null} steps
   * @param {string} subject
   */
  load(steps, subject) {
    this.record = steps?.kind === "recorded" ? steps : null;
    const isNew = subject !== this.#subject;
    if (isNew || this.position > this.end) {
      this.#pause();
      this.position = this.end;
    }
    this.#subject = subject;
    return isNew;
  }

  /** @param {number} position */
  goTo(position) {
    this.#pause();
    this.position = Math.max(0, Math.min(this.end, position));
    this.#onMove();
  }

  /** From the result it starts over, so that the two keys of a remote are enough. */
  forward() {
    this.goTo(this.position === this.end ? 0 : this.position + 1);
  }

  back() {
    this.goTo(this.position - 1);
  }

  togglePlay() {
    if (this.isPlaying) this.goTo(this.position);
    else this.#play();
  }

  #play() {
    this.forward();
    if (this.position === this.end) return;
    this.#timer = setTimeout(() => this.#play(), PLAY_MILLISECONDS);
    this.#onMove();
  }

  #pause() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  /**
   * What the steps so far have made of the picture, with the values as they were one step earlier.
   * @param {boolean} isAsking A quiz keeps back what this step does.
   */
  replay(isAsking) {
    const { record, step } = this;
    if (!record || !step) return null;
    /** @type {Map<number, Value>} */
    const values = new Map();
    /** @type {Map<number, boolean>[]} */
    const [nodes, edges] = [new Map(), new Map()];
    /** @type {Map<number, string[]>} The instances of each conditional constraint that have fired. */
    const fired = new Map();
    let before = values;
    for (const taken of [record.start, ...record.list.slice(0, this.position - Number(isAsking))]) {
      if (taken === step && this.position > 0) before = new Map(values);
      for (const [id, value] of taken.values) values.set(id, value);
      for (const [id, isThere] of taken.nodes) nodes.set(id, isThere);
      for (const [id, isThere] of taken.edges) edges.set(id, isThere);
      if (taken.phase === "fired") taken.uses.forEach((it) => fired.set(it, [...(fired.get(it) ?? []), taken.equation]));
    }
    return { values, before, nodes, edges, fired };
  }
}

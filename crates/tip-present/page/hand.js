// The worklist by hand: a student says which node is next. The server runs the solver in that order.

/** @import { App } from "./app.js" */

export class Hand {
  /** @type {number[] | null} The nodes that the solver takes first. `null` leaves the order to it. */
  picks = null;
  /** Why the last node that was clicked was not taken. */
  objection = "";

  /** @param {App} app */
  constructor(app) {
    this.app = app;
  }

  /** What the server says of this order, if the picture shows one. */
  get run() {
    return this.picks && !this.app.isComparing ? (this.app.scenes[0]?.picture.byHand ?? null) : null;
  }

  get isOffered() {
    const { app } = this;
    return app.isLive && !app.isComparing && (app.scenes[0]?.menu.isDrivable ?? false);
  }

  /** Whether a node can be taken now. Narrowing has its own order, and a quiz wants its answer first. */
  get canPick() {
    const { stepper, isAsking } = this.app;
    return this.run !== null && stepper.step !== null && stepper.position < this.run.ascent && !isAsking;
  }

  toggle() {
    if (!this.isOffered) return;
    this.picks = this.picks ? null : [];
    this.app.showAt("cfg", this.picks ? 0 : null);
  }

  /** In the CFG of one function, a node of the picture has its number for an id. @param {number} node */
  pick(node) {
    const { app } = this;
    const { record, step, position } = app.stepper;
    if (!this.canPick || !record || !step || app.isLoading) return;
    if (!step.waiting.includes(node)) {
      this.objection = `Node ${node} is not on the worklist: nothing that it reads has changed since its last visit.`;
      app.redraw();
    } else if (record.list[position]?.node === node) {
      app.stepper.forward();
    } else {
      this.picks = [...record.list.slice(0, position).flatMap((taken) => taken.node ?? []), node];
      app.showAt("cfg", position + 1);
    }
  }

  /**
   * A scene has come. Another view ends this mode, and another program or function starts it over.
   * @param {boolean} hasNewSteps
   */
  review(hasNewSteps) {
    this.objection = "";
    if (!this.run) {
      this.picks = null;
    } else if (hasNewSteps && this.picks?.length) {
      this.picks = [];
      this.app.showAt("cfg", null);
    }
  }

  /** What the card says below the step. */
  get remark() {
    const [{ run }, { position, step }] = [this, this.app.stepper];
    if (!run || this.app.isAsking) return "";
    if (this.objection) return this.objection;
    if (position === 0) return "Every node is on the worklist. Click the one to take next.";
    const other = run.isSame ? "" : " Widening depends on the order, and this one ends at another result.";
    if (step && position !== run.ascent) return "";
    return `The worklist ${step ? "is" : "was"} empty after ${run.ascent} steps; in tipls's own order it takes ${run.usual}.${other}`;
  }
}

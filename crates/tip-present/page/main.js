// Puts the page together.

import { App } from "./app.js";
import { Card } from "./card.js";
import { server } from "./connection.js";
import { byId, showBusy } from "./dom.js";
import { fromHandout } from "./handout.js";
import { Header } from "./header.js";
import { listenToKeys } from "./keys.js";
import { Pane } from "./picture.js";
import { AnswerForm } from "./quiz.js";
import { Console } from "./running.js";
import { listenToShare } from "./share.js";
import { SourceView } from "./source.js";

/** @import { Supplier } from "./types.js" */

/** That of a page that tipls itself has written. */
function ownSupplier() {
  const handout = JSON.parse(byId("handout").textContent ?? "null");
  return handout ? fromHandout(handout) : server;
}

/**
 * @param {Supplier} supplier
 * @param {() => void} onChange
 */
export function start(supplier = ownSupplier(), onChange = () => {}) {
  const app = new App(supplier, (isTyping = false) => {
    onChange();
    showBusy(app.isLoading);
    // Fitting a picture takes longer than analysing an edit.
    if (isTyping) source.draw(true);
    else for (const part of parts) part.draw();
  });
  const [left, right] = [new Pane(app, 0), new Pane(app, 1)];
  [left.partner, right.partner] = [right, left];
  const source = new SourceView(app);
  const parts = [new Header(app), new AnswerForm(app), new Card(app), new Console(app), source, left, right];

  // In order, as the header decides whether the source is shown, and so has a width.
  addEventListener("resize", () => parts.forEach((part) => part.draw()));
  listenToKeys(app, source);
  listenToShare(app);
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
  }
  addEventListener("beforeunload", (event) => {
    if (!app.isPlayground && app.drafts.some((draft) => draft.edited !== null)) event.preventDefault();
  });
  supplier.follow(
    (news) => app.receive(news),
    (isUp) => (byId("link").hidden = isUp),
  );
  return app;
}

// The playground: the lecture page, with a worker in place of the server.

import { Refusal } from "../connection.js";
import { byId } from "../dom.js";
import { start } from "../main.js";
import { Desk } from "./desk.js";
import { Engine } from "./engine.js";
import { MAX_TEXT_LENGTH, TOO_LARGE, listenToFiles } from "./files.js";
import { listenToLibrary } from "./library.js";

/** @import { App } from "../app.js" */
/** @import { Supplier } from "../types.js" */

const isEmbedded = new URLSearchParams(location.search).has("embed");
const engine = new Engine();

/** @type {Supplier} */
const supplier = {
  isLive: true,
  isPlayground: true,

  async ask(order, signal) {
    const { name, text } = app.draft.source;
    const whole = { ...order, text: order.text ?? text };
    if ([whole.text, ...Object.values(whole.scripts)].some((it) => it.length > MAX_TEXT_LENGTH)) throw new Refusal(TOO_LARGE);
    return engine.request({ ask: { name, order: whole } }, signal);
  },

  // Nothing changes outside the page.
  follow() {},
};

/** @type {App} */
export const app = start(supplier, () => desk.keep());
/** @type {Desk} */
const desk = new Desk(app, engine, isEmbedded);
listenToLibrary(desk, engine);
listenToFiles(app, desk, engine);
document.body.classList.toggle("embedded", isEmbedded);
byId("full").hidden = !isEmbedded;
byId("full").addEventListener("click", async () => {
  // The link is made anew, so that it takes along what was typed in the frame.
  const made = await app.ask({ kind: "link", address: location.origin + location.pathname, link: app.link }).catch(() => null);
  open(made?.url ?? location.pathname + location.hash, "_blank", "noopener");
});

await desk.arrive();
// It is missing on a plain http address, and may be refused in a frame. The page then works while online.
navigator.serviceWorker?.register("offline.js").catch(() => {});

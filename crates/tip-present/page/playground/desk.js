// Decides what is open, and keeps what is written. A link, an example or a file is only looked at until
// its first edit, which makes it a new draft. So opening something never changes a draft.

import { reasonOf } from "../connection.js";
import { byId, find, showBusy } from "../dom.js";
import * as drafts from "./drafts.js";

/** @import { App } from "../app.js" */
/** @import { Link } from "../types.js" */
/** @import { Engine } from "./engine.js" */

/** @typedef {{draft: string} | {link: Link}} Visit What an entry of the browser's history shows, if no fragment says. */

/** @param {Link} link */
const textsOf = ({ text, scripts = {} }) => JSON.stringify([text, scripts]);
const withoutFragment = () => location.pathname + location.search;

/** @param {string} text An empty one hides the warning. */
export function warn(text) {
  byId("warning").hidden = text === "";
  find("#warning p", HTMLElement).textContent = text;
}

export class Desk {
  /** @type {string | null} That of the open draft. */
  key = null;
  /** @type {{texts: string, all: string} | null} What was last opened or kept. `null` while something opens. */
  #kept = null;
  #isUnsaved = false;
  /** Counts, so that a link that is slow to be read does not replace what was opened after it. */
  #openings = 0;
  #app;
  #engine;
  #isEmbedded;

  /** @param {App} app @param {Engine} engine @param {boolean} isEmbedded A frame leaves the drafts alone. */
  constructor(app, engine, isEmbedded) {
    this.#app = app;
    this.#engine = engine;
    this.#isEmbedded = isEmbedded;
    find("#warning button", HTMLElement).addEventListener("click", () => warn(""));
    addEventListener("popstate", () => this.arrive());
    addEventListener("beforeunload", (event) => this.#isUnsaved && event.preventDefault());
  }

  /** Opens what the address asks for, or else the latest draft, or else the first example. */
  async arrive() {
    const opening = ++this.#openings;
    showBusy(true);
    let [visit, warning] = [/** @type {Visit | null} */ (history.state), ""];
    if (!visit && location.hash) {
      try {
        const { link, unknown } = await this.#engine.request({ readLink: location.hash.slice(1) });
        visit = { link };
        if (unknown.length > 0) warning = `This playground does not know ${unknown.join(", ")}, and shows the link without.`;
      } catch (error) {
        warning = `This link cannot be opened: ${reasonOf(error)}.`;
      }
    }
    if (visit && "link" in visit) return opening === this.#openings && this.#show(visit.link, null, warning);
    const draft = (visit && drafts.read(visit.draft)) ?? (this.#isEmbedded ? null : drafts.all().at(0));
    const link = draft?.link ?? (await this.#firstExample());
    if (opening === this.#openings) this.#show(link, draft?.key ?? null, warning);
  }

  /** If the analysis does not load, there is still something to type in, and the page says what is wrong. */
  async #firstExample() {
    const shelf = await this.#engine.request("shelf").catch(() => null);
    return shelf?.[0].entries[0].link ?? { name: "program.tip", text: "" };
  }

  /** @param {Link} link @param {string | null} key If it is a draft. */
  open(link, key = null) {
    if (this.#isUnsaved && !confirm("This browser could not keep your edits. Open something else, and lose them?")) return;
    this.#openings++;
    history.pushState(key ? { draft: key } : { link }, "", withoutFragment());
    this.#show(link, key, "");
  }

  /** @param {Link} link @param {string | null} key @param {string} warning */
  #show(link, key, warning) {
    [this.key, this.#kept, this.#isUnsaved] = [key, null, false];
    warn(warning);
    if (key && !location.hash) history.replaceState({ draft: key }, "");
    this.#app.open(link);
    this.#kept = { texts: textsOf(this.#app.link), all: JSON.stringify(this.#app.link) };
  }

  /** Called on every change, before any analysis, so that no trap or crash loses a keystroke. */
  keep() {
    if (!this.#kept || this.#isEmbedded) return;
    const { link } = this.#app;
    const now = { texts: textsOf(link), all: JSON.stringify(link) };
    if (now.all === this.#kept.all) return;
    const stored = this.key ? drafts.read(this.key) : null;
    // Otherwise it is no draft yet, or another tab has changed or deleted it.
    const isOwn = stored !== null && textsOf(stored.link) === this.#kept.texts;
    if (!isOwn && now.texts === this.#kept.texts) return;
    const key = isOwn ? stored.key : drafts.newKey();
    const wasUnsaved = this.#isUnsaved;
    this.#isUnsaved = !drafts.write(key, link);
    if (this.#isUnsaved) {
      if (!wasUnsaved) warn("This browser cannot keep your draft, as its storage is full or turned off. Use Save.");
      return;
    }
    if (!isOwn || location.hash) history.pushState({ draft: key }, "", withoutFragment());
    [this.key, this.#kept] = [key, now];
  }
}

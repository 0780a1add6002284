// The menu of drafts, examples and assignments.

import { reasonOf } from "../connection.js";
import { byId, find, make } from "../dom.js";
import * as drafts from "./drafts.js";

/** @import { Link } from "../types.js" */
/** @import { Desk } from "./desk.js" */
/** @import { Engine } from "./engine.js" */

/** @typedef {{title: string, entries: {title: string, isAssignment: boolean, link: Link}[]}} Section */

const BLANK = { name: "program.tip", text: "main() {\n  \n  return 0;\n}\n", line: 2 };

/** @param {Desk} desk @param {Engine} engine */
export function listenToLibrary(desk, engine) {
  const dialog = find("#library", HTMLDialogElement);

  /** @param {Link} link @param {string} [key] */
  const opener = (link, key) => () => {
    dialog.close();
    desk.open(link, key);
  };
  /** @param {string} title @param {HTMLElement[]} items */
  const row = (title, items) => (items.length > 0 ? [make("h3", "", title), make("ul", "", ...items)] : []);

  /** @param {drafts.Stored} draft */
  function draftItem({ key, time, link }) {
    const title = `${link.name}, ${new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}`;
    const onclick = () => {
      if (!confirm(`Delete the draft ${title}?`)) return;
      drafts.forget(key);
      drawDrafts();
      byId("new").focus();
    };
    const open = Object.assign(make("button", "", title), { onclick: opener(link, key) });
    return make("li", "", open, Object.assign(make("button", "forget", "✕"), { ariaLabel: `Delete ${title}`, onclick }));
  }

  function drawDrafts() {
    byId("drafts").replaceChildren(...row("Your drafts", drafts.all().map(draftItem)));
  }

  /** @param {Section} section */
  function rows({ title, entries }) {
    /** @param {boolean} areAssignments */
    const items = (areAssignments) =>
      entries
        .filter((it) => it.isAssignment === areAssignments)
        .map((it) => make("li", "", Object.assign(make("button", areAssignments ? "assignment" : "", it.title), { onclick: opener(it.link) })));
    return [...row(title, items(false)), ...row("Assignments", items(true))];
  }

  async function drawShelf() {
    try {
      /** @type {Section[]} */
      const sections = await engine.request("shelf");
      byId("shelf").replaceChildren(...sections.flatMap(rows));
    } catch (error) {
      byId("shelf").textContent = `There are no examples: ${reasonOf(error)}.`;
    }
  }

  // Asked for first, so that the menu never waits behind a long analysis.
  drawShelf();
  byId("open").hidden = false;
  byId("new").addEventListener("click", opener(BLANK));
  byId("open").addEventListener("click", () => {
    drawDrafts();
    if (byId("shelf").childElementCount === 0) drawShelf();
    dialog.showModal();
  });
}

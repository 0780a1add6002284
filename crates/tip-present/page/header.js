// The tabs and the tools, and the page's layout as they have chosen it.

import { VIEWS } from "./app.js";
import { byId, make } from "./dom.js";

/** @import { App } from "./app.js" */

export class Header {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.tabs = Object.entries(VIEWS).map(([view, [name, key]]) => {
      const tab = Object.assign(make("button", "", name), { value: view, title: `Key ${key.toUpperCase()}`, hidden: true });
      tab.addEventListener("click", () => app.show(view));
      return tab;
    });
    byId("views").append(...this.tabs);
    const tools = {
      "source-tab": () => app.bringSourceToFront(),
      compare: () => app.toggleCompare(),
      quiz: () => app.toggleQuiz(),
      smaller: () => app.looks.changeZoom(-1),
      larger: () => app.looks.changeZoom(1),
      theme: () => app.looks.toggleTheme(),
    };
    for (const [id, act] of Object.entries(tools)) byId(id).addEventListener("click", act);
    byId("compare").hidden = !app.isLive;
  }

  draw() {
    const { app } = this;
    document.body.classList.toggle("comparing", app.isComparing);
    document.body.classList.toggle("without-source", !app.hasSource);
    document.body.classList.toggle("following", app.isLive && !app.draft.source.isEditable);
    const isSourceInFront = app.isSourceInFront && app.hasSource && byId("source-tab").offsetParent !== null;
    document.body.classList.toggle("source-in-front", isSourceInFront);
    byId("source-tab").ariaCurrent = `${isSourceInFront}`;
    byId("compare").ariaPressed = `${app.isComparing}`;
    byId("quiz").hidden = app.isExercise;
    byId("quiz").ariaPressed = `${app.isQuiz}`;
    for (const tab of this.tabs) {
      const isCurrent = tab.value === app.scenes[0]?.picture.view;
      tab.ariaCurrent = `${isCurrent && !isSourceInFront}`;
      tab.hidden = !isCurrent && !app.scenes[0]?.menu.views.includes(tab.value);
    }
  }
}

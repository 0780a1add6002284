// Puts the page together.

import { App, VIEWS } from "./app.js";
import { Card } from "./card.js";
import { server } from "./connection.js";
import { byId, make } from "./dom.js";
import { fromHandout } from "./handout.js";
import { listenToKeys } from "./keys.js";
import { Pane } from "./picture.js";
import { SourceView } from "./source.js";

const handout = JSON.parse(byId("handout").textContent ?? "null");
const supplier = handout ? fromHandout(handout) : server;
const app = new App(supplier, draw);
const [left, right] = [new Pane(app, 0), new Pane(app, 1)];
[left.partner, right.partner] = [right, left];
const parts = [new Card(app), new SourceView(app), left, right];

const tabs = Object.entries(VIEWS).map(([view, [name, key]]) => {
  const tab = Object.assign(make("button", "", name), { value: view, title: `Key ${key.toUpperCase()}` });
  tab.addEventListener("click", () => app.show(view));
  return tab;
});
byId("views").append(...tabs);

const tools = {
  compare: () => app.toggleCompare(),
  quiz: () => app.toggleQuiz(),
  smaller: () => app.looks.changeZoom(-1),
  larger: () => app.looks.changeZoom(1),
  theme: () => app.looks.toggleTheme(),
};
for (const [id, act] of Object.entries(tools)) byId(id).addEventListener("click", act);
byId("compare").hidden = !app.isLive;

function draw() {
  document.body.ariaBusy = `${app.isLoading}`;
  document.body.classList.toggle("comparing", app.isComparing);
  document.body.classList.toggle("without-source", !app.hasSource);
  document.body.classList.toggle("following", app.isLive && !app.draft.source.isEditable);
  byId("compare").ariaPressed = `${app.isComparing}`;
  byId("quiz").ariaPressed = `${app.isQuiz}`;
  for (const tab of tabs) {
    const isCurrent = tab.value === app.scenes[0]?.picture.view;
    tab.ariaCurrent = `${isCurrent}`;
    tab.hidden = !isCurrent && !app.scenes[0]?.menu.views.includes(tab.value);
  }
  for (const part of parts) part.draw();
}

listenToKeys(app);
supplier.follow(
  (news) => app.receive(news),
  (isUp) => (byId("link").hidden = isUp),
);

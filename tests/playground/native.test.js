// The module in the browser gives what the binary gives.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { FILES, TIPLS, example, inCheckout, launch, playground, programsIn, save, serve } from "./harness.js";

const browser = await launch();
after(() => browser.close());

/** Gives a function that sends one order to both, and gives the scene on which they agree. */
async function both(t) {
  const [{ page }, server] = [await playground(t, browser), new URL(await serve(t, save(t, "")))];
  const path = `./${[...FILES.keys()].find((it) => it.endsWith("/engine.js"))}`;
  const engine = await page.evaluateHandle(async (path) => new (await import(new URL(path, location.href))).Engine(), path);
  server.pathname = "/ask";
  return async (order, label) => {
    const [ours, theirs] = await Promise.all([
      engine.evaluate(async (it, order) => JSON.stringify(await it.request({ ask: { name: "lecture.tip", order } })), order).then(JSON.parse),
      fetch(server, { method: "POST", body: JSON.stringify(order) }).then((response) => response.json()),
    ]);
    for (const part of ["notes", "menu", "picture"]) assert.deepEqual(ours[part], theirs[part], `${label}: ${part}`);
    return ours;
  };
}

for (const folder of ["examples", "../shared/ordinary"]) {
  const files = programsIn(inCheckout(folder));
  test(`the diagnostics, hints and pictures of ${folder} are the binary's`, { skip: files.length === 0 }, async (t) => {
    const ask = await both(t);
    for (const file of files) {
      const { notes } = await ask({ text: readFileSync(file, "utf8"), choices: { messages: "all" } }, file);
      const [{ diagnostics }] = JSON.parse(spawnSync(TIPLS, ["check", "--format", "json", file]).stdout).files;
      assert(notes.hints.length > 0, file);
      assert.deepEqual(notes.diagnostics.map((it) => it.message), diagnostics.map((it) => it.message), file);
    }
  });
}

test("so is every view of every analysis, and every solver", async (t) => {
  const [ask, text] = [await both(t), example("16-heap-contexts").replace(/^\/\/ tip:.*/, "")];
  const seen = new Set();
  for (const [analysis] of (await ask({ text }, "the checker")).menu.analyses) {
    const { menu } = await ask({ text, choices: { analysis } }, analysis);
    for (const view of menu.views) seen.add((await ask({ text, view, choices: { analysis } }, `${view} of ${analysis}`)).picture.view);
    for (const solver of menu.options.find(({ name }) => name === "solver")?.values ?? []) {
      if (!seen.has(solver)) await ask({ text, choices: { analysis, solver } }, `${analysis} by ${solver}`);
      seen.add(solver);
    }
  }
  for (const name of ["plane", "supergraph", "unification", "datalog"]) assert(seen.has(name), name);
});

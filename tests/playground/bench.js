// Times the same edits in the playground and in `tipls lsp`, on the programs of some folders.
//
// Each function gets a statement before its last `return`, three times, and the median counts. A wait
// runs from when an editor tells of the edit until it has the diagnostics and hints. For the playground
// there are also the times from before the editor's own work until they are drawn, and until the picture is.
// A program counts with its slowest function.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { languageServer } from "../lecture/language-server.js";
import { inCheckout, launch, playground, programsIn, settled } from "./harness.js";

const ROUNDS = 3;

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)];

/** Counted from 0. */
const lastReturns = (text) =>
  text.split("\n").flatMap((line, at, lines) => (/^\s+return\b/.test(line) && lines[at + 1]?.startsWith("}") ? [at] : []));

/** `edit` gives one or more waits, and this the program's of each. */
async function waits(text, edit) {
  const medians = [];
  for (const line of lastReturns(text)) {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) rounds.push(await edit(line, `output ${line + round};`));
    medians.push(rounds[0].map((_, kind) => quantile(rounds.map((it) => it[kind]), 0.5)));
  }
  return medians[0].map((_, kind) => Math.max(...medians.map((it) => it[kind])));
}

async function native({ request, notify, next }, uri, text) {
  let version = 0;
  async function answered() {
    while ((await next("textDocument/publishDiagnostics")).version !== version);
    const range = { start: { line: 0, character: 0 }, end: { line: text.split("\n").length, character: 0 } };
    assert((await request("textDocument/inlayHint", { textDocument: { uri }, range })).length > 0, `${uri} has no hints`);
  }
  notify("textDocument/didOpen", { textDocument: { uri, languageId: "tip", version, text } });
  await answered();
  const found = await waits(text, async (line, inserted) => {
    const [start, at] = [performance.now(), { line, character: 0 }];
    const contentChanges = [{ range: { start: at, end: at }, text: inserted }];
    notify("textDocument/didChange", { textDocument: { uri, version: ++version }, contentChanges });
    await answered();
    return [performance.now() - start];
  });
  const cleared = (async () => {
    while ((await next("textDocument/publishDiagnostics")).diagnostics.length > 0);
  })();
  notify("textDocument/didClose", { textDocument: { uri } });
  await cleared;
  return found;
}

/** Runs in the page. Gives the wait, and the times until the notes and the picture are drawn. */
async function editInPage([line, insert]) {
  const main = document.querySelector("script[src]").src;
  const [{ app }, { EditorView }] = await Promise.all([import(main), import(new URL("../vendor/codemirror.js", main))]);
  const view = EditorView.findFromDOM(document.body);
  const { from } = view.state.doc.line(line + 1);
  const [prototype, start, times] = [Object.getPrototypeOf(app), performance.now(), []];
  let [told, answered] = [NaN, NaN];
  app.edit = (...given) => {
    told = performance.now();
    prototype.edit.apply(app, given);
  };
  app.ask = (...given) => prototype.ask.apply(app, given).finally(() => (answered = performance.now()));
  view.dispatch({ changes: { from, insert }, selection: { anchor: from + insert.length } });
  // Every drawing sets this attribute, and the observer is called when the drawing is done.
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (app.noted.text === app.draft.text) times.push(performance.now() - start);
      if (!app.isLoading) resolve(observer.disconnect());
    });
    observer.observe(document.body, { attributeFilter: ["aria-busy"] });
  });
  if (app.failure) throw new Error(app.failure);
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return [answered - told, times[0], times.at(-1)];
}

async function inPlayground(page, name, text) {
  await page.setInputFiles("#files", { name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.locator("#name", { hasText: name }).waitFor();
  await settled(page);
  await page.locator(".cm-content").focus();
  return waits(text, (line, inserted) => page.evaluate(editInPage, [line, inserted]));
}

const folders = process.argv.length > 2 ? process.argv.slice(2) : [inCheckout("examples")];
const programs = folders.flatMap(programsIn).map((file) => [basename(file), readFileSync(file, "utf8")]);
const timed = programs.filter(([, text]) => lastReturns(text).length > 0);
assert(timed.length > 0, `there is no TIP program with a return in ${folders.join(", ")}`);

const browser = await launch();
const cleanUps = [() => browser.close()];
const run = { after: (cleanUp) => cleanUps.unshift(cleanUp) };
try {
  const server = languageServer(run);
  await server.request("initialize", { capabilities: {} });
  server.notify("initialized", {});
  const rows = [];
  const { page } = await playground(run, browser);
  // In turns, so that both meet the machine in the same mood, and neither takes a core from the other.
  for (const [name, text] of timed) {
    const [own] = await native(server, `untitled:${name}`, text);
    const [wait, notes, picture] = await inPlayground(page, name, text);
    rows.push({ native: own, wait, notes, picture, ratio: wait / own });
  }
  const summary = (key) => {
    const figure = (share) => Number(quantile(rows.map((row) => row[key]), share).toFixed(1));
    return { median: figure(0.5), "90th percentile": figure(0.9), worst: figure(1) };
  };
  console.log(`${rows.length} programs, in Chromium ${browser.version()}`);
  console.table({
    "native wait, ms": summary("native"),
    "playground wait, ms": summary("wait"),
    "their ratio, by program": summary("ratio"),
    "until it is drawn, ms": summary("notes"),
    "with its picture, ms": summary("picture"),
  });
} finally {
  for (const cleanUp of cleanUps) await cleanUp();
}

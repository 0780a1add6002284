// A script beside the program.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { EVEN, launch, newPage, node, press, save, serve, settled, showTab, shownText, type } from "./harness.js";

const browser = await launch();
after(() => browser.close());

async function presentWithScript(t) {
  const file = save(t, "// tip: analysis=even.rhai\nmain() {\n  var x;\n  x = 2 * input;\n  return x;\n}\n");
  const [script, page] = [join(dirname(file), "even.rhai"), await newPage(t, browser)];
  writeFileSync(script, EVEN);
  await page.goto(await serve(t, file));
  await settled(page);
  return { page: await showTab(page, "even.rhai"), script };
}

const shows = (page, value) => node(page, "return x").locator(".value", { hasText: value }).waitFor();

test("the script follows the disk until it is edited in the page, which leaves its file alone", async (t) => {
  const { page, script } = await presentWithScript(t);
  await shows(page, "x: even");
  const renamed = EVEN.replaceAll('"even"', '"pair"');
  writeFileSync(script, renamed);
  await shows(page, "x: pair");
  assert.equal(await shownText(page), renamed);
  await press(page, "e");
  await type(page, EVEN.replace('op == "*"', "false"));
  await shows(page, "x: ⊤");
  assert.equal(readFileSync(script, "utf8"), renamed);
  await page.click("#revert");
  await shows(page, "x: pair");
});

test("the script has its own messages: a syntax error, and a counterexample", async (t) => {
  const { page } = await presentWithScript(t);
  await press(page, "e");
  await type(page, EVEN.replace("n % 2", "n % % 2"));
  assert(await page.isVisible('.row[data-line="2"] .message .error'));
  await type(page, EVEN.replace('op == "*"', 'op == "+"'));
  await page.locator(".problem", { hasText: /gives even, but/ }).first().waitFor();
});

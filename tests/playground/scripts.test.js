// Scripts, assignments and exercises in the playground.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { EVEN, launch, openFromMenu, playground, press, profile, reload, share, shownText, showTab, type, visit } from "./harness.js";

const browser = await launch();
after(() => browser.close());

const PROGRAM = "// tip: analysis=even.rhai\nmain() {\n  var x;\n  x = 2 * input;\n  return x;\n}";
const hints = async (page) => (await showTab(page, ".tip")).locator(".hint").allTextContents();

async function withScript(t, script) {
  const found = await playground(t, browser);
  await type(found.page, PROGRAM);
  await type(await showTab(found.page, "even.rhai"), script);
  return found;
}

test("a script is written and edited, and it goes into the draft and the link", async (t) => {
  const { page } = await withScript(t, EVEN);
  assert((await hints(page)).includes("x: even"));
  const blunt = EVEN.replace('op == "*"', "false");
  await type(await showTab(page, "even.rhai"), blunt);
  await reload(page);
  for (const it of [page, await visit(await profile(t, browser), await share(page))]) {
    assert((await hints(it)).includes("x: ⊤"));
    assert.equal(await shownText(await showTab(it, "even.rhai")), blunt);
  }
});

test("a script from a link that loops, recurses or eats memory meets its limits, and the worker stays", async (t) => {
  const { page, context } = await withScript(t, EVEN);
  for (const body of ["loop {}", "return constant(n);", 'let s = "x"; loop { s += s; }']) {
    await type(page, EVEN.replace("fn constant(n) {", `$& ${body}`));
    const other = await visit(context, await share(page));
    await showTab(other, "even.rhai");
    await other.locator('.row[data-line="2"] .message .error').first().waitFor();
    assert.doesNotMatch(await other.locator(".notices").first().textContent(), /Stale|No picture/, body);
    await other.close();
  }
});

test("a program and its script are opened together, wherever its comment says that the script is", async (t) => {
  const { page } = await playground(t, browser);
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.setInputFiles("#files", [file("even.rhai", EVEN), file("a.tip", PROGRAM.replace("even", "../week2/even"))]);
  await page.locator(".hint", { hasText: "x: even" }).first().waitFor();
  assert.deepEqual(await page.locator("#name button").allTextContents(), ["a.tip", "even.rhai"]);
});

test("every assignment opens from the menu, with holes to fill", async (t) => {
  const { page } = await playground(t, browser);
  const titles = await page.locator("#shelf .assignment").allTextContents();
  assert(titles.length >= 8);
  for (const title of titles) {
    await openFromMenu(page, title);
    assert.match(await page.locator(".analysis").first().inputValue(), /\.rhai$/, title);
    assert.equal(await page.locator(".problem.error").count(), 0, title);
    await showTab(page, ".rhai");
    await page.keyboard.press("F8");
    assert.match(await page.locator(".row.cursor").textContent(), /todo\(/, title);
  }
});

test("an exercise marks an answer as it is typed", async (t) => {
  const { page } = await playground(t, browser);
  const sheet = (answer) => `// tip: analysis=sign exercise\nmain() {\n  var x;\n  x = 42; //? x: ${answer}\n  return x;\n}`;
  await type(page, sheet("-"));
  assert.equal(await page.locator('.row[data-line="4"] .message').count(), 1);
  await type(page, sheet("+"));
  assert.equal(await page.locator(".message").count(), 0);
  assert.match(await page.textContent(".hint"), /correct|✓/);
});

test("the quiz marks an answer", async (t) => {
  const { page } = await playground(t, browser);
  await type(page, "// tip: analysis=sign\nmain() {\n  var x;\n  x = 42;\n  return x;\n}");
  await press(page, "ArrowUp", "Escape", "q");
  await page.getByLabel("Your answer").fill("x: +");
  await page.keyboard.press("Enter");
  await page.locator("#mark", { hasText: "correct" }).waitFor();
});

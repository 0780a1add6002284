// The page's editor, and running the program.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, present, press, settled, shownText, type } from "./harness.js";

const browser = await launch();
after(() => browser.close());

const DIVIDE = "share(total, parts) {\n  /* 🙂 */ return total / (parts - 3);\n}\nmain(n) {\n  output 5;\n  return share(12, n);\n}\n";

async function editing(t, text) {
  const { page } = await present(t, browser, "main() { return 0; }");
  await press(page, "e");
  await type(page, text);
  return page;
}

test("keywords, functions and a fault are marked, also after a wide character", async (t) => {
  const { page } = await present(t, browser, DIVIDE);
  assert.deepEqual(await page.locator(".keyword").allTextContents(), ["return", "output", "return"]);
  assert.deepEqual(await page.locator(".word-function").allTextContents(), ["share", "main", "share"]);
  assert.equal(await page.textContent(".flaw"), "total / (parts - 3)");
  await press(page, "F8");
  assert.equal(await page.getAttribute(".row.cursor", "data-line"), "2");
});

test("hover gives the value and the states, but not in a quiz", async (t) => {
  const { page } = await present(t, browser, DIVIDE);
  await page.locator(".flaw").hover({ position: { x: 10, y: 8 } });
  assert.match(await page.textContent(".hover"), /total: int.*total = 12/s);
  assert(await page.isVisible('.hover th:text("before")'));
  await page.mouse.move(0, 0);
  await press(page, "e", "Home", "Control+i");
  await page.locator("#spoken", { hasText: "The checker at" }).waitFor();
  await press(page, "End", "Escape", "q", "e", "Home", "Control+i", "Control+Enter");
  await page.locator("#output", { hasText: "needs a number" }).waitFor();
  assert.equal(await page.locator(".hover").count(), 0);
});

test("names and statements are completed", async (t) => {
  const page = await editing(t, "main() {\n  var counter;\n  \n  return 0;\n}");
  await press(page, "ArrowUp", "ArrowUp", "End");
  for (const [typed, label] of [["whi", "while"], ["cou", "counter"]]) {
    await page.keyboard.type(typed);
    await page.getByRole("option", { name: label }).click();
  }
  await page.keyboard.press("Tab");
  await page.keyboard.type("output 1;");
  assert.equal(await shownText(page), "main() {\n  var counter;\n  while (counter) {\n    output 1;\n  }\n  return 0;\n}");
});

test("a quick fix is applied, and undone", async (t) => {
  const text = "main() {\n  x = 1;\n  return x;\n}\n";
  const { page } = await present(t, browser, text);
  await page.locator('button:text("Fix…")').first().click();
  await page.locator("#actions button", { hasText: /declare/i }).click();
  await settled(page);
  assert.deepEqual([await shownText(page), await page.locator(".problem").count()], [text.replace("  x", "  var x;\n  x"), 0]);
  await press(page, "ControlOrMeta+z");
  assert.equal(await shownText(page), text);
});

test("the failing input is run, and so is any other", async (t) => {
  const { page } = await present(t, browser, DIVIDE);
  await page.click('button:text("Run it")');
  assert.match(await page.textContent("#output .problem"), /Line 2: .*zero/);
  assert.equal(await page.inputValue("#input"), "3");
  const outcomes = [["−1, 9", /^5\n-3\nThe run ended/], ["", /input/], ["seven", /`seven` is not an integer/]];
  for (const [input, outcome] of outcomes) {
    await page.fill("#input", input);
    await page.keyboard.press("Enter");
    await page.waitForFunction((source) => new RegExp(source).test(document.getElementById("output").textContent), outcome.source);
  }
});

test("a run that lacks input asks for it, which is no fault", async (t) => {
  const { page } = await present(t, browser, DIVIDE);
  await page.click("#run");
  await page.locator("#output", { hasText: "Line 4 needs a number" }).waitFor();
  assert.equal(await page.locator("#output .problem").count(), 0);
  await page.keyboard.type("4\n");
  await page.locator("#output", { hasText: "12" }).waitFor();
});

test("keys that follow each other get their values, and only the last its picture", async (t) => {
  const page = await editing(t, "main() {\n  var x;\n  return 0;\n}");
  await press(page, "ArrowUp", "ArrowUp", "End");
  const wishes = [];
  page.on("request", (request) => wishes.push(request.postDataJSON()?.wish?.kind ?? "scene"));
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  for (const [keys, value] of [["x=1;", "1"], ["x=2;", "2"]]) {
    await page.keyboard.insertText(keys);
    await page.locator(".hint", { hasText: `x = ${value}` }).waitFor();
  }
  assert(!wishes.includes("scene"));
  await page.clock.resume();
  await settled(page);
  assert.equal(wishes.filter((it) => it === "scene").length, 1);
});

test("a run that prints without end is stopped", async (t) => {
  const page = await editing(t, "main() { while (1) output 123456789; return 0; }");
  await page.click("#run");
  assert.match(await page.textContent("#output .problem"), /longer than 64 KiB/);
});

test("typing and deleting beside values and messages changes nothing else", async (t) => {
  const around = (lines) => `main(n) {\n  var x;\n  ${lines}\n  return x;\n}`;
  const page = await editing(t, around(""));
  await press(page, "ArrowUp", "ArrowUp", "End");
  // Each key waits for its values and messages, so that the next one is typed beside them.
  await press(page, ..."x=1/n;", "Enter", ..."x=2;", "Backspace", "Backspace", ..."n;");
  assert.equal(await shownText(page), around("x=1/n;\n  x=n;"));
  await press(page, "ArrowUp", "End", "Delete");
  assert.equal(await shownText(page), around("x=1/n;  x=n;"));
});

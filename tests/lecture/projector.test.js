// What a hall sees at 1280×720.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { flaws } from "./flaws.js";
import { clickLine, example, launch, node, nodes, present, press, settled, stepUntil } from "./harness.js";

const browser = await launch();
after(() => browser.close());

const LONG = example("21-thermostat");
const box = (locator) => locator.boundingBox();
const isInside = (inner, outer) => inner.y >= outer.y - 1 && inner.y + inner.height <= outer.y + outer.height + 1;
const items = async (page, label) => new Map(await nodes(page)).get(label);

test("a slide's program has only the messages of its analysis, unless all are asked for", async (t) => {
  const text = "var p, q, idle;\np = q;\nq = &idle;\np = lost;\n";
  const { page } = await present(t, browser, `main() {\n${text}}`, "--analysis", "andersen");
  assert.deepEqual((await page.locator(".problem").allTextContents()).map((it) => /`lost`/.test(it)), [true]);
  await page.click(".options summary");
  await page.selectOption('select[name="messages"]', "all");
  await settled(page);
  assert((await page.locator(".problem").count()) > 2);
});

test("a 35-line program shows whole, in its source and in its CFG", async (t) => {
  assert.equal(LONG.trimEnd().split("\n").length, 35);
  const { page } = await present(t, browser, LONG);
  assert.deepEqual(await page.evaluate(flaws), []);
  const scroller = await box(page.locator("#scroller"));
  for (const row of [page.locator(".row").first(), page.locator(".row").last()]) assert(isInside(await box(row), scroller));
  assert(parseFloat(await page.locator(".code").last().evaluate((it) => getComputedStyle(it).fontSize)) >= 16);
  assert((await page.locator(".block").count()) >= 3);
  assert.deepEqual(await items(page, "cold = 0"), ["cold ∈ [0, 0]"]);
});

test("a pinned variable shows at every node, and blocks and changes can be switched off", async (t) => {
  const { page } = await present(t, browser, LONG);
  await page.click(".pins summary");
  await page.click('.pins button:text-is("hour")');
  await settled(page);
  assert.deepEqual(await items(page, "cold = 0"), ["hour ∈ [0, 0]", "cold ∈ [0, 0]"]);
  await press(page, "Escape", "b");
  assert.equal(await page.locator(".block").count(), 0);
  await press(page, "d");
  assert((await items(page, "cold = 0")).length > 5);
});

test("no value is cut in the middle, in the source or in a node", async (t) => {
  const text = `main(n) {
  var cells, cursor, filled, limit, byte, checksum, previous;
  if (n < 1) error n;
  cells = malloc(n); limit = getuchar(); checksum = 0; previous = 0;
  if (limit > n) limit = n;
  cursor = cells; filled = 0;
  while (filled < limit) {
    byte = getuchar(); *cursor = byte; checksum = (checksum + byte) % 97;
    previous = byte; cursor = cursor + 1; filled = filled + 1;
  }
  return checksum;
}`;
  const { page } = await present(t, browser, text);
  await press(page, "d");
  const parts = await page.locator(".value text, .hint .phrase").allTextContents();
  assert(parts.some((it) => /more$/.test(it)));
  for (const part of parts) assert.equal(part.split("[").length, part.split("]").length, part);
  const heights = await page.locator(".hint .phrase").evaluateAll((all) => all.map((it) => it.offsetHeight));
  assert.equal(new Set(heights).size, 1);
});

test("an if with else is a diamond", async (t) => {
  const { page } = await present(t, browser, example("02-sign"));
  const labels = ["input > 0", "balance = gain - loss", "balance = loss * loss", "return balance / gain"];
  const [condition, left, right, join] = await Promise.all(labels.map((it) => box(node(page, it))));
  assert(Math.abs(left.y - right.y) < 3 && left.x + left.width < right.x);
  assert(condition.y < left.y && left.y < join.y);
});

test("the ICFG's functions stand side by side, and every call's edges are on the screen", async (t) => {
  const { page } = await present(t, browser, example("14-control-flow"));
  await press(page, "2");
  const [main, twice] = await Promise.all(["entry main", "entry twice"].map((it) => box(node(page, it))));
  assert(main.x + main.width < twice.x);
  assert.equal(await page.locator(".edge.dashed").count(), 8);
  assert.deepEqual(await page.evaluate(flaws), []);
});

test("compared panes scroll together", async (t) => {
  const { page } = await present(t, browser, LONG);
  await press(page, "d", "b", "c");
  const canvases = page.locator(".canvas");
  for (const [side, label] of [[0, "cold = 0"], [1, "hour = hour + 1"]]) {
    await node(page, label).nth(side).evaluate((it) => it.scrollIntoView({ block: "center" }));
    await page.waitForFunction((label) => {
      const labels = [...document.querySelectorAll(".label")].filter((it) => it.textContent === label);
      const [left, right] = labels.map((it) => it.closest(".node").getBoundingClientRect().top);
      return Math.abs(left - right) < 4;
    }, label);
    assert(isInside(await box(node(page, label).nth(1 - side)), await box(canvases.nth(1 - side))));
  }
});

test("no step pushes the worklist off the screen, or overflows its card", async (t) => {
  const { page } = await present(t, browser, LONG);
  const last = Number(await page.getAttribute("#slider", "max")) - 1;
  assert(last > 30);
  for (let position = 1; position <= last; position++) {
    await page.locator("#slider").fill(`${position}`);
    const [worklist, transport] = await Promise.all(["#worklist", "#transport"].map((it) => box(page.locator(it))));
    assert(worklist.y + worklist.height <= transport.y + 1 && transport.y + transport.height <= 720);
    assert(await page.locator("#card").evaluate((it) => it.scrollHeight <= it.clientHeight + 1), `step ${position}`);
  }
});

test("the plane's axes fit the small values", async (t) => {
  const text = "main(top) {\n  var k;\n  if (top < 0) error top;\n  k = 0;\n  while (k < top) k = k + 1;\n  return k;\n}";
  const { page } = await present(t, browser, text, "--analysis", "polyhedra", "--branches");
  await clickLine(page, "while");
  await press(page, "8");
  const ticks = (await page.locator(".tick").allTextContents()).map(Number);
  assert(Math.max(...ticks) <= 20, `${ticks}`);
  assert((await page.locator(".point").count()) > 10);
});

test("a quiz on a step hides its outcome, and shows its constraint and operands", async (t) => {
  const { page } = await present(t, browser, example("05-available"));
  await press(page, "q");
  await stepUntil(page, '#card h2:text-is("rows * columns > seen")');
  assert.deepEqual(await items(page, "rows * columns > seen"), ["?"]);
  assert.deepEqual(await items(page, "seen = 0"), ["rows * columns"]);
  assert.equal(await page.locator("#card .operand").count(), 2);
  assert.equal(await page.locator("#card .rule").count(), 1);
  assert.equal(await page.locator("#card .result, #card .changes").count(), 0);
  await press(page, "r");
  assert.deepEqual((await items(page, "rows * columns > seen")).sort(), ["rows * columns", "rows * columns > seen"]);
  await press(page, "PageDown");
  assert.equal(await page.textContent(".lit .value"), "?");
});

// The quiz takes answers, a student drives the worklist, and an exercise shows no values.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { flaws } from "./flaws.js";
import { clickLine, example, launch, newPage, node, nodes, present, press, save, settled, tipls } from "./harness.js";

const browser = await launch();
after(() => browser.close());

const LOOP = "main() {\n  var i;\n  i = 0;\n  while (i < 10) {\n    i = i + 1;\n  }\n  return i;\n}\n";

const items = async (page, label) => new Map(await nodes(page)).get(label);
const waiting = async (page) => (await page.locator("#worklist button:visible").allTextContents()).map(Number);

async function look(page, name) {
  assert.deepEqual(await page.evaluate(flaws), [], name);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
}

async function answer(page, text) {
  await page.getByLabel("Your answer").fill(text);
  await page.keyboard.press("Enter");
  await page.locator("#mark strong").waitFor();
  return page.textContent("#mark");
}

async function take(page, number) {
  await page.getByLabel(`Take node ${number}`, { exact: true }).click();
  await settled(page);
}

test("the quiz marks an answer about the result, and shows the value once it is correct", async (t) => {
  const { page } = await present(t, browser, LOOP, "--analysis", "sign");
  await press(page, "q");
  await clickLine(page, "i = i + 1");
  assert.match(await answer(page, "i: +"), /^✗ wrong i: \+ breaks constraint \(5\)$/);
  await look(page, "quiz-wrong");
  assert.match(await answer(page, "i: plus"), /^unreadable .*plus is not in the lattice/);
  assert.deepEqual(await items(page, "i = i + 1"), ["?"]);
  assert.equal(await answer(page, "i -> top"), "✓ correct");
  assert.deepEqual(await items(page, "i = i + 1"), ["i: ⊤"]);
  await clickLine(page, "i = 0");
  assert.deepEqual([await page.textContent("#mark"), await page.getByLabel("Your answer").inputValue()], ["", ""]);
  assert.match(await answer(page, "i: ⊤"), /^≈ imprecise/);
  await page.click("#reveal");
  assert.deepEqual(await items(page, "i = 0"), ["i = 0"]);
});

test("at a step, the quiz marks against that step and not the result, by keys alone", async (t) => {
  const { page } = await present(t, browser, LOOP, "--analysis", "interval", "--widening", "standard");
  await press(page, "q", "Home", ...Array(5).fill("PageDown"), "Enter");
  assert.equal(await page.textContent("#card h2"), "i = i + 1");
  await page.keyboard.type("i in [1, +inf]\n");
  await page.locator("#mark.imprecise").waitFor();
  await look(page, "quiz-step");
  assert.equal(await answer(page, "i = 1"), "✓ correct");
  assert.equal(await page.textContent("#card .result .state"), "i ∈ [1, 1]");
  await press(page, "ArrowRight");
  assert.match(await answer(page, "i: [0, 1]"), /^✗ wrong .* what widening gives$/);
  await look(page, "quiz-widening");
});

test("a student drives the worklist to the same result, and learns how many steps it took", async (t) => {
  const { page } = await present(t, browser, LOOP, "--analysis", "live");
  const result = await nodes(page);
  await page.click(".by-hand");
  await settled(page);
  assert.deepEqual(await waiting(page), [0, 1, 2, 3, 4, 5, 6]);
  await look(page, "hand-start");
  await take(page, 2);
  assert.deepEqual([await page.textContent("#card h2"), (await waiting(page)).includes(2)], ["i = 0", false]);
  await node(page, "i = 0").click();
  assert.match(await page.textContent("#card"), /Node 2 is not on the worklist/);
  await node(page, "i < 10").click();
  await settled(page);
  assert.deepEqual([await items(page, "i < 10"), (await waiting(page)).includes(2)], [["i"], true]);
  await look(page, "hand-step");
  await press(page, "PageUp");
  await take(page, 5);
  assert.deepEqual([await page.textContent("#card h2"), await items(page, "i < 10")], ["return i", ["{}"]]);
  let steps = 2;
  for (; (await waiting(page)).length > 0; steps++) await take(page, Math.min(...(await waiting(page))));
  assert.deepEqual(await nodes(page), result);
  assert.match(await page.textContent("#card"), new RegExp(`empty after ${steps} steps; in tipls's own order it takes 8\\.$`));
  await look(page, "hand-end");
  await press(page, "w");
  assert.deepEqual([await page.textContent("#position"), await waiting(page)], ["result", []]);
});

test("by hand and in a quiz, the next node waits for the answer", async (t) => {
  const { page } = await present(t, browser, LOOP, "--analysis", "live");
  await press(page, "q", "w");
  await take(page, 4);
  assert.equal(await page.locator("#worklist button:enabled").count(), 0);
  assert.match(await answer(page, "{}"), /^✗ wrong .*; it has 1 member too few$/);
  await look(page, "hand-quiz");
  assert.equal(await answer(page, "{i}"), "✓ correct");
  await take(page, 0);
  assert.equal(await answer(page, "∅"), "✓ correct");
  await press(page, "l");
  assert.deepEqual(await waiting(page), []);
});

test("an exercise sends the page no value, and marks what is written in it", async (t) => {
  const { page } = await present(t, browser, example("23-exercise"));
  assert.deepEqual(await items(page, "net = gain * loss"), ["✗ wrong: net: +"]);
  assert.deepEqual(await page.locator("#views button[value]:visible").allTextContents(), ["Constraints", "CFG", "ICFG", "Lattice", "Operators"]);
  await clickLine(page, "net = net + loss");
  assert.equal(await answer(page, "net: -"), "✓ correct");
  await look(page, "exercise");

  const secret = "// tip: analysis=constant exercise\nmain() {\n  var x;\n  x = 1111 * 1111; //? x: _\n  return x;\n}\n";
  assert.match(tipls("analyze", "constant", save(t, secret), "--exercise=false"), /1234321/);
  const { page: sheet, file } = await present(t, browser, secret);
  const sent = [];
  sheet.on("response", (response) => sent.push(response.text().catch(() => "")));
  await press(sheet, ..."l123456789gux", "1", "q", "r", "w", "PageDown");
  assert(sent.length >= 13);
  assert.doesNotMatch((await Promise.all(sent)).join(), /1234321/);
  tipls("present", file, "--export", `${file}.html`);
  const handout = await newPage(t, browser);
  await handout.goto(`file://${file}.html`);
  await settled(handout);
  assert.doesNotMatch(await handout.content(), /1234321/);
});

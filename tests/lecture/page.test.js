// What a lecturer does with `tipls present`.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { clickLine, example, launch, newPage, node, nodes, present, press, save, serve, settled, shownText, stepUntil, tipls, type } from "./harness.js";

const browser = await launch();
after(() => browser.close());

const LOOP = `// tip: analysis=interval branches widening=standard
main() {
  var i;
  i = 0;
  while (i < 10) {
    i = i + 1;
  }
  return twice(i);
}
twice(n) {
  return n + n;
}
`;

function analysed(file, ...flags) {
  const [main] = JSON.parse(tipls("analyze", "interval", file, "--format", "json", ...flags)).functions;
  return main.nodes.map(({ text, after }) => [text, Object.entries(after).map(([name, value]) => `${name} ∈ ${value}`)]);
}

/** A node whose state has no variable shows `{}`. */
const states = async (page) => (await nodes(page)).map(([label, items]) => [label, items.filter((item) => item !== "{}")]);

test("a loop is stepped through widening and narrowing to the result of analyze", async (t) => {
  const { page, file } = await present(t, browser, LOOP, "--branches", "--widening", "standard");
  const boxes = () => page.locator(".box").evaluateAll((all) => all.map((box) => box.getBoundingClientRect().toJSON()));
  const before = await boxes();
  await stepUntil(page, '.phase:has-text("widening")');
  assert.match(await page.textContent("#card .changes"), /\+∞/);
  assert.equal(await page.textContent(".lit .label"), "i < 10");
  assert.match(await page.textContent(".row.current"), /while/);
  await stepUntil(page, '.phase:has-text("narrowing")');
  await press(page, "End", "PageUp");
  assert.match(await page.textContent("#position"), /^(\d+) \/ \1$/);
  assert.deepEqual(await states(page), analysed(file, "--branches", "--widening", "standard"));
  assert.deepEqual(await boxes(), before);
});

test("every solver's last step gives the result", async (t) => {
  const { page } = await present(t, browser, LOOP);
  for (const solver of ["naive", "round-robin", "propagation"]) {
    await page.click(".options summary");
    await page.selectOption('select[name="solver"]', solver);
    await settled(page);
    await press(page, "Escape");
    const result = await nodes(page);
    await press(page, "Home");
    assert.notDeepEqual(await nodes(page), result);
    await page.locator("#slider").fill(`${(await page.getAttribute("#slider", "max")) - 1}`);
    assert.deepEqual(await nodes(page), result, solver);
  }
});

test("play moves on by itself", async (t) => {
  const { page } = await present(t, browser, LOOP);
  await press(page, "Space");
  await page.locator("#position", { hasText: /^[1-9]/ }).waitFor();
  await press(page, "Space");
  assert.equal(await page.textContent("#play"), "Play");
});

test("a picture without steps offers the analysis that has them", async (t) => {
  const { page } = await present(t, browser, "main() { var x; x = 0; return 1 / x; }");
  assert.match(await page.textContent(".problem.error"), /divisor/);
  await press(page, "6");
  await page.click('button:text("Step through reaching")');
  await page.locator("#transport").waitFor();
});

test("a line selects its node, and a node its line", async (t) => {
  const { page } = await present(t, browser, LOOP);
  await clickLine(page, "i = 0");
  assert.equal(await page.textContent(".selected .label"), "i = 0");
  await node(page, "i = i + 1").click();
  assert.match(await page.textContent(".row.cursor"), /i = i \+ 1/);
  await clickLine(page, "n + n");
  assert.equal(await page.textContent(".pane h1"), "CFG of twice");
});

test("an edit changes the graph, marks what was recomputed, and leaves the file alone", async (t) => {
  const { page, file } = await present(t, browser, LOOP);
  await press(page, "e");
  await type(page, LOOP.replace("i < 10", "i < 77"));
  await press(page, "Escape");
  await clickLine(page, "while");
  assert.deepEqual(new Map(await nodes(page)).get("i < 77"), ["i ∈ [0, 77]"]);
  assert.match(await page.locator(".row:has(.recomputed)").first().textContent(), /^main/);
  assert.equal(readFileSync(file, "utf8"), LOOP);
});

test("only the edited function is marked as recomputed", async (t) => {
  const text = "// tip: analysis=sign\nf() {\n  return 1;\n}\nmain() {\n  return 2;\n}\n";
  const { page } = await present(t, browser, text);
  assert.equal(await page.locator(".recomputed").count(), 0);
  await press(page, "e");
  await type(page, text.replace("2", "-2"));
  assert.deepEqual(await page.locator(".row:has(.recomputed) .code").allTextContents(), ["main() {"]);
});

test("a half-typed function keeps the last good picture, marked stale", async (t) => {
  const { page } = await present(t, browser, LOOP);
  await clickLine(page, "i = 0");
  const good = await nodes(page);
  await press(page, "e", "+");
  assert.match(await page.textContent(".notices"), /Stale.*syntax error/);
  assert.deepEqual(await nodes(page), good);
  assert(await page.locator('.row[data-line="4"] .message .error').isVisible());
  await press(page, "Backspace");
  assert.equal(await page.locator(".stale").count(), 0);
});

test("the page follows the disk, but never over its own edits", async (t) => {
  const { page, file } = await present(t, browser, LOOP);
  writeFileSync(file, LOOP.replace("10", "20"));
  await node(page, "i < 20").waitFor();
  await press(page, "e");
  await type(page, LOOP.replace("10", "30"));
  writeFileSync(file, LOOP.replace("10", "40"));
  await page.click("#keep");
  assert.match(await shownText(page), /i < 30/);
  writeFileSync(file, LOOP.replace("10", "50"));
  await page.click("#load");
  await page.locator(".row", { hasText: "i < 50" }).waitFor();
});

test("the page reconnects by itself", async (t) => {
  const { page, file } = await present(t, browser, LOOP);
  await page.route("**/news?*", (route) => route.abort());
  writeFileSync(file, LOOP.replace("10", "20"));
  await page.locator("#link").waitFor();
  writeFileSync(file, LOOP.replace("10", "30"));
  await page.unroute("**/news?*");
  await node(page, "i < 30").waitFor();
  assert(await page.isHidden("#link"));
});

test("Andersen is compared with Steensgaard", async (t) => {
  const { page } = await present(t, browser, "main() { var a, b, p, q, r; p = &a; q = &b; r = p; r = q; return 0; }", "--analysis", "andersen");
  await press(page, "c");
  const marked = (side) => page.locator(".pane").nth(side).locator(".edge.marked").count();
  assert.equal(await page.locator(".analysis").nth(1).inputValue(), "steensgaard");
  assert.deepEqual([await marked(0), await marked(1)], [0, 2]);
});

test("call:1 is compared with insensitive", async (t) => {
  const text = "id(x) { return x; }\nmain() {\n  var a, b;\n  a = id(1);\n  b = id(-1);\n  return a;\n}";
  const { page } = await present(t, browser, text, "--analysis", "sign", "--context", "call:1");
  await press(page, "c");
  assert.deepEqual(await node(page, "a = id(1)").locator(".changed").allTextContents(), ["a: +", "a: ⊤"]);
});

test("tokens arrive in Andersen's graph, and classes merge in Steensgaard's", async (t) => {
  const { page } = await present(t, browser, "main() { var a, b, p; p = &a; p = &b; return 0; }", "--analysis", "andersen");
  await press(page, "Home");
  assert.deepEqual(await nodes(page), []);
  await press(page, "End", "PageUp");
  assert.deepEqual(new Map(await nodes(page)).get("p"), ["a", "b"]);
  await press(page, "a");
  assert.deepEqual(new Map(await nodes(page)).get("a"), ["= b"]);
});

test("the lattice lights the value as it climbs", async (t) => {
  const { page } = await present(t, browser, LOOP);
  await clickLine(page, "while");
  await press(page, "7");
  assert.equal(await page.textContent(".lit"), "[0, 10]");
  await press(page, "Home");
  assert.equal(await page.textContent(".lit"), "⊥");
  await stepUntil(page, '.lit:has-text("[0, +∞]")');
});

test("a quiz hides each value until it is clicked", async (t) => {
  const { page } = await present(t, browser, LOOP);
  await press(page, "q");
  for (const part of ["#sheet", ".canvas"]) assert.doesNotMatch(await page.textContent(part), /\[0, /);
  assert.equal(await page.textContent("#card .operand .state"), "i ∈ [10, 10]");
  await node(page, "i < 10").click();
  const shown = (await nodes(page)).filter(([, items]) => items[0] !== "?");
  assert.deepEqual(shown, [["i < 10", ["i ∈ [0, 10]"]]]);
});

test("a large graph is cut to the part around the cursor, which follows the steps", async (t) => {
  const body = Array.from({ length: 150 }, (_, at) => `  x = ${at};`).join("\n");
  const { page } = await present(t, browser, `main() {\n  var x;\n${body}\n  return x;\n}`, "--analysis", "sign");
  assert.match(await page.textContent(".notices"), /of 154 nodes, around the cursor/);
  assert.equal(await node(page, "x = 0").count(), 0);
  await press(page, "Home", "PageDown", "PageDown", "PageDown");
  assert.equal(await page.textContent(".lit .label"), "x = 0");
});

test("zoom enlarges the source and the picture", async (t) => {
  const { page } = await present(t, browser, LOOP);
  const heights = () => Promise.all([".row .code", ".label"].map(async (it) => (await page.locator(it).last().boundingBox()).height));
  const before = await heights();
  await press(page, "+", "+");
  (await heights()).forEach((height, at) => assert(height > before[at]));
});

test("the export steps with no server", async (t) => {
  const file = save(t, LOOP);
  tipls("present", file, "--export", `${file}.html`);
  const page = await newPage(t, browser, { offline: true });
  await page.goto(pathToFileURL(`${file}.html`).href);
  await settled(page);
  await stepUntil(page, '.phase:has-text("widening")');
  await press(page, "End", "PageUp");
  assert.deepEqual(await states(page), analysed(file));
  await press(page, "End");
  await clickLine(page, "n + n");
  assert.equal(await page.textContent(".pane h1"), "CFG of twice");
  await press(page, "3");
  assert.deepEqual(await nodes(page), [["main", []], ["twice", []]]);
});

test("markup in a program stays text, served and exported", async (t) => {
  const comment = "// </script><script>window.ran = true</script><!-- <img src=x onerror='window.ran = true'>";
  const file = save(t, `${comment}\n${example("08-interval")}`);
  tipls("present", file, "--export", `${file}.html`);
  for (const url of [await serve(t, file), pathToFileURL(`${file}.html`).href]) {
    const page = await newPage(t, browser);
    await page.goto(url);
    await settled(page);
    assert.equal(await page.textContent(".row .code"), comment);
    assert.equal(await page.evaluate(() => window.ran), undefined);
  }
});

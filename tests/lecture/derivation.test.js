// From constraints to result, for each kind of solver.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { clickLine, example, launch, node, nodes, present, press, stepUntil, tipls } from "./harness.js";

const browser = await launch();
after(() => browser.close());

const items = async (page, label) => new Map(await nodes(page)).get(label);
const texts = async (page, selector) => (await page.locator(selector).allTextContents()).map((it) => it.trim());
/** The names and values in the step's calculation. */
const calculation = async (page) => {
  const [names, values] = await Promise.all([texts(page, "#card .name"), texts(page, "#card .state")]);
  return names.map((name, at) => [name, values[at]]);
};

const COUNTDOWN = "main() {\n  var fuel;\n  fuel = 9;\n  while (input) {\n    fuel = fuel - 2;\n  }\n  return fuel;\n}\n";
const NEGATE = "negate(v) {\n  return 0 - v;\n}\nmain() {\n  var a, b;\n  a = negate(4);\n  b = negate(a);\n  return b;\n}\n";
const SWAP = "main() {\n  var a, b, p, q, pp;\n  p = &a;\n  q = &b;\n  pp = &p;\n  *pp = q;\n  return 0;\n}\n";

test("every analysis lists the constraints that analyze prints, and a step lights the one that it uses", async (t) => {
  for (const analysis of ["sign", "live", "types", "cfa", "andersen", "steensgaard", "uninitialized", "values"]) {
    const { page, file } = await present(t, browser, analysis === "cfa" ? NEGATE : SWAP, "--analysis", analysis);
    const { constraints } = JSON.parse(tipls("analyze", analysis, file, "--constraints", "--format", "json"));
    await press(page, "l", "k");
    assert.equal(await page.locator(".node").count(), constraints.length, analysis);
    const beside = await page.locator(".constraint").evaluateAll((all) => all.map((it) => [+it.dataset.index, +it.closest(".row").dataset.line]));
    assert.deepEqual(beside.sort((a, b) => a[0] - b[0]), constraints.map(({ line }, at) => [at, line]), analysis);
    await stepUntil(page, ".lit");
    const number = (await page.locator(".lit .label").first().textContent()).trim();
    for (const it of ["#card .rule", ".constraint.used"]) assert((await texts(page, it))[0].startsWith(number), analysis);
  }
});

test("the step is kept from the picture to the list of constraints", async (t) => {
  const { page } = await present(t, browser, COUNTDOWN, "--analysis", "sign");
  await press(page, "Home", "PageDown", "PageDown", "PageDown", "l");
  assert.match(await page.textContent("#position"), /^3 /);
  assert.match(await page.textContent(".lit"), /fuel = 9/);
});

test("a step shows the join of the predecessors", async (t) => {
  const { page } = await present(t, browser, COUNTDOWN, "--analysis", "sign");
  await stepUntil(page, '#card:has(h2:text-is("input")) .changes:has-text("→")');
  assert.deepEqual(await calculation(page), [["⟦fuel = 9⟧", "fuel: +"], ["⟦fuel = fuel - 2⟧", "fuel: ⊤"], ["join", "fuel: ⊤"]]);
});

test("widening shows the old value, the new one and the thresholds, and without it the chain does not end", async (t) => {
  const { page } = await present(t, browser, COUNTDOWN, "--analysis", "interval");
  await stepUntil(page, '.phase:has-text("widening")');
  const rows = new Map(await calculation(page));
  assert.deepEqual(["old", "new", "old ∇ new"].map((it) => rows.get(it)), ["fuel ∈ [9, 9]", "fuel ∈ [7, 9]", "fuel ∈ [2, 9]"]);
  assert.match(rows.get("thresholds"), /2, 9/);
  const endless = await present(t, browser, COUNTDOWN, "--analysis", "interval", "--widening", "none");
  assert.match(await endless.page.textContent(".notices"), /did not end/);
});

test("each context has its own state, in the source and in the picture", async (t) => {
  const { page } = await present(t, browser, NEGATE, "--analysis", "sign", "--context", "call:1");
  assert.match(await page.locator(".hint").nth(1).textContent(), /\[main@6\] result: - \| \[main@7\] result: \+/);
  await clickLine(page, "0 - v");
  await press(page, "1");
  assert.deepEqual(await items(page, "entry"), ["[main@6] v: +", "[main@7] v: -"]);
});

test("the solver steps from a call node into the callee, and back with its result", async (t) => {
  const { page } = await present(t, browser, NEGATE, "--analysis", "sign", "--context", "functional");
  await stepUntil(page, '.lit:has-text("call negate(4)")');
  assert.equal(await page.locator(".call.followed").count(), 1);
  await press(page, "PageDown");
  assert.equal(await page.textContent(".lit .label"), "entry negate");
  await stepUntil(page, '.lit:has-text("a = negate(4)")');
  assert.equal(await page.locator(".return.followed").count(), 1);
  assert.equal(new Map(await calculation(page)).get("exit of negate"), "result: -");
});

test("the file's state shows for each value of the flag", async (t) => {
  const { page } = await present(t, browser, example("10-paths"));
  const cases = await items(page, "output 1");
  assert.deepEqual(cases.map((it) => [/logging ≠ 0/.test(it), /open/.test(it)]).sort(), [[false, false], [true, true]]);
});

test("a conditional constraint waits, and shows each time that it fires", async (t) => {
  const { page } = await present(t, browser, SWAP, "--analysis", "andersen");
  await stepUntil(page, '.phase:has-text("fires")');
  assert.match(await page.textContent(".row.current"), /\*pp = q/);
  assert.match((await texts(page, ".constraint.used .fired")).join(), /p ∈ ⟦.*pp⟧, so ⟦.*q⟧ ⊆ ⟦.*p⟧/);
  assert.equal(await page.locator(".edge.marked").count(), 1);
  await press(page, "q");
  assert.match(await page.textContent("#card"), /p ∈ ⟦pp⟧, so \?/);
  assert.equal(await page.locator(".edge.marked, .fired").count(), 0);
  assert.deepEqual(await items(page, "p"), ["a"]);
});

test("no cell of Andersen's graph has a token that the result lacks", async (t) => {
  const text = "main() {\n  var box, item;\n  box = alloc {lid: null};\n  (*box).lid = &item;\n  return 0;\n}";
  const { page } = await present(t, browser, text, "--analysis", "andersen");
  assert((await nodes(page)).some(([label]) => label === "alloc@3.lid"));
  for (const [label, tokens] of await nodes(page)) assert(!tokens.includes(label), label);
});

test("unification joins classes step by step, and stops at a clash", async (t) => {
  const { page } = await present(t, browser, "main() {\n  var n;\n  n = 1;\n  return *n;\n}", "--analysis", "types");
  assert.match(await page.textContent("#card"), /no solution/);
  await press(page, "Home");
  assert.equal(await page.locator(".edge:not(.gone)").count(), 0);
  await stepUntil(page, '.phase:has-text("clash")');
  assert((await page.locator(".edge:not(.gone)").count()) > 0);
  assert.deepEqual((await texts(page, ".lit .label, .node.waiting .label")).map((it) => it[0]).sort(), ["i", "↑"]);
});

test("Datalog's rules are applied in rounds", async (t) => {
  const { page } = await present(t, browser, SWAP, "--analysis", "andersen", "--solver", "datalog");
  await stepUntil(page, '#card .title:has-text("round 2")');
  await press(page, "End", "PageUp");
  assert.deepEqual((await nodes(page)).find(([label]) => /(^|\.)p$/.test(label))[1].map((it) => it.at(-1)).sort(), ["a", "b"]);
});

test("the checker can be stepped", async (t) => {
  const { page } = await present(t, browser, COUNTDOWN);
  await stepUntil(page, '.lit:has-text("fuel = fuel - 2")');
  assert.deepEqual(await items(page, "fuel = fuel - 2"), ["fuel = 7"]);
});

test("IFDS fills the supergraph by path edges, and passes a call by a summary edge", async (t) => {
  const { page } = await present(t, browser, example("12-ifds"));
  const reached = () => page.locator(".dot:not(.gone)").count();
  const all = await reached();
  await press(page, "Home");
  assert.equal(await reached(), 0);
  await stepUntil(page, ".edge.bold.marked");
  assert.equal(await page.locator(".call.followed").count(), 1);
  assert.match(await page.textContent("#card"), /summary edge/);
  await press(page, "End", "PageUp");
  assert.equal(await reached(), all);
});

test("IDE's edges carry their functions", async (t) => {
  const { page } = await present(t, browser, example("12-ifds"), "--analysis", "copy-constant");
  assert((await texts(page, ".edge-label")).some((it) => /λ.*7/.test(it)));
  assert((await texts(page, ".dot .value")).includes("7"));
});

test("the lattice is the same whole one on every line, or says that it is an excerpt", async (t) => {
  const { page } = await present(t, browser, example("05-available"));
  await press(page, "7");
  for (const line of ["seen = 0", "seen + 1"]) {
    await clickLine(page, line);
    assert.deepEqual([await page.locator(".node:not(.bare)").count(), await page.locator(".lit").count()], [16, 1]);
  }
  const endless = await present(t, browser, COUNTDOWN, "--analysis", "interval");
  await press(endless.page, "7");
  assert.match(await endless.page.textContent(".pane h1"), /Excerpt/);
});

test("operators, gen and kill, and α and γ are tables that a quiz hides", async (t) => {
  const { page } = await present(t, browser, "main() {\n  var d;\n  d = 5 - 3;\n  return d;\n}", "--analysis", "sign");
  await press(page, "x");
  assert.deepEqual((await texts(page, ".entry")).slice(0, 3), ["{2}", "+", "⊤"]);
  await press(page, "9", "q");
  assert.deepEqual(new Set(await texts(page, ".entry")), new Set(["?"]));
  const live = await present(t, browser, COUNTDOWN, "--analysis", "live");
  await press(live.page, "9");
  assert.equal(await node(live.page, "kill").count(), 1);
});

test("a polyhedron grows and is widened in the plane", async (t) => {
  const { page } = await present(t, browser, example("09-relations"));
  await clickLine(page, "while");
  await press(page, "8", "Home", "PageDown");
  const width = (name) => page.locator(`.node:not(.gone) [data-region="${name}"]`).evaluate((it) => it.getBBox().width);
  assert((await width("new")) < 1);
  await stepUntil(page, '.phase:has-text("widening")');
  assert((await width("old")) < (await width("new")) && (await width("new")) < (await width("widened")));
});

test("a step says what it compares with, and has a worklist only if its solver has", async (t) => {
  const { page } = await present(t, browser, "main(a) {\n  output a + 1;\n  a = 2;\n}\n", "--analysis", "available");
  await press(page, "Home", "PageDown");
  assert.deepEqual([await texts(page, "#card .changes"), await page.isVisible("#worklist")], [["its old set loses a + 1"], true]);

  const { page: runs } = await present(t, browser, "main() {\n  var x;\n  x = 1;\n  x = 2;\n}\n", "--analysis", "collecting");
  assert.equal(await runs.textContent("#tally"), "after 5 steps");
  await press(runs, "PageUp", "PageUp");
  assert.deepEqual(await calculation(runs), [["before", "x ∈ {1}"], ["after", "x ∈ {2}"]]);
  assert(await runs.isHidden("#worklist"));
});

test("a result that is joined over paths says that it may beat its constraints", async (t) => {
  const { page } = await present(t, browser, NEGATE, "--analysis", "sign", "--solver", "paths");
  assert.match(await page.locator(".notices").first().textContent(), /Each path is followed alone/);
});

// On a phone, by keyboard alone, and with a screen reader.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import { PHONE, launch, openFromMenu, playground, press, settled, shownText, stepUntil } from "./harness.js";

const browser = await launch();
after(() => browser.close());

async function checkWithAxe(page, state) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"], preload: false }));
  assert.deepEqual(violations.map(({ id, nodes }) => [id, ...nodes.map((it) => `${it.html} ${it.failureSummary}`)]), [], state);
  assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${state} is too wide`);
}

for (const [name, options] of [["a light projector", {}], ["a dark phone", { ...PHONE, colorScheme: "dark" }]]) {
  test(`axe finds nothing on ${name}`, async (t) => {
    const { page } = await playground(t, browser, "", options);
    await page.locator('button:text("Run it")').first().click();
    await page.locator("#output .problem").waitFor();
    await checkWithAxe(page, "a fault and its run");
    const dialogs = [['button:text("Fix…")', "#actions button"], ["#open", "#shelf button"], ["#share", "#qr-code svg"], ["#help", "#keys dt"]];
    for (const [button, content] of dialogs) {
      await page.locator(button).first().click();
      await page.locator(content).first().waitFor();
      await checkWithAxe(page, content);
      await page.keyboard.press("Escape");
    }
    await openFromMenu(page, "Intervals");
    await page.locator(".row", { hasText: "}" }).last().click();
    await page.keyboard.press("Control+Space");
    await page.getByRole("listbox").waitFor();
    await checkWithAxe(page, "completion");
    await press(page, "Escape", "Escape", "1");
    await stepUntil(page, ".phase");
    await checkWithAxe(page, "a step");
    await press(page, "q");
    await checkWithAxe(page, "a quiz");
    await press(page, "q", "c");
    await page.locator(".options summary").first().click();
    await checkWithAxe(page, "a comparison");
  });
}

test("a phone shows the source or the picture, and steps by touch", async (t) => {
  const { page } = await playground(t, browser, "", PHONE);
  await openFromMenu(page, "Signs");
  const height = async (selector) => (await page.locator(selector).first().boundingBox())?.height ?? 0;
  assert((await height("#scroller")) > 400 && (await height(".canvas")) === 0);
  await page.tap('#views button:text-is("CFG")');
  await settled(page);
  for (let count = 0; count < 3; count++) await page.tap("#forward");
  assert.match(await page.textContent("#position"), /^2 \//);
  assert((await height(".canvas")) > 250 && (await height("#scroller")) === 0);
  await page.tap("#source-tab");
  assert(await page.isVisible(".row.current"));
});

async function tabTo(page, selector) {
  for (let count = 0; count < 80; count++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((selector) => document.activeElement.matches(selector), selector)) return;
  }
  assert.fail(`Tab does not reach ${selector}`);
}

test("the keyboard alone opens, edits, fixes and chooses, and hears what is at the cursor", async (t) => {
  const { page } = await playground(t, browser);
  await tabTo(page, "#open");
  await press(page, "Enter");
  await tabTo(page, "#new");
  await press(page, "Enter");
  await tabTo(page, ".cm-content");
  await page.keyboard.type("k = 6 * 7;");
  await page.locator("#spoken", { hasText: /error: .*`k`/ }).waitFor();
  await press(page, "Control+.");
  await page.locator("#actions .list button:focus").waitFor();
  await press(page, "Enter");
  assert.match(await shownText(page), /var k;/);
  await page.locator("#spoken", { hasText: "k = 42" }).waitFor();
  await tabTo(page, ".analysis");
  await press(page, "ArrowDown", "ArrowDown");
  assert.equal(await page.locator(".analysis:focus").evaluate((it) => it.selectedIndex), 2);

  await tabTo(page, "#help");
  await press(page, "Enter");
  await tabTo(page, "#has-letters");
  await press(page, "Space", "Escape", "q");
  assert.equal(await page.getAttribute("#quiz", "aria-pressed"), "false");
});

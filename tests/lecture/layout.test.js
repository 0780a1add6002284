// No label overlaps another or is cut off, in any view at 1280×720. SCREENSHOTS names a folder to keep pictures in.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { flaws } from "./flaws.js";
import { clickLine, example, launch, present, press, stepUntil } from "./harness.js";

const browser = await launch();
after(() => browser.close());

const keys = (...all) => (page) => press(page, ...all);
const at = (line, key) => (page) => clickLine(page, line).then(() => press(page, key));

const SCENES = [
  ["cfg", "08-interval", (page) => stepUntil(page, ".phase")],
  ["result", "02-sign", keys()],
  ["backward", "04-live", keys("Home", "PageDown", "PageDown", "PageDown")],
  ["checker", "20-buffer", keys()],
  ["types", "01-types", keys("1")],
  ["unification", "22-unification", keys("End", "PageUp")],
  ["icfg", "11-contexts", keys("2")],
  ["calls", "14-control-flow", keys("3")],
  ["heap", "17-heap-shape", keys("4")],
  ["andersen", "15-pointers", keys("End", "PageUp")],
  ["steensgaard", "15-pointers", keys("a", "End", "PageUp")],
  ["cloned", "16-heap-contexts", keys("End", "PageUp")],
  ["def-use", "07-reaching", keys("6")],
  ["signs", "02-sign", keys("7")],
  ["intervals", "08-interval", at("while", "7")],
  ["plane", "09-relations", at("while", "8")],
  ["compare-pointers", "15-pointers", keys("c")],
  ["compare-contexts", "11-contexts", keys("c")],
  ["compare-narrowing", "08-interval", keys("c")],
  ["constraints", "02-sign", keys("l")],
  ["supergraph", "12-ifds", keys()],
  ["operators", "02-sign", keys("9")],
  ["gen-and-kill", "05-available", keys("9")],
  ["abstraction", "08-interval", at("while", "x")],
  ["powerset", "05-available", keys("7")],
  ["long", "21-thermostat", (page) => stepUntil(page, ".phase")],
  ["quiz", "08-interval", keys("q", "r")],
  ["editing", "08-interval", keys("e", "+")],
];

for (const [name, program, arrange] of SCENES) {
  test(`nothing overlaps or is cut off: ${name}`, async (t) => {
    const { page } = await present(t, browser, example(program));
    await arrange(page);
    assert(await page.locator(".picture").first().isVisible());
    const found = [];
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`html[data-theme="${colorScheme}"]`).waitFor();
      const folder = process.env.SCREENSHOTS;
      if (folder) await page.screenshot({ path: join(folder, `${name}-${colorScheme}.png`) });
      found.push(...(await page.evaluate(flaws)));
    }
    assert.deepEqual(found, []);
  });
}

// No label overlaps another or is cut off, in any view at 1280×720. SCREENSHOTS names a folder to keep pictures in.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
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
  ["types", "01-types", keys()],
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
  ["quiz", "08-interval", keys("q", "r")],
  ["editing", "08-interval", keys("e", "+")],
];

/** Runs in the page. */
function flaws() {
  const found = [];
  const shown = (selector, within = document) =>
    [...within.querySelectorAll(selector)].filter((it) => it.checkVisibility({ visibilityProperty: true }) && it.textContent !== "");
  const box = (element) => element.getBoundingClientRect();
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  const holds = (outer, inner) => outer.left <= inner.left + 1 && inner.right <= outer.right + 1 && outer.top <= inner.top + 1 && inner.bottom <= outer.bottom + 1;
  const checkApart = (all) =>
    all.forEach((a, at) => all.slice(0, at).forEach((b) => overlap(box(a), box(b)) && found.push(`${a.textContent} overlaps ${b.textContent}`)));

  for (const svg of shown(".picture")) {
    checkApart(shown("text", svg));
    checkApart(shown(".node, .edge-label", svg));
    for (const text of shown("text", svg)) {
      const frame = text.closest(".node")?.querySelector(".box") ?? svg;
      if (!holds(box(frame), box(text))) found.push(`${text.textContent} sticks out`);
    }
    if (!holds(box(svg.parentElement), box(svg))) found.push("the picture is cut off");
    if (svg.getScreenCTM().a * 18 < 14) found.push("the type is smaller than 14px");
    const insides = [...svg.querySelectorAll(".node:not(.gone) .box")].map((it) => [it.parentElement, it.getBBox()]);
    for (const line of svg.querySelectorAll(".edge:not(.gone) .line")) {
      for (let along = 0; along < line.getTotalLength(); along += 6) {
        const { x, y } = line.getPointAtLength(along);
        const hit = insides.find(([, it]) => it.x + 3 < x && x < it.x + it.width - 3 && it.y + 3 < y && y < it.y + it.height - 3);
        if (hit) found.push(`an edge crosses ${hit[0].textContent}`);
      }
    }
  }
  const controls = shown("header button, .menu > select, summary, .heading > *, .notices > *, #transport > *, .bar > *");
  checkApart(controls);
  controls.forEach((it) => holds(box(document.body), box(it)) || found.push(`${it.textContent} is off the screen`));
  for (const part of shown("html, #card, body:not(.editing) #scroller")) {
    const isTooTall = part.id !== "scroller" && part.scrollHeight > part.clientHeight + 1;
    if (isTooTall || part.scrollWidth > part.clientWidth + 1) found.push(`${part.id || "the page"} overflows`);
  }
  return [...new Set(found)];
}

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

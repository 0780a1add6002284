// Regenerates docs/images/lecture.png: the step at which a loop is widened.

import { fileURLToPath } from "node:url";
import { example, launch, newPage, save, serve, settled, stepUntil } from "./harness.js";

const browser = await launch();
const cleanUps = [() => browser.close()];
const run = { after: (cleanUp) => cleanUps.unshift(cleanUp) };
try {
  const page = await newPage(run, browser, { deviceScaleFactor: 1.5 });
  await page.goto(await serve(run, save(run, example("08-interval"), "08-interval.tip")));
  await settled(page);
  await stepUntil(page, '#card:has(.phase) .changes:has-text("∞]"):has-text("day")');
  await page.screenshot({ path: fileURLToPath(new URL("../../docs/images/lecture.png", import.meta.url)) });
} finally {
  for (const cleanUp of cleanUps) await cleanUp();
}

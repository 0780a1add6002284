// Regenerates the lecture view's pictures in docs/images.

import { fileURLToPath } from "node:url";
import { example, launch, newPage, press, save, serve, settled, stepUntil } from "./harness.js";

const PICTURES = [
  ["lecture", "08-interval", '#card:has(.phase) .changes:has-text("∞]"):has-text("day")'],
  ["supergraph", "12-ifds", ".edge.bold.marked"],
  ["projector", "21-thermostat", null],
];

const browser = await launch();
const cleanUps = [() => browser.close()];
const run = { after: (cleanUp) => cleanUps.unshift(cleanUp) };
try {
  for (const [name, program, step] of PICTURES) {
    const page = await newPage(run, browser, { deviceScaleFactor: 1.5 });
    await page.goto(await serve(run, save(run, example(program), `${program}.tip`)));
    await settled(page);
    if (step) await stepUntil(page, step);
    await page.screenshot({ path: fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url)) });
  }
  const page = await newPage(run, browser, { deviceScaleFactor: 1.5 });
  await page.goto(await serve(run, save(run, example("04-live"), "04-live.tip")));
  await settled(page);
  await press(page, "q", "w", "PageDown", "r", "PageDown", "r", "PageDown", "Enter");
  await page.keyboard.type("{}\n");
  await page.locator("#mark.wrong").waitFor();
  await page.screenshot({ path: fileURLToPath(new URL("../../docs/images/quiz.png", import.meta.url)) });
} finally {
  for (const cleanUp of cleanUps) await cleanUp();
}

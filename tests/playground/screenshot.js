// Regenerates the playground's pictures in docs/images.

import { PHONE, inCheckout, launch, openFromMenu, playground, press, stepUntil } from "./harness.js";

const browser = await launch();
const cleanUps = [() => browser.close()];
const run = { after: (cleanUp) => cleanUps.unshift(cleanUp) };
try {
  const { page } = await playground(run, browser, "", { deviceScaleFactor: 1.5 });
  await page.locator('button:text("Run it")').first().click();
  await page.locator("#output .problem").waitFor();
  await page.screenshot({ path: inCheckout("docs/images/playground.png") });

  const { page: phone } = await playground(run, browser, "", { ...PHONE, deviceScaleFactor: 1.5 });
  await openFromMenu(phone, "Intervals");
  await press(phone, "1");
  await stepUntil(phone, ".phase");
  await phone.screenshot({ path: inCheckout("docs/images/phone.png") });
} finally {
  for (const cleanUp of cleanUps) await cleanUp();
}

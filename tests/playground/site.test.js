// The site as a whole: its size, its host, and its life without a network or after a trap.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { FILES, host, launch, openFromMenu, playground, profile, reload, settled, shownText, type, visit } from "./harness.js";

const browser = await launch();
after(() => browser.close());

const FAULT = "main() {\n  var x;\n  x = 0;\n  return 7 / x;\n}";
const DEEP = `main() { return ${"input + ".repeat(40_000)}1; }`;
const isKept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

async function seesFault(page) {
  await type(page, FAULT);
  assert.match(await page.textContent(".problem.error"), /divisor/);
}

test("it is at most 3 MB with gzip", (t) => {
  const bytes = [...FILES.values()].reduce((sum, file) => sum + gzipSync(file).length, 0);
  t.diagnostic(`${bytes} bytes`);
  assert(bytes <= 3_000_000, `${bytes} bytes`);
});

test("a fault is typed and seen, and nothing of it reaches the host", async (t) => {
  const { page, site } = await playground(t, browser);
  await openFromMenu(page, "New program");
  const loaded = site.requests.length;
  await page.locator('.row[data-line="2"]').click();
  await page.keyboard.type("var p; p = null; output *p;");
  await page.locator(".problem.error", { hasText: "null" }).waitFor();
  assert.equal(await page.textContent(".flaw.error"), "*p");
  assert.match(await page.textContent(".hint"), /p → \{null\}/);
  assert.deepEqual(site.requests.slice(loaded), []);
});

test("the values stay when the window becomes as narrow as a phone", async (t) => {
  const { page } = await playground(t, browser);
  await seesFault(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await page.locator("body.source-in-front").waitFor();
  assert.equal(await page.textContent(".hint"), "x = 0");
});

test("it works from a host that does not know WebAssembly's type", async (t) => {
  const site = await host(t, { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" });
  await seesFault(await visit(await profile(t, browser), `${site.url}index.html`));
});

test("if the analysis does not load, the page says so, keeps the text and tries again", async (t) => {
  const site = await host(t);
  site.files.delete([...FILES.keys()].find((path) => path.endsWith(".wasm")));
  const page = await visit(await profile(t, browser), site.url);
  assert.match(await page.textContent(".notices"), /cannot start.*404/);
  site.files = FILES;
  await seesFault(page);
});

test("after one visit it reloads offline, and can still replace its worker", async (t) => {
  const { page, site, context } = await playground(t, browser, "", { serviceWorkers: "allow" });
  await isKept(page);
  site.stop();
  await context.setOffline(true);
  await reload(page);
  await type(page, DEEP);
  await seesFault(page);
  await openFromMenu(page, "Intervals");
  assert.equal(await page.locator(".analysis").first().inputValue(), "interval");
  assert(await (await visit(context, `${site.url}?embed`)).isVisible(".picture"));
});

test("a new release is taken at the next visit, and is then the one that works offline", async (t) => {
  const { page, site } = await playground(t, browser, "", { serviceWorkers: "allow" });
  await isKept(page);
  const [old, next] = [[...FILES.keys()].find((path) => path.includes("/")).split("/")[0], "f".repeat(16)];
  const renamed = (path, bytes) => (path.includes("/") ? bytes : `${bytes}`.replaceAll(old, next));
  site.files = new Map([...FILES].map(([path, bytes]) => [path.replace(old, next), renamed(path, bytes)]));
  await reload(page);
  await page.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    while (registration.installing || registration.waiting) await new Promise(requestAnimationFrame);
  });
  site.stop();
  await reload(page);
  assert((await page.getAttribute("script[src]", "src")).startsWith(next));
  await seesFault(page);
});

test("too deep a program traps, gets a message and loses no text", async (t) => {
  const { page } = await playground(t, browser);
  const replaced = page.workers()[0].waitForEvent("close");
  await type(page, DEEP);
  await replaced;
  assert.match(await page.textContent(".notices"), /nested too deeply/);
  assert.equal(await page.locator(".hint").count(), 0);
  await reload(page);
  assert.match(await page.textContent(".notices"), /nested too deeply/);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  assert.equal((await (await download.createReadStream()).toArray()).join(""), DEEP);
  await seesFault(page);
  assert.doesNotMatch(await page.textContent(".notices"), /deeply/);
});

test("too large a program gets a message", async (t) => {
  const { page } = await playground(t, browser);
  await page.locator(".cm-content").evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", `// ${"x".repeat(1000)}\n`.repeat(1100));
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  });
  await settled(page);
  assert.match(await page.textContent(".notices"), /up to 1 MiB/);
  await seesFault(page);
});

/** From now on the worker never answers. */
const hang = (page) =>
  page.workers()[0].evaluate(() => {
    self.postMessage = () => {
      for (;;);
    };
  });

test("typing does not wait for a long run, whose worker is replaced", async (t) => {
  const { page } = await playground(t, browser);
  await type(page, FAULT.replace("7 / x;\n}", "7;\n}"));
  await hang(page);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type(" / x");
  assert.equal(await shownText(page), FAULT);
  await page.locator(".problem.error", { hasText: "divisor" }).waitFor();
});

test("a run that does not end is stopped, with a message", async (t) => {
  const { page } = await playground(t, browser);
  await page.clock.install();
  await hang(page);
  await page.click('#views button:text-is("Calls")');
  await page.clock.fastForward(21_000);
  await settled(page);
  assert.match(await page.textContent(".notices"), /stopped after 20 seconds/);
  await seesFault(page);
});

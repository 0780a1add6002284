// Serves the playground as a plain static host would, from a sub-folder. `cargo xtask` sets PLAYGROUND.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { settled } from "../lecture/harness.js";

export * from "../lecture/harness.js";

const SITE = process.env.PLAYGROUND;
assert(SITE, "set PLAYGROUND to the folder of the site");
const FOLDER = "/courses/spa/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

export const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The contents, by their paths. */
export const FILES = new Map(
  readdirSync(SITE, { recursive: true })
    .filter((path) => extname(path) !== "")
    .map((path) => [path, readFileSync(join(SITE, path))]),
);

/** The TIP files of a folder, if it is there. */
export const programsIn = (folder) =>
  (existsSync(folder) ? readdirSync(folder) : []).filter((name) => name.endsWith(".tip")).map((name) => join(folder, name));

/** Its `files` may be changed while it runs. */
export async function host(t, types = TYPES) {
  const site = { files: new Map(FILES), requests: [] };
  const server = createServer(({ url }, response) => {
    site.requests.push(url);
    const path = url.startsWith(FOLDER) ? url.slice(FOLDER.length).split("?")[0] || "index.html" : "";
    const headers = { "Content-Type": types[extname(path)] ?? "application/octet-stream", "Cache-Control": "no-store" };
    response.writeHead(site.files.has(path) ? 200 : 404, headers).end(site.files.get(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => server.close().closeAllConnections();
  t.after(stop);
  return Object.assign(site, { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, stop });
}

/** A browser's profile. An error in any of its pages fails the test, and so does a request to another host. */
export async function profile(t, browser, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, serviceWorkers: "block", ...options });
  context.setDefaultTimeout(30_000);
  const errors = [];
  context.on("weberror", (error) => errors.push(error.error()));
  context.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()));
  context.on("request", (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || errors.push(request.url()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  return context;
}

export async function visit(context, url) {
  const page = await context.newPage();
  await page.goto(url);
  await settled(page);
  return page;
}

export async function playground(t, browser, suffix = "", options = {}) {
  const [site, context] = [await host(t), await profile(t, browser, options)];
  return { site, context, page: await visit(context, site.url + suffix) };
}

export async function reload(page) {
  await page.reload();
  await settled(page);
}

export async function openFromMenu(page, title) {
  await page.click("#open");
  await page.locator("#library").getByRole("button", { name: title }).first().click();
  await settled(page);
}

export async function share(page) {
  await page.click("#share");
  await page.locator("#url").waitFor();
  const url = await page.inputValue("#url");
  await page.click("#sharing .close");
  return url;
}

export const PHONE = { viewport: { width: 390, height: 740 }, isMobile: true, hasTouch: true };

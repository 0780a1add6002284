// Starts tipls and Chromium for the tests. Every wait is for a condition.
// `cargo xtask` sets TIPLS and CHROMIUM.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export const TIPLS = process.env.TIPLS;
assert(TIPLS, "set TIPLS to the tipls binary");

export const example = (name) => readFileSync(new URL(`../../examples/${name}.tip`, import.meta.url), "utf8");

/** A script that knows which numbers are even. */
export const EVEN = `fn order() { [["⊥", "even"], ["even", "⊤"]] }
fn constant(n) { if n % 2 == 0 { "even" } else { "⊤" } }
fn binary(op, a, b) { if op == "*" && (a == "even" || b == "even") { "even" } else { "⊤" } }
fn covers(a, n) { a == "⊤" || a == constant(n) }`;

export const tipls = (...args) => execFileSync(TIPLS, args, { encoding: "utf8" });

export function launch() {
  const executablePath = process.env.CHROMIUM;
  assert(executablePath, "set CHROMIUM to the browser");
  const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath, args });
}

/** `t.after` takes the clean-up, here and below. */
export function save(t, text, name = "lecture.tip") {
  const folder = mkdtempSync(join(tmpdir(), "tipls-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export async function serve(t, file, ...flags) {
  const server = spawn(TIPLS, ["present", "--no-open", file, ...flags], { stdio: ["ignore", "pipe", "ignore"] });
  t.after(() => server.kill());
  const ended = once(server, "exit").then(() => [null]);
  const [url] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
  assert(url, "tipls present stopped");
  return url;
}

/** An error in the page fails the test. */
export async function newPage(t, browser, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  page.setDefaultTimeout(20_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  return page;
}

export async function present(t, browser, text, ...flags) {
  const file = save(t, text);
  const page = await newPage(t, browser);
  await page.goto(await serve(t, file, ...flags));
  await settled(page);
  return { page, file };
}

export const settled = (page) => page.locator('body[aria-busy="false"]').waitFor();

export async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await settled(page);
  }
}

/** Replaces the text of the open editor. */
export async function type(page, text) {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await page.waitForFunction(() => getSelection().isCollapsed);
  await settled(page);
}

/** What the editor shows, without the values and messages. */
export const shownText = (page) =>
  page.locator(".row").evaluateAll((rows) => rows.map((row) => [...row.querySelectorAll(".code")].map((it) => it.textContent).join("")).join("\n"));

/** Brings the program or a script to the front of the source pane. */
export async function showTab(page, name) {
  await page.locator("#name button", { hasText: name }).click();
  return page;
}

export async function clickLine(page, text) {
  await page.locator(".row", { hasText: text }).last().locator(".code").click();
  await settled(page);
}

/** Steps forward until an element shows. */
export async function stepUntil(page, selector) {
  do {
    await press(page, "PageDown");
    assert.notEqual(await page.textContent("#position"), "result", `no step shows ${selector}`);
  } while ((await page.locator(selector).count()) === 0);
}

/** The label and the items of each node that shows. */
export const nodes = (page, side = 0) =>
  page
    .locator(".pane")
    .nth(side)
    .locator(".node:not(.gone)")
    .evaluateAll((all) =>
      all.map((node) => [
        node.querySelector(".label").textContent,
        [...node.querySelectorAll("text > tspan")].map((item) => item.textContent),
      ]),
    );

export const node = (page, label) => page.locator(".node", { has: page.locator(`.label:text-is("${label}")`) });

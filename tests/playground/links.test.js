// Links, drafts and files.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import * as harness from "./harness.js";

const { example, host, inCheckout, launch, nodes, openFromMenu, playground, press, profile, reload } = harness;
const { save, serve, settled, share, shownText, stepUntil, tipls, type, visit } = harness;

const browser = await launch();
after(() => browser.close());

const MINE = "main() {\n  return 1234;\n}";
const RELEASED = readFileSync(inCheckout("crates/tip-present/tests/present/released-links.tsv"), "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split("\t"))
  .map(([fragment, json]) => [`#${fragment}`, JSON.parse(json)]);
const analysis = (page, side = 0) => page.locator(".analysis").nth(side).inputValue();

async function follow(page, url) {
  await page.goto(url);
  await settled(page);
}

async function draftCount(page) {
  await page.click("#open");
  const count = await page.locator("#drafts li").count();
  await page.keyboard.press("Escape");
  return count;
}

test("a solver is stepped, and a link to that step shows the same in another browser", async (t) => {
  const { page, site } = await playground(t, browser);
  await openFromMenu(page, "Intervals");
  await page.click(".options summary");
  await page.selectOption('select[name="narrowing"]', "0");
  await settled(page);
  await press(page, "Escape", "2");
  await stepUntil(page, '.phase:has-text("widening")');
  const other = await visit(await profile(t, browser), await share(page));
  for (const part of ["#position", "#card", ".options summary", ".pane h1", "#name"]) {
    assert.equal(await other.textContent(part), await page.textContent(part));
  }
  assert.deepEqual(await nodes(other), await nodes(page));
  assert(!site.requests.some((url) => url.includes("v1.")));
});

test("every released link opens as it did", async (t) => {
  const { page, site } = await playground(t, browser);
  for (const [fragment, { name, text, settings, compare, view, step, quiz, input, scripts }] of RELEASED) {
    await follow(page, site.url + fragment);
    assert(await page.isHidden("#warning"));
    assert.equal(await page.title(), `${name} · tipls`);
    assert.equal(await shownText(page), text);
    assert.equal(await analysis(page), settings?.analysis ?? Object.keys(scripts ?? { values: "" })[0]);
    if (compare) assert.equal(await analysis(page, 1), compare.analysis);
    if (view) assert.equal(await page.locator('#views [aria-current="true"]').getAttribute("value"), view);
    if (step) assert.match(await page.textContent("#position"), new RegExp(`^${step} /`));
    assert.equal(await page.getAttribute("#quiz", "aria-pressed"), `${quiz ?? false}`);
    assert.equal(await page.inputValue("#input"), input ?? "");
  }
});

test("tipls present makes links, on the command line and in its page", async (t) => {
  const [site, context, file] = [await host(t), await profile(t, browser), save(t, example("04-live"), "live.tip")];
  const printed = tipls("present", file, "--link", site.url, "--analysis", "sign", "--view", "system", "--step", "2").trim();
  const page = await visit(context, printed);
  assert.deepEqual([await analysis(page), await shownText(page)], ["sign", example("04-live")]);
  assert.match(await page.textContent("#position"), /^2 \//);

  const lecture = await visit(context, await serve(t, file, "--playground", site.url, "--analysis", "constant"));
  await press(lecture, "e");
  await type(lecture, MINE);
  await follow(page, await share(lecture));
  assert.deepEqual([await analysis(page), await shownText(page)], ["constant", MINE]);
});

test("a draft survives a reload, and neither a link nor edits to it overwrite it", async (t) => {
  const { page, site, context } = await playground(t, browser);
  await type(page, MINE);
  await reload(page);
  assert.equal(await shownText(page), MINE);

  const [fragment, { text }] = RELEASED[0];
  await follow(page, site.url + fragment);
  assert.equal(await shownText(page), text);
  assert.equal(await shownText(await visit(context, site.url)), MINE);
  await type(page, MINE.replace("1234", "5"));
  await reload(page);
  assert.match(await shownText(page), /return 5/);
  await page.goBack();
  await page.locator(".row", { hasText: "1 / input" }).waitFor();
  await openFromMenu(page, /^tour\.tip/);
  assert.equal(await shownText(page), MINE);
  assert.equal(await draftCount(page), 2);
});

test("two tabs that edit one draft keep both texts, and a draft can be deleted", async (t) => {
  const { page, site, context } = await playground(t, browser);
  await type(page, MINE);
  const other = await visit(context, site.url);
  await type(other, MINE.replace("1234", "5"));
  await type(page, MINE.replace("1234", "6"));
  for (const it of [page, other]) await reload(it);
  assert.deepEqual([await shownText(other), await shownText(page)], [MINE.replace("1234", "5"), MINE.replace("1234", "6")]);
  page.once("dialog", (dialog) => dialog.accept());
  await page.click("#open");
  await page.locator("#drafts .forget").last().click();
  assert.equal(await page.locator("#drafts li").count(), 1);
});

test("where storage is full, the page says that the draft is not kept", async (t) => {
  const { page } = await playground(t, browser);
  await page.evaluate(() => {
    for (let size = 1 << 22, count = 0; size >= 1; count++) {
      try {
        localStorage.setItem(`${count}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await type(page, MINE);
  assert.match(await page.textContent("#warning"), /cannot keep your draft/);
  assert.match(await page.textContent(".picture"), /1234/);
});

test("a cut, altered or newer link gets a message, and the draft stays", async (t) => {
  const { page, site } = await playground(t, browser);
  await type(page, MINE);
  const [[fragment]] = RELEASED;
  const damaged = [
    [fragment.slice(0, 60), /cut short/],
    [fragment.slice(0, 30) + fragment.slice(31), /altered/],
    [fragment.replace("v1", "v7"), /newer tipls/],
  ];
  for (const [bad, message] of damaged) {
    await follow(page, site.url + bad);
    assert.match(await page.locator("#warning:visible").textContent(), message);
    assert.equal(await shownText(page), MINE);
  }
});

test("markup in a link stays text", async (t) => {
  const [site, markup] = [await host(t), `"><img src=x onerror=window.ran=1>`];
  const text = `// tip: analysis=${markup.replaceAll(" ", "")}\n// </script>${markup}\nmain() { return 1; }`;
  const page = await visit(await profile(t, browser), tipls("present", save(t, text, `${markup}.tip`), "--link", site.url).trim());
  assert.deepEqual([await shownText(page), await page.textContent("#name")], [text, `${markup}.tip`]);
  await page.locator(".row").last().click();
  await page.keyboard.type(" ");
  await share(page);
  const frame = await page.evaluate(() => new DOMParser().parseFromString(document.getElementById("frame").value, "text/html").body.firstChild.title);
  assert.equal(frame, `${markup}.tip`);
  assert.equal(await draftCount(page), 1);
  assert.equal(await page.locator("img[src]").count(), 0);
});

test("the frame that Share offers steps in course notes, and leaves the drafts alone", async (t) => {
  const { page, site } = await playground(t, browser, RELEASED[1][0]);
  await share(page);
  site.files.set("notes.html", `<!doctype html><div style="height: 100px"></div>${await page.inputValue("#frame")}`);
  await page.goto(`${site.url}notes.html`);
  const frame = page.frameLocator("iframe");
  await frame.locator("#position", { hasText: /^6 \// }).waitFor();
  await frame.locator("#forward").click();
  assert.match(await frame.locator("#position").textContent(), /^7 \//);
  assert.equal(await frame.locator("#open:visible, #share:visible").count(), 0);
  await frame.locator('.row[data-line="3"]').click();
  await page.keyboard.type(" output 99;");
  await frame.locator(".node", { hasText: "output 99" }).waitFor();
  assert.deepEqual(await page.evaluate(() => [localStorage.length, scrollY]), [0, 0]);
  const [full] = await Promise.all([page.context().waitForEvent("page"), frame.locator("#full").click()]);
  await full.locator("#open").waitFor();
  await full.locator(".row", { hasText: "output 99" }).waitFor();
});

test("files are opened as people save them, and saved", async (t) => {
  const { page } = await playground(t, browser);
  const open = (name, buffer) => page.setInputFiles("#files", { name, buffer, mimeType: "text/plain" });
  const text = "// größer\nmain() {\n  return 8;\n}\n";
  const encodings = { utf16le: "\ufeff", latin1: "", utf8: "\ufeff" };
  for (const [encoding, mark] of Object.entries(encodings)) {
    await open(`${encoding}.tip`, Buffer.from(mark + text.replaceAll("\n", "\r\n"), encoding));
    await page.locator("#name", { hasText: encoding }).waitFor();
    assert.equal(await shownText(page), text);
  }
  await open("photo.png", readFileSync(inCheckout("docs/images/lecture.png")).subarray(0, 2000));
  await page.locator("#warning", { hasText: "photo.png cannot be opened: it is a binary file" }).waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("ControlOrMeta+s")]);
  assert.deepEqual([download.suggestedFilename(), readFileSync(await download.path(), "utf8")], ["utf8.tip", text]);
});

// The page as an editor shows it: in a frame, fed by the language server.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch, newPage, node, save } from "./harness.js";
import { languageServer } from "./language-server.js";

const browser = await launch();
after(() => browser.close());

test("a framed page follows the editor's text, cursor, analysis and document", async (t) => {
  const { request, notify } = languageServer(t);
  await request("initialize", { capabilities: {} });
  notify("initialized", {});
  const open = (uri, text) => notify("textDocument/didOpen", { textDocument: { uri, languageId: "tip", version: 1, text } });
  const point = (uri, line) => notify("tip/cursor", { textDocument: { uri }, position: { line, character: 0 } });
  const command = (command, ...args) => request("workspace/executeCommand", { command, arguments: args });
  const [uri, text] = ["untitled:a", "f() {\n  return 1;\n}\nmain() {\n  return f();\n}\n"];
  open(uri, text);
  const { url } = await command("tip.lecture", uri);
  assert.deepEqual(await command("tip.lecture", uri), { url });

  const page = await newPage(t, browser);
  await page.goto(pathToFileURL(save(t, `<iframe width="1200" height="680" src="${url}"></iframe>`, "panel.html")).href);
  const frame = page.frameLocator("iframe");
  await node(frame, "return f()").waitFor();
  assert(await frame.locator("#edit").isHidden());

  point(uri, 1);
  await frame.locator(".selected", { hasText: "return 1" }).waitFor();
  notify("textDocument/didChange", { textDocument: { uri, version: 2 }, contentChanges: [{ text: text.replace("1", "7") }] });
  await node(frame, "return 7").waitFor();
  await command("tip.choose", uri, { analysis: "live" });
  await frame.locator(".caption", { hasText: "before" }).waitFor();
  assert.equal(await frame.locator(".analysis").first().inputValue(), "live");

  open("untitled:b", "g() {\n  return 3;\n}\n");
  point("untitled:b", 1);
  await node(frame, "return 3").waitFor();
});

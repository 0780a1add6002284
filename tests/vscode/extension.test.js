// The packaged extension in real VS Code. Run by `cargo xtask test-editors vscode`.

import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { after, it } from 'node:test';
import { Workbench } from './workbench.js';

const POINTER = `main() {
  var n, p;
  n = 40 + 2;
  p = &n;
  return *p;
}
`;

const DIVISION = `main(n) {
  var x;
  x = 6 * 7;
  return x / (n - 3);
}
`;

const SIZE = `fn order() { [["bot", "small"], ["bot", "large"], ["small", "any"], ["large", "any"]] }
fn constant(n) { if n < 10 { "small" } else { "large" } }
fn covers(a, n) { a == "any" || a == constant(n) }
fn binary(op, a, b) {
  if op == "+" && a == "large" && b == "large" {
    todo()
  } else { "any" }
}
`;

/** Gives a way to write tests that share one window, which the first of them starts. */
function inWorkbench(options) {
  const code = new Workbench();
  let started;
  after(() => started && code.stop());
  return (name, body) =>
    it(name, async () => {
      try {
        await (started ??= code.start(options));
        await body(code, code.page.keyboard);
      } catch (error) {
        const picture = path.join(os.tmpdir(), `tipls-${name.replace(/\W+/g, '-')}.png`);
        await code.page?.screenshot({ path: picture });
        throw new Error(`${error.message}\nThe window is shown in ${picture}`, { cause: error });
      } finally {
        await code.page?.keyboard.press('Escape');
      }
    });
}

const test = inWorkbench({ files: { 'first.tip': POINTER } });

test('hints, a hover and a squiggle show, and follow edits', async (code, keyboard) => {
  await code.line(/40\s\+\s2;.*42/).waitFor();
  await code.hover(3, 3, 'int');
  assert.equal(await code.find('.squiggly-error').count(), 0);
  await code.replace(4, 7, 2, 'null');
  await code.find('.squiggly-error').waitFor();
  await code.hover(5, 10, 'null-dereference');
  await keyboard.press('Control+z');
  await code.find('.squiggly-error').waitFor({ state: 'hidden' });
  await code.replace(3, 7, 2, '70');
  await code.line(/70\s\+\s2;.*72/).waitFor();
});

test('an edit of a script changes the hints of its program, and the script gets diagnostics', async (code) => {
  await code.open('size.rhai', SIZE);
  await code.find('.squiggly-info').waitFor();
  await code.command('View: Split Editor Right');
  await code.open('sum.tip', '// tip: analysis=size.rhai\nmain() {\n  var x;\n  x = 20 + 30;\n  return 0;\n}\n');
  await code.line(/20\s\+\s30;.*x:\sany/).waitFor();
  await code.command('View: Focus First Editor Group');
  await code.replace(6, 5, 6, '"small"');
  await code.line(/20\s\+\s30;.*x:\ssmall/).waitFor();
  await code.find('.squiggly-error').waitFor();
  await code.hover(6, 7, 'large + large gives small, but 10 + 10 = 20');
  await code.replace(6, 6, 5, 'large');
  await code.line(/20\s\+\s30;.*x:\slarge/).waitFor();
  await code.find('.squiggly-error').waitFor({ state: 'hidden' });
  await code.find('.tab.dirty', 'size.rhai').waitFor();
  await code.command('View: Join All Editor Groups');
});

test('the picker switches the analysis and its options', async (code, keyboard) => {
  await code.open('picker.tip', POINTER);
  await code.status('TIP: values').click();
  await code.pick('sign');
  await code.line(/40\s\+\s2;.*\+/).waitFor();
  await code.status('TIP: sign').click();
  await code.pick('Options');
  await code.find('.quick-input-list', 'dialect').waitFor();
  await code.pick('context');
  await code.find('.quick-input-list', 'functional').waitFor();
  await code.pick('call:K');
  await code.find('.quick-input-message', 'The K of').waitFor();
  await keyboard.press('Enter');
  await code.status('TIP: sign context=call:1').waitFor();
  await code.command('TIP: Reset Analysis and Options');
  await code.line(/40\s\+\s2;.*42/).waitFor();
});

test('commands step through analyses and hint details', async (code) => {
  await code.open('steps.tip', `// tip: analysis=sign\n${POINTER}`);
  await code.status('TIP: sign').waitFor();
  await code.command('TIP: Next Analysis');
  await code.status(/TIP: (?!sign)/).waitFor();
  await code.command('TIP: Previous Analysis');
  await code.command('TIP: Cycle Hint Detail');
  await code.status('TIP: sign hints=all').waitFor();
});

test('a quick fix applies', async (code, keyboard) => {
  await code.open('fix.tip', 'main() {\n  total = 1;\n  return total;\n}\n');
  await code.find('.squiggly-error').waitFor();
  await code.goTo(2, 4);
  await code.until(code.find('.action-widget .focused', 'Declare'), () => keyboard.press('Control+.'));
  await keyboard.press('Enter');
  await code.line(/var\stotal;/).waitFor();
  await code.find('.squiggly-error').waitFor({ state: 'hidden' });
});

test('a rename applies', async (code, keyboard) => {
  await code.open('rename.tip', POINTER);
  await code.line(/42/).waitFor();
  await code.goTo(3, 3);
  await keyboard.press('F2');
  await code.find('.rename-box input').fill('answer');
  await keyboard.press('Enter');
  await code.line(/p\s=\s&answer;/).waitFor();
});

test('a run takes unsaved text and typed input, whatever the file is called', async (code, keyboard) => {
  const name = "-a`b`${c}'d';.tip";
  await code.open(name, DIVISION);
  await code.replace(3, 7, 1, '600');
  await code.line(/4200/).waitFor();
  await code.command('TIP: Run Program');
  await code.terminal('input>').waitFor();
  await code.find('.xterm.focus').waitFor();
  await keyboard.type('2\n');
  await code.terminal('-4200').waitFor();
  assert.equal(fs.readFileSync(path.join(code.folder, name), 'utf8'), DIVISION);
});

test('the lens on main runs it', async (code) => {
  await code.open('lens.tip', 'main() {\n  return 111 * 3;\n}\n');
  await code.line(/111/).waitFor();
  await code.find('.codelens-decoration a', 'Run').click();
  await code.terminal('333').waitFor();
});

test('the untitled example runs with its failing input', async (code) => {
  await code.command('TIP: Open the Example');
  await code.find('.tab.active', 'Untitled').waitFor();
  await code.find('.squiggly-warning').waitFor();
  await code.until(code.terminal(/Untitled-1:\d+/), () => code.command('TIP: Run with the Failing Input'));
  await code.command('View: Toggle Panel Visibility');
});

test('the lecture panel follows the text and the cursor, also after a restart', async (code) => {
  await code.open('lecture.tip', `${POINTER}other() {\n  return 555;\n}\n`);
  await code.line(/42/).waitFor();
  await code.command('TIP: Open Lecture View');
  const view = code.page.frameLocator('iframe.webview').frameLocator('#active-frame').frameLocator('iframe');
  const graph = (text) => view.locator('svg', { hasText: text }).first();
  await graph('40 + 2').waitFor();
  await code.replace(3, 7, 2, '70');
  await graph('70 + 2').waitFor();
  await code.goTo(8, 3);
  await graph('return 555').waitFor();

  const page = await view.locator('body').evaluate((body) => body.ownerDocument.URL);
  const isNewPage = (frame) => /^http/.test(frame.url()) && !frame.url().includes('webview') && frame.url() !== page;
  await Promise.all([code.page.waitForEvent('framenavigated', isNewPage), code.command('TIP: Restart Server')]);
  await code.replace(8, 10, 3, '777');
  await graph('return 777').waitFor();
});

const untrusted = inWorkbench({
  isTrusted: false,
  files: {
    'first.tip': POINTER,
    '.vscode/settings.json': JSON.stringify({ 'tip.server.path': './missing', 'tip.analysis': 'sign' }),
  },
});

untrusted('an untrusted workspace chooses the analysis, but the binary only once it is trusted', async (code) => {
  await code.line(/40\s\+\s2;.*\+/).waitFor();
  await code.status('TIP: sign').waitFor();
  await code.command('Workspaces: Manage Workspace Trust');
  await code.find('.workspace-trust-editor .monaco-button', /^Trust/).click();
  await code.find('.notification-toast', 'tip.server.path is "./missing"').waitFor();
});

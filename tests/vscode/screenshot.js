// Pictures a program in real VS Code. Run by `cargo xtask screenshot`, as `screenshot.js PROGRAM PICTURE`.

import * as fs from 'node:fs';
import * as path from 'node:path';
import { Workbench } from './workbench.js';

const [program, picture] = process.argv.slice(2);
const text = fs.readFileSync(program, 'utf8');
const code = new Workbench();
try {
  await code.start({
    files: { [path.basename(program)]: text },
    view: { viewport: { width: 1000, height: 790 }, deviceScaleFactor: 1.5 },
    settings: {
      'editor.fontFamily': 'DejaVu Sans Mono',
      'editor.fontSize': 15,
      'editor.hover.above': false,
      'editor.scrollBeyondLastLine': false,
      'editor.lightbulb.enabled': 'off',
      'editor.stickyScroll.enabled': false,
      'breadcrumbs.enabled': false,
      'window.commandCenter': false,
      'window.title': '${activeEditorShort}',
      'workbench.activityBar.location': 'hidden',
      'workbench.layoutControl.enabled': false,
    },
  });
  await code.command('View: Toggle Primary Side Bar Visibility');
  await code.line('∈').waitFor();
  await code.find('.codelens-decoration', 'proved').waitFor();
  await code.find('.squiggly-warning').waitFor();

  // The hover opens below the last fault, where it hides no code.
  const lines = text.split('\n');
  const row = lines.findLastIndex((line) => line.includes(' / '));
  await code.hover(row + 1, lines[row].indexOf(' / ') + 2, 'division-by-zero');
  await code.page.screenshot({ path: picture });
} finally {
  await code.stop();
}

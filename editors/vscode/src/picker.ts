// Menus for the analysis and its options. The server says what there is to choose.

import * as vscode from 'vscode';
import type { Setting } from './protocol';
import type { Server } from './server';

export async function pickAnalysis(server: Server, document: vscode.TextDocument): Promise<void> {
  const status = await server.status(document);
  const options = { label: '$(gear) Options…', description: `of ${status.analysis}` };
  const analyses = status.analyses.map(({ name, title, summary }) => ({
    label: name,
    description: name === status.analysis ? `${title} (current)` : title,
    detail: summary,
  }));
  const picked = await vscode.window.showQuickPick([options, ...analyses], {
    placeHolder: 'The analysis for this document',
    matchOnDescription: true,
  });
  if (picked === options) {
    await pickOption(server, document);
  } else if (picked) {
    await server.execute('tip.choose', document, { analysis: picked.label });
  }
}

export async function pickOption(server: Server, document: vscode.TextDocument): Promise<void> {
  const status = await server.status(document);
  const items = status.settings
    .filter(({ name }) => name !== 'analysis')
    .map((setting) => ({ label: setting.name, description: setting.value, detail: setting.help, setting }));
  const picked = await vscode.window.showQuickPick(items, { placeHolder: `An option of ${status.analysis}` });
  const value = picked && (await pickValue(picked.setting));
  if (picked && value) {
    await server.execute('tip.choose', document, { [picked.label]: value });
  }
}

async function pickValue(setting: Setting): Promise<string | undefined> {
  switch (setting.kind) {
    case 'switch':
      return String(setting.value !== 'true');
    case 'count':
      return askForCount(setting.help, setting.value);
    case 'word': {
      const words = [...new Set([setting.default, ...setting.values])];
      const word = await vscode.window.showQuickPick(words, { placeHolder: setting.help });
      if (!word?.endsWith(':K')) {
        return word;
      }
      const count = await askForCount(`The K of ${word}`, '1');
      return count && word.replace(/K$/, count);
    }
  }
}

function askForCount(prompt: string, value: string): Thenable<string | undefined> {
  const validateInput = (text: string) => (/^[0-9]+$/.test(text) ? undefined : 'This must be a whole number.');
  return vscode.window.showInputBox({ prompt, value, validateInput });
}

// The status bar's item, which names the analysis and opens the picker.

import * as vscode from 'vscode';
import type { CurrentDocument } from './current';
import type { Status } from './protocol';
import { messageOf } from './server';
import type { Server } from './server';

export function showStatusBar(server: Server, current: CurrentDocument): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('tip.analysis', vscode.StatusBarAlignment.Right, 101);
  item.name = 'TIP Analysis';
  let newest = 0;

  async function update(): Promise<void> {
    const turn = ++newest;
    if (!current.document) {
      item.hide();
      return;
    }
    // A running server that does not know the document yet will soon publish, which calls this again.
    const describeFailure = (error: unknown) => (server.isRunning ? undefined : describeStopped(error));
    const look = await server.status(current.document).then(describe, describeFailure);
    if (look && turn === newest) {
      Object.assign(item, look).show();
    }
  }

  return vscode.Disposable.from(item, server.onDidChange(update), current.onDidChange(update));
}

function describe(status: Status) {
  const options = status.settings
    .filter(({ name, value, default: usual }) => name !== 'analysis' && value !== usual)
    .map(({ name, value }) => (value === 'true' ? name : `${name}=${value}`));
  const title = status.analyses.find(({ name }) => name === status.analysis)?.title ?? status.analysis;
  return {
    text: ['TIP:', status.analysis, ...options].join(' '),
    tooltip: `${title}. Click to choose an analysis or its options.`,
    command: 'tip.pickAnalysis',
  };
}

function describeStopped(error: unknown) {
  return { text: '$(warning) TIP', tooltip: messageOf(error), command: 'tip.restartServer' };
}

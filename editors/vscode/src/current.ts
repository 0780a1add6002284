// Which TIP document the commands and the status bar mean.

import * as vscode from 'vscode';
import { isTip } from './server';

export class CurrentDocument {
  private latest: vscode.TextDocument | undefined;
  private readonly changed = new vscode.EventEmitter<void>();

  readonly onDidChange = this.changed.event;

  constructor(subscriptions: vscode.ExtensionContext['subscriptions']) {
    const update = () => {
      this.update();
    };
    subscriptions.push(
      vscode.window.onDidChangeActiveTextEditor(update),
      vscode.window.onDidChangeVisibleTextEditors(update),
      // A change of language closes and reopens the document.
      vscode.workspace.onDidOpenTextDocument(update),
    );
    update();
  }

  /** The active one, or one in sight while the focus is in the lecture view or the walkthrough. */
  get document(): vscode.TextDocument | undefined {
    return this.latest;
  }

  private update(): void {
    const active = vscode.window.activeTextEditor;
    const candidates = (active ? [active] : vscode.window.visibleTextEditors)
      .map((editor) => editor.document)
      .filter(isTip);
    this.latest = candidates.find((document) => document === this.latest) ?? candidates[0];
    void vscode.commands.executeCommand('setContext', 'tip.hasDocument', this.latest !== undefined);
    this.changed.fire();
  }
}

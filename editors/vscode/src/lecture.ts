// The lecture view: a panel that frames the server's page, and tells the server where the cursor is.

import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { isTip } from './server';
import type { Server } from './server';

export class Lecture implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;

  constructor(private readonly server: Server) {}

  async open(document: vscode.TextDocument): Promise<void> {
    const url = await this.urlFor(document);
    this.panel ??= this.createPanel();
    this.panel.webview.html = frame(url);
    this.panel.reveal(undefined, true);
    await this.follow(vscode.window.visibleTextEditors.find((editor) => editor.document === document));
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private async urlFor(document: vscode.TextDocument): Promise<URL> {
    const local = new URL((await this.server.execute('tip.lecture', document)).url);
    // VS Code in a browser would reach the port through a proxy, whose host name the page refuses.
    if (vscode.env.uiKind === vscode.UIKind.Web) {
      return local;
    }
    // In a remote window the port is forwarded. Only the origin is mapped, as `Uri` would re-encode the rest.
    const origin = await vscode.env.asExternalUri(vscode.Uri.parse(local.origin));
    return new URL(local.pathname + local.search + local.hash, origin.toString());
  }

  private createPanel(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      'tip.lecture',
      'TIP Lecture',
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      // A frame gets no more rights than the panel has. Keeping it alive keeps the stepper's place.
      { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] },
    );
    const listeners = vscode.Disposable.from(
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      this.server.onDidStart(() => this.reopen()),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.panel = undefined;
    });
    return panel;
  }

  /** The page ended with the old server. */
  private async reopen(): Promise<void> {
    const editor = vscode.window.visibleTextEditors.find(({ document }) => isTip(document));
    if (editor) {
      await this.open(editor.document);
    } else {
      this.dispose();
    }
  }

  private async follow(editor: vscode.TextEditor | undefined): Promise<void> {
    if (editor && isTip(editor.document)) {
      await this.server.sendCursor(editor);
    }
  }
}

function frame(url: URL): string {
  const nonce = randomUUID();
  const escape = (text: string) => text.replace(/[&"<>]/g, (sign) => `&#${String(sign.charCodeAt(0))};`);
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; frame-src ${escape(url.origin)}; style-src 'nonce-${nonce}'">
<style nonce="${nonce}">iframe { position: fixed; inset: 0; width: 100%; height: 100%; border: 0; }</style>
</head>
<body><iframe title="Lecture view" src="${escape(url.href)}"></iframe></body>
</html>`;
}

// The entry point: starts the server and registers the commands.

import * as vscode from 'vscode';
import { CurrentDocument } from './current';
import { Lecture } from './lecture';
import { pickAnalysis, pickOption } from './picker';
import type { RunOptions } from './protocol';
import { Runner } from './run';
import { messageOf, Server } from './server';
import { showStatusBar } from './statusBar';

let activeServer: Server | undefined;

export async function activate({ extensionPath, extensionUri, subscriptions }: vscode.ExtensionContext): Promise<void> {
  const server = (activeServer = new Server(extensionPath));
  const current = new CurrentDocument(subscriptions);
  const runner = new Runner(server);
  const lecture = new Lecture(server);

  /** A button in an editor's title passes that editor's URI. */
  const onDocument = (id: string, action: (document: vscode.TextDocument) => Promise<unknown>) =>
    register(id, async (uri: unknown) => {
      const document = uri instanceof vscode.Uri ? await vscode.workspace.openTextDocument(uri) : current.document;
      if (!document) {
        throw new Error('Open a TIP file first.');
      }
      await action(document);
    });

  // The language client registers the server's commands under their own ids, so these have others.
  subscriptions.push(
    onDocument('tip.pickAnalysis', (document) => pickAnalysis(server, document)),
    onDocument('tip.pickOption', (document) => pickOption(server, document)),
    onDocument('tip.showNextAnalysis', (document) => server.execute('tip.nextAnalysis', document)),
    onDocument('tip.showPreviousAnalysis', (document) => server.execute('tip.previousAnalysis', document)),
    onDocument('tip.cycleHints', (document) => server.execute('tip.nextHintDetail', document)),
    onDocument('tip.resetAnalysis', (document) => server.execute('tip.resetChoices', document)),
    onDocument('tip.runProgram', (document) => runner.runWithInput(document, [])),
    onDocument('tip.runFailingInput', (document) => runner.runWithFailingInput(document)),
    onDocument('tip.openLecture', (document) => lecture.open(document)),
    register('tip.run', async (uri: string, options: RunOptions) => {
      await runner.run(await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)), options);
    }),
    register('tip.restartServer', () => server.restart()),
    register('tip.openExample', () => openExample(extensionUri)),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration('tip.server')) {
        await server.restart();
      }
    }),
    showStatusBar(server, current),
    runner,
    lecture,
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}

function register(id: string, action: (...args: never[]) => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(id, (...args: never[]) =>
    action(...args).catch((error: unknown) => void vscode.window.showErrorMessage(messageOf(error))),
  );
}

/** Opens a copy, so that edits cannot spoil it. */
async function openExample(extensionUri: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist', 'tour.tip'));
  const document = await vscode.workspace.openTextDocument({ language: 'tip', content: Buffer.from(bytes).toString() });
  // The walkthrough, which is no text editor, should stay in sight.
  const isBesideSomething = vscode.window.tabGroups.activeTabGroup.activeTab && !vscode.window.activeTextEditor;
  await vscode.window.showTextDocument(document, isBesideSomething ? vscode.ViewColumn.Beside : undefined);
}

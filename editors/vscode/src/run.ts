// Runs a document's program in a terminal, as a task that starts `tipls run` without a shell.

import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';
import type { RunOptions } from './protocol';
import type { Server } from './server';

/** The language client keeps a diagnostic's `data`, though VS Code's type does not say so. */
type Diagnostic = vscode.Diagnostic & { data?: { witness?: string[] | null } };

export class Runner implements vscode.Disposable {
  private runs = 0;
  /** A private folder for text that is not on disk. */
  private copies: string | undefined;

  constructor(private readonly server: Server) {}

  async run(document: vscode.TextDocument, { input, dialect }: RunOptions): Promise<void> {
    const file = this.fileWithText(document);
    const cwd = path.dirname(file);
    const args = ['run', '--dialect', dialect, '--', path.basename(file), ...input];
    const process = new vscode.ProcessExecution(this.server.binary, args, { cwd });
    const definition = { type: 'tip', run: ++this.runs };
    const task = new vscode.Task(definition, vscode.TaskScope.Workspace, 'Run program', 'TIP', process, []);
    task.presentationOptions = { clear: true, focus: true, showReuseMessage: false };
    for (const earlier of vscode.tasks.taskExecutions.filter(({ task }) => task.definition.type === 'tip')) {
      earlier.terminate();
    }
    await vscode.tasks.executeTask(task);
  }

  async runWithInput(document: vscode.TextDocument, input: string[]): Promise<void> {
    const { settings } = await this.server.status(document);
    await this.run(document, { input, dialect: settings.find(({ name }) => name === 'dialect')?.value ?? 'auto' });
  }

  /** Takes the input from the diagnostic nearest to the cursor that has one. */
  async runWithFailingInput(document: vscode.TextDocument): Promise<void> {
    const editor = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    const distance = ({ range }: Diagnostic) => Math.abs(range.start.line - (editor?.selection.active.line ?? 0));
    const diagnostics: Diagnostic[] = vscode.languages.getDiagnostics(document.uri);
    const witness = diagnostics
      .toSorted((one, other) => distance(one) - distance(other))
      .map(({ data }) => data?.witness)
      .find(Boolean);
    if (witness) {
      await this.runWithInput(document, witness);
    } else {
      void vscode.window.showInformationMessage('No failing input is known for this program.');
    }
  }

  dispose(): void {
    if (this.copies) {
      fs.rmSync(this.copies, { recursive: true, force: true });
    }
  }

  private fileWithText(document: vscode.TextDocument): string {
    // A task would expand `${…}` in a path.
    if (!document.isUntitled && !document.isDirty && !document.fileName.includes('${')) {
      return document.fileName;
    }
    this.copies ??= fs.mkdtempSync(path.join(os.tmpdir(), 'tipls-'));
    // The name stays, as it shows in messages and may decide the dialect.
    const copy = path.join(this.copies, path.basename(document.fileName).replace(/[^\p{L}\p{N}.-]/gu, '_'));
    fs.writeFileSync(copy, document.getText());
    return copy;
  }
}

// Starts and stops the server, and speaks its own part of the protocol.

import * as vscode from 'vscode';
import { ExecuteCommandRequest, LanguageClient, State } from 'vscode-languageclient/node';
import type { StaticFeature } from 'vscode-languageclient/node';
import { findBinary } from './binary';
import { cursorNotification, statusRequest } from './protocol';
import type { Commands, Status } from './protocol';

export const TIP_DOCUMENTS = ['file', 'untitled'].map((scheme) => ({ scheme, language: 'tip' }));

/** The server reads their unsaved text, and checks those that are analyses. */
const SCRIPTS = { scheme: 'file', pattern: '**/*.rhai' };

/** The server offers `tip.run` only to a client that says that it implements it. */
const RUNS_PROGRAMS: StaticFeature = {
  fillClientCapabilities: (capabilities) => {
    capabilities.experimental = { commands: ['tip.run'] };
  },
  getState: () => ({ kind: 'static' }),
  initialize: () => undefined,
  clear: () => undefined,
};

export function isTip(document: vscode.TextDocument): boolean {
  return vscode.languages.match(TIP_DOCUMENTS, document) > 0;
}

export class Server {
  private client: LanguageClient | undefined;
  /** Restarts take turns, and requests wait for them. */
  private settled = Promise.resolve();
  private readonly output = vscode.window.createOutputChannel('TIP');
  private readonly started = new vscode.EventEmitter<void>();
  private readonly changed = new vscode.EventEmitter<void>();

  /** Fires once a new server knows the open documents, also one that replaces a server that died. */
  readonly onDidStart = this.started.event;
  /** Fires when the status of a document may have changed. */
  readonly onDidChange = this.changed.event;

  constructor(private readonly extensionPath: string) {}

  get binary(): string {
    return findBinary(this.extensionPath);
  }

  get isRunning(): boolean {
    return this.client?.isRunning() ?? false;
  }

  restart(): Promise<void> {
    this.settled = this.settled.then(async () => {
      await this.stop();
      await this.start().catch(offerSettings);
      this.changed.fire();
    });
    return this.settled;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // One that does not answer in time is killed, which is as good.
    await client?.dispose().catch(() => undefined);
  }

  async status(document: vscode.TextDocument): Promise<Status> {
    const client = await this.running();
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    const status = await client.sendRequest(statusRequest, { textDocument });
    if (!status) {
      throw new Error('The server does not know this document yet.');
    }
    return status;
  }

  async execute<Command extends keyof Commands>(
    command: Command,
    document: vscode.TextDocument,
    ...rest: object[]
  ): Promise<Commands[Command]> {
    const client = await this.running();
    const params = { command, arguments: [client.code2ProtocolConverter.asUri(document.uri), ...rest] };
    const answer = (await client.sendRequest(ExecuteCommandRequest.type, params)) as Commands[Command];
    this.changed.fire();
    return answer;
  }

  async sendCursor({ document, selection }: vscode.TextEditor): Promise<void> {
    if (this.client?.isRunning()) {
      const params = this.client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active);
      await this.client.sendNotification(cursorNotification, params);
    }
  }

  private async start(): Promise<void> {
    let hasPublished = false;
    const client = new LanguageClient(
      'tip',
      'TIP',
      { command: this.binary, args: ['lsp'] },
      {
        documentSelector: [...TIP_DOCUMENTS, SCRIPTS],
        outputChannel: this.output,
        initializationOptions: () => vscode.workspace.getConfiguration().get('tip'),
        middleware: {
          // The server publishes after every edit and change of settings, and either may change the analysis.
          handleDiagnostics: (uri, diagnostics, next) => {
            next(uri, diagnostics);
            this.changed.fire();
            if (!hasPublished) {
              hasPublished = true;
              this.started.fire();
            }
          },
        },
      },
    );
    client.registerFeature(RUNS_PROGRAMS);
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) {
        hasPublished = false;
        this.changed.fire();
      }
    });
    await client.start();
    this.client = client;
  }

  private async running(): Promise<LanguageClient> {
    await this.settled;
    if (!this.client?.isRunning()) {
      throw new Error('The TIP server is not running. Try "TIP: Restart Server".');
    }
    return this.client;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function offerSettings(error: unknown): void {
  void vscode.window.showErrorMessage(messageOf(error), 'Open Settings').then((choice) => {
    if (choice) {
      void vscode.commands.executeCommand('workbench.action.openSettings', 'tip.server.path');
    }
  });
}

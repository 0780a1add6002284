// The part of the protocol that is tipls's own.

import { NotificationType, RequestType } from 'vscode-languageclient/node';
import type { TextDocumentIdentifier, TextDocumentPositionParams } from 'vscode-languageclient/node';

export interface Setting {
  name: string;
  help: string;
  kind: 'word' | 'switch' | 'count';
  /** In `call:K`, the `K` stands for a count. */
  values: string[];
  value: string;
  default: string;
}

export interface Status {
  analysis: string;
  /** Those that apply to the analysis. */
  settings: Setting[];
  analyses: { name: string; title: string; summary: string }[];
}

/** The server's commands, with what each answers. */
export interface Commands {
  'tip.choose': Status;
  'tip.nextAnalysis': Status;
  'tip.previousAnalysis': Status;
  'tip.nextHintDetail': Status;
  'tip.resetChoices': Status;
  'tip.lecture': { url: string };
}

/** The second argument of `tip.run`, which the server leaves to the editor. */
export interface RunOptions {
  input: string[];
  dialect: string;
}

export const statusRequest = new RequestType<{ textDocument: TextDocumentIdentifier }, Status | null, void>(
  'tip/status',
);

export const cursorNotification = new NotificationType<TextDocumentPositionParams>('tip/cursor');

// Finds the server's binary.

import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';

const SUFFIX = process.platform === 'win32' ? '.exe' : '';

/** Throws an error that says what to do if there is none. */
export function findBinary(extensionPath: string): string {
  // VS Code leaves out the value from a workspace that is not trusted.
  const chosen = vscode.workspace.getConfiguration('tip').get('server.path', '').trim();
  const candidates = chosen ? meaningsOf(chosen) : [path.join(extensionPath, 'server', 'tipls'), ...onPath('tipls')];
  const found = candidates.flatMap((file) => [file + SUFFIX, file]).find(isExecutable);
  if (found) {
    return found;
  }
  throw new Error(
    chosen
      ? `tip.server.path is "${chosen}", but there is no such program. Correct the setting, or clear it.`
      : 'The server tipls was not found. Run "cargo xtask install" in its checkout, or set tip.server.path.',
  );
}

function meaningsOf(chosen: string): string[] {
  const file = chosen.replace(/^~(?=[/\\])/, () => os.homedir());
  if (path.isAbsolute(file)) {
    return [file];
  }
  if (file === path.basename(file)) {
    return onPath(file);
  }
  const folders = vscode.workspace.isTrusted ? (vscode.workspace.workspaceFolders ?? []) : [];
  return folders.map((folder) => path.resolve(folder.uri.fsPath, file));
}

/** An editor that was started from the desktop often lacks Cargo's folder on its PATH. */
function onPath(name: string): string[] {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), path.join(os.homedir(), '.cargo', 'bin')];
  // A relative entry would let the workspace supply the binary.
  return folders.filter((folder) => path.isAbsolute(folder)).map((folder) => path.join(folder, name));
}

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

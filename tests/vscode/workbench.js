// Starts real VS Code (code-server, in Chromium) with the packaged extension, and drives it as a user does.
// `cargo xtask` sets CODE_SERVER, CHROMIUM and VSIX.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { chromium } from 'playwright-core';

/** Only a failing test waits this long. */
const PATIENCE_MS = 120_000;

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.reduceMotion': 'on',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoUpdate': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'git.enabled': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'task.saveBeforeRun': 'never',
  'editor.minimap.enabled': false,
  'editor.quickSuggestions': { other: 'off' },
  'editor.suggestOnTriggerCharacters': false,
  // Tests read the terminal's text from the page.
  'terminal.integrated.gpuAcceleration': 'off',
  'terminal.integrated.enablePersistentSessions': false,
  'security.workspace.trust.startupPrompt': 'never',
};

const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function writeFile(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

function listeningUrl(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    server.stdout.on('data', (chunk) => {
      const url = /listening on (http:\S+)\s/.exec((log += chunk))?.[1];
      if (url) {
        resolve(new URL(url));
      }
    });
    server.stderr.on('data', (chunk) => (log += chunk));
    server.on('exit', () => reject(new Error(`code-server ended:\n${log}`)));
  });
}

export class Workbench {
  /** Opens a folder that holds `files`, and the first of them. */
  async start({ files, settings = {}, isTrusted = true, view = { viewport: { width: 1400, height: 900 } } }) {
    this.home = fs.mkdtempSync(path.join(os.tmpdir(), 'tipls-vscode-'));
    this.folder = path.join(this.home, 'course');
    for (const [name, text] of Object.entries(files)) {
      writeFile(path.join(this.folder, name), text);
    }
    writeFile(path.join(this.home, 'user/User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
    const url = await this.#startServer(isTrusted);
    this.browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: BROWSER_FLAGS });
    this.page = await this.browser.newPage(view);
    this.page.setDefaultTimeout(PATIENCE_MS);
    const file = `vscode-remote://${url.host}${path.join(this.folder, Object.keys(files)[0])}`;
    url.search = new URLSearchParams({ folder: this.folder, payload: JSON.stringify([['openFile', file]]) });
    await this.page.goto(url.href);
    await this.status('TIP').waitFor();
  }

  #startServer(isTrusted) {
    const env = {
      ...process.env,
      EXTENSIONS_GALLERY: '{}',
      XDG_CONFIG_HOME: path.join(this.home, 'config'),
      XDG_DATA_HOME: path.join(this.home, 'data'),
    };
    const codeServer = [
      process.env.CODE_SERVER,
      `--user-data-dir=${path.join(this.home, 'user')}`,
      `--extensions-dir=${path.join(this.home, 'extensions')}`,
    ];
    execFileSync(process.execPath, [...codeServer, '--install-extension', process.env.VSIX], { env });
    const flags = ['--bind-addr=127.0.0.1:0', '--auth=none', '--disable-telemetry', '--disable-update-check'];
    flags.push('--disable-proxy', ...(isTrusted ? ['--disable-workspace-trust'] : []));
    // In a process group of its own, so that `stop` reaches its children.
    this.server = spawn(process.execPath, [...codeServer, ...flags], { env, detached: true });
    for (const signal of ['SIGINT', 'SIGTERM']) {
      process.once(signal, () => {
        process.kill(-this.server.pid, 'SIGKILL');
        process.exit(1);
      });
    }
    return listeningUrl(this.server);
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      process.kill(-this.server.pid, 'SIGKILL');
      await once(this.server, 'exit');
    }
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  /** The first visible element of a kind that holds some text. */
  find(selector, text) {
    return this.page.locator(selector, { hasText: text }).filter({ visible: true }).first();
  }

  /** A line of the editor, with its hints. */
  line(text) {
    return this.find('.editor-instance .view-line', text);
  }

  status(text) {
    return this.find('.statusbar-item[id$="tip.analysis"]', text);
  }

  terminal(text) {
    return this.find('.xterm-rows', text);
  }

  /** Filters the open menu, and takes the item with this label. */
  async pick(label, prefix = '') {
    await this.page.locator('.quick-input-box input').fill(prefix + label);
    await this.find('.quick-input-list .label-name', label).click();
  }

  /** An open palette does not learn of a command that VS Code registers late. */
  async command(title) {
    const item = this.find('.quick-input-list .label-name', title);
    await this.until(item, async () => {
      await this.page.keyboard.press('F1');
      await this.page.locator('.quick-input-box input').fill(`>${title}`);
    });
    await item.click();
  }

  /** Writes a file and opens it. */
  async open(name, text) {
    const file = path.join(this.folder, name);
    writeFile(file, text);
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-box input').fill(file);
    await this.find('.quick-input-list .label-name', name).click();
    await this.find('.tab.active', name).waitFor();
    await this.find('.editor-instance .monaco-editor.focused').waitFor();
  }

  async goTo(line, column) {
    await this.page.keyboard.press('Control+g');
    await this.page.locator('.quick-input-box input').fill(`:${line}:${column}`);
    await this.find('.quick-input-list', `line ${line}`).waitFor();
    await this.page.keyboard.press('Enter');
    await this.find('.statusbar-item', `Ln ${line}, Col ${column}`).waitFor();
  }

  /** Replaces some characters of a line. */
  async replace(line, column, length, text) {
    await this.goTo(line, column);
    for (let done = 0; done < length; done++) {
      await this.page.keyboard.press('Shift+ArrowRight');
    }
    await this.page.keyboard.type(text);
  }

  /** Repeats an action whose popup VS Code withdraws if hints or diagnostics arrive just then. */
  async until(locator, action) {
    for (const deadline = Date.now() + PATIENCE_MS; ; ) {
      await action();
      try {
        return await locator.waitFor({ timeout: 5000 });
      } catch (error) {
        if (Date.now() > deadline) {
          throw error;
        }
        await this.page.keyboard.press('Escape');
      }
    }
  }

  async hover(line, column, text) {
    await this.goTo(line, column);
    await this.until(this.find('.monaco-hover', text), async () => {
      await this.page.keyboard.press('Control+k');
      await this.page.keyboard.press('Control+i');
    });
  }
}

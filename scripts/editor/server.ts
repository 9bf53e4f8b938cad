import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { VSIX_PATH } from '../package/vsix.js';
import { installCodeServer } from './install.js';

export interface ServerSetup {
  /** Holds the editor's settings, state and extensions. */
  home: string;
  /** Any free port where absent. */
  port?: number;
  /** Only a short test may do without. */
  password?: string;
  /** The user's first settings. */
  settings?: Record<string, unknown>;
  env?: Record<string, string>;
  /** The only built-in extensions that it has. All, where absent. */
  builtIns?: string[];
}

export interface EditorServer {
  url: string;
  /** Where the packaged extension is installed. */
  extensionFolder: string;
  /** Of VS Code. */
  editorVersion: string;
  /** Settles when the server has gone, for whatever reason. */
  exited: Promise<unknown>;
  stop(): Promise<void>;
}

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'security.workspace.trust.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.ignoreRecommendations': true,
  'typescript.disableAutomaticTypeAcquisition': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'chat.commandCenter.enabled': false,
  // Newer editors put a chat beside the code and in place of the command centre.
  'chat.disableAIFeatures': true,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
};

/** Runs its arguments, and kills their group once standard input closes, as it does however this process ends. */
const WITH_PARENT_WATCH = 'exec 3<&0; (read _ <&3; kill -9 0) & exec "$@" </dev/null 3<&-';

function serverEnvironment({ home, password, env }: ServerSetup): NodeJS.ProcessEnv {
  // These would override the address or the password, or hand the request to an editor that is already open.
  const { PORT, CODE_SERVER_HOST, HASHED_PASSWORD, VSCODE_IPC_HOOK_CLI, ...inherited } = process.env;
  return {
    ...inherited,
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: join(home, 'data'),
    PASSWORD: password,
    ...env,
  };
}

function linkBuiltIns(entryScript: string, names: string[], folder: string): string {
  const all = join(entryScript, '../../../lib/vscode/extensions');
  mkdirSync(folder, { recursive: true });
  // They share node_modules, which holds TypeScript.
  for (const name of [...names, 'node_modules']) symlinkSync(join(all, name), join(folder, name));
  return folder;
}

/** Serves a real VS Code on loopback, with the extension from `npm run package` freshly installed. */
export async function startEditorServer(setup: ServerSetup): Promise<EditorServer> {
  const { home, port = 0, password, settings, builtIns } = setup;
  const extensions = join(home, 'extensions');
  const settingsFile = join(home, 'user/User/settings.json');
  const config = join(home, 'config.yaml');
  mkdirSync(join(home, 'user/User'), { recursive: true });
  writeFileSync(config, `bind-addr: 127.0.0.1:${port}\nauth: ${password ? 'password' : 'none'}\n`);
  if (!existsSync(settingsFile))
    writeFileSync(settingsFile, JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));

  const env = serverEnvironment(setup);
  const { node, entryScript } = installCodeServer();
  const command = [entryScript, '--config', config, '--user-data-dir', join(home, 'user')];
  command.push('--extensions-dir', extensions);
  if (builtIns)
    command.push('--builtin-extensions-dir', linkBuiltIns(entryScript, builtIns, join(home, 'built-in')));
  rmSync(extensions, { recursive: true, force: true });
  execFileSync(node, [...command, '--install-extension', VSIX_PATH], { env, stdio: 'pipe' });
  const installed = readdirSync(extensions).find((name: string): boolean => name.includes('.ceopt-'));
  if (!installed) throw new Error(`The editor did not install ${VSIX_PATH}.`);

  command.push('--disable-telemetry', '--disable-update-check', '--disable-proxy');
  // A process group of its own, so that the extension hosts end with it.
  const server = spawn('/bin/sh', ['-c', WITH_PARENT_WATCH, 'sh', node, ...command], {
    env,
    detached: true,
    stdio: ['pipe', 'pipe', 'pipe'],
  });
  // Node closes a child's standard input when the child exits, which also ends the rest of the group.
  const exited = once(server, 'exit');

  const url = await new Promise<string>(
    (resolve: (url: string) => void, reject: (error: Error) => void): void => {
      let log = '';
      const read = (chunk: Buffer): void => {
        log = (log + chunk).slice(-4000);
        const listening = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
        if (listening) resolve(listening[1]);
      };
      server.stdout.on('data', read);
      server.stderr.on('data', read);
      server.on('close', (): void => reject(new Error(`The editor's server did not start:\n${log}`)));
    },
  );
  async function stop(): Promise<void> {
    server.stdin.destroy();
    await exited;
  }
  const { version } = JSON.parse(readFileSync(join(entryScript, '../../../lib/vscode/package.json'), 'utf8'));
  return { url, extensionFolder: join(extensions, installed), editorVersion: version, exited, stop };
}

import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { installIfNeeded, node, npm, root } from './npm.mjs';

const HOW_TO_OPEN = `
To watch a run in the workbench, do one of these:
  - put VS Code's \`code\` command on the PATH, and run \`npm start\` again;
  - run \`npm run package\`, choose "Extensions: Install from VSIX…" in VS Code, and open the examples folder;
  - run \`npm run workbench\`, which serves the editor to your browser.`;

/** @returns {Promise<string>} a folder with the extension as it is packaged: the repository lacks its types and manual. */
async function stage() {
  const folder = join(root, '.vscode-test', 'extension');
  const { tsImport } = await import('tsx/esm/api');
  const { stageExtension } = await tsImport('./package/stage.ts', import.meta.url);
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  stageExtension(folder);
  return folder;
}

/**
 * @param {string} extension its folder. It is loaded for this window, not installed.
 * @returns {boolean} whether VS Code started.
 */
function openExamples(extension) {
  const examples = join(root, 'examples');
  const args = [`--extensionDevelopmentPath=${extension}`, examples, join(examples, 'hougen.ceopt.ts')];
  // On Windows `code` is a batch file, which only a shell can start.
  const { status } =
    process.platform === 'win32'
      ? spawnSync(`code "${args.join('" "')}"`, { shell: true, stdio: 'ignore' })
      : spawnSync('code', args, { stdio: 'inherit' });
  return status === 0;
}

installIfNeeded();
npm('run', '--silent', 'build');

console.log('\n$ ceopt run examples/hougen.ceopt.ts --report examples/.ceopt/hougen.html\n');
node('dist/cli.mjs', 'run', 'examples/hougen.ceopt.ts', '--report', 'examples/.ceopt/hougen.html');

console.log(
  openExamples(await stage())
    ? '\nVS Code is opening the examples. Click "Optimize" above an objective.'
    : HOW_TO_OPEN,
);

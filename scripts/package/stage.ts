import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../build/bundle.js';

const PLUGIN = manifest.contributes.typescriptServerPlugins[0].name;
/** So that a problem that reads a file has no red squiggles in an empty folder either. */
const NODE_TYPES = ['@types/node', 'undici-types'];

function writeJson(path: string, data: unknown): void {
  writeFileSync(path, `${JSON.stringify(data, null, 2)}\n`);
}

/** The TypeScript server loads a plugin only as a package in the extension's node_modules. */
function stagePlugin(folder: string): void {
  mkdirSync(join(folder, 'entries'), { recursive: true });
  cpSync(join(root, 'dist/typescript-plugin.cjs'), join(folder, 'index.js'));
  writeJson(join(folder, 'package.json'), { name: PLUGIN, version: manifest.version, main: 'index.js' });
  for (const [subpath, targets] of Object.entries(manifest.exports)) {
    if (typeof targets === 'string') continue;
    writeFileSync(
      join(folder, 'entries', `${subpath.slice(2) || 'index'}.d.ts`),
      `/// <reference types="node" />\nexport * from '../../../${targets.require.slice(2)}';\n`,
    );
  }
}

/** Lays the extension out apart from the npm package, whose `files` and dependencies vsce would take for its own. */
export function stageExtension(folder: string): void {
  const packages = NODE_TYPES.map((name: string): string => `node_modules/${name}`);
  for (const path of ['dist', 'media', 'examples', '.vscodeignore', 'LICENSE', 'README.md', ...packages]) {
    if (existsSync(join(root, path))) cpSync(join(root, path), join(folder, path), { recursive: true });
  }
  stagePlugin(join(folder, 'node_modules', PLUGIN));
  const { bin, types, exports, files, scripts, dependencies, devDependencies, ...extension } = manifest;
  const versions = [PLUGIN, ...NODE_TYPES].map((name: string): [string, string] => [
    name,
    JSON.parse(readFileSync(join(folder, 'node_modules', name, 'package.json'), 'utf8')).version,
  ]);
  writeJson(join(folder, 'package.json'), { ...extension, dependencies: Object.fromEntries(versions) });
}

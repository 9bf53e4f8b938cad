import { cp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { root } from './bundle.js';

const FILES = [
  'package.json',
  'LICENSE.md',
  'bin/esbuild',
  'lib/main.js',
  'esbuild.wasm',
  'wasm_exec.js',
  'wasm_exec_node.js',
];
const STARTS_NODE = 'return ["node", [path2.join(__dirname, "..", "bin", "esbuild")]];';

/** The extension's compiler: esbuild-wasm, changed to start the running Node instead of one on the PATH. */
export async function buildWasmCompiler(dist: string): Promise<void> {
  const folder = join(dist, 'esbuild-wasm');
  for (const file of FILES) await cp(join(root, 'node_modules/esbuild-wasm', file), join(folder, file));

  const api = join(folder, 'lib/main.js');
  const code = await readFile(api, 'utf8');
  if (!code.includes(STARTS_NODE)) {
    throw new Error('esbuild-wasm has changed how it starts Node. Update scripts/build/wasm-compiler.ts.');
  }
  await writeFile(api, code.replace(STARTS_NODE, STARTS_NODE.replace('"node"', 'process.execPath')));
}

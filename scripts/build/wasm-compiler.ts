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

// V8 would spend seconds of CPU time optimizing WebAssembly that compiles one problem and exits.
const SKIP_OPTIMIZING = `require('v8').setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');`;

/** The extension's compiler: esbuild-wasm, changed to start the running Node instead of one on the PATH. */
export async function buildWasmCompiler(dist: string): Promise<void> {
  const folder = join(dist, 'esbuild-wasm');
  for (const file of FILES) await cp(join(root, 'node_modules/esbuild-wasm', file), join(folder, file));
  await patch(join(folder, 'lib/main.js'), 'return ["node", [path2.', 'return [process.execPath, [path2.');
  await patch(join(folder, 'bin/esbuild'), '#!/usr/bin/env node', SKIP_OPTIMIZING);
}

async function patch(file: string, before: string, after: string): Promise<void> {
  const code = await readFile(file, 'utf8');
  if (!code.includes(before)) {
    throw new Error(`${file} no longer holds ${before}. Update scripts/build/wasm-compiler.ts.`);
  }
  await writeFile(file, code.replace(before, after));
}

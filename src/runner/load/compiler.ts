import { createRequire } from 'node:module';
import type * as esbuild from 'esbuild';

export type CompilerKind = 'native' | 'wasm';
export type Compiler = Pick<typeof esbuild, 'build' | 'initialize' | 'stop'>;

/** Starts esbuild's own process at once, with the environment as it is now. */
export function startCompiler(kind: CompilerKind): Compiler {
  // The build puts the WebAssembly edition beside the runner's folder.
  const location = kind === 'wasm' ? '../esbuild-wasm/lib/main.js' : 'esbuild';
  const compiler: Compiler = createRequire(import.meta.url)(location);
  void compiler.initialize({});
  return compiler;
}

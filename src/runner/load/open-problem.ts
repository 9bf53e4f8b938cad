import { dirname } from 'node:path';
import type { Source } from '../../protocol/index.js';
import { prepareParser } from '../source/code-hash.js';
import { codeHashOf, completeFingerprint, fingerprintCode } from '../store/fingerprint.js';
import { compile } from './compile.js';
import type { CompiledProblem } from './compiled-problem.js';
import type { Compiler } from './compiler.js';
import { loadAndObserve } from './observe.js';
import type { UserSources } from './user-sources.js';

export interface OpenProblem {
  /** The file's default export, yet to be checked. */
  exported: unknown;
  program: CompiledProblem;
  source: Source;
  loadMilliseconds: number;
}

/** Compiles a problem file and loads it into this process, whose working folder becomes the file's. */
export async function openProblem(
  compiler: Compiler,
  sources: UserSources,
  file: string,
): Promise<OpenProblem> {
  const { program, compiled } = await compileProblem(compiler, sources, file);
  const startedAt = performance.now();
  const { exported, observations } = await loadAndObserve(program);
  const loadMilliseconds = performance.now() - startedAt;
  const source = await completeFingerprint(compiled, program, observations);
  return { exported, program, source, loadMilliseconds };
}

/** Stops the compiler when it is done. `compiled` is the part of the source that is known without loading. */
export async function compileProblem(
  compiler: Compiler,
  sources: UserSources,
  file: string,
): Promise<{ program: CompiledProblem; compiled: Source }> {
  // The compiler works in a process of its own, so this one has the time.
  const compiling = compile(compiler, sources).finally((): Promise<void> => compiler.stop());
  const [code] = await Promise.all([compiling, prepareParser()]);
  const folder = dirname(sources.entry);
  const compiled = await fingerprintCode(folder, sources.entry, sources.inputs, sources.contents);
  return { program: { code, file, folder, codeHash: codeHashOf(compiled) }, compiled };
}

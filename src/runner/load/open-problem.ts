import { dirname } from 'node:path';
import type { Source } from '../../protocol/index.js';
import type { Program } from '../workers/messages.js';
import { compile } from './compile.js';
import type { Compiler } from './compiler.js';
import { loadProblem } from './load.js';
import type { UserSources } from './user-sources.js';

export interface OpenProblem {
  /** The file's default export, yet to be checked. */
  exported: unknown;
  program: Program;
  source: Source;
  loadMilliseconds: number;
}

/** Compiles a problem file and loads it into this process, whose working folder becomes the file's. */
export async function openProblem(
  compiler: Compiler,
  sources: UserSources,
  file: string,
): Promise<OpenProblem> {
  const code = await compile(compiler, sources);
  await compiler.stop();
  const folder = dirname(sources.entry);
  process.chdir(folder);
  const startedAt = performance.now();
  const exported = await loadProblem(code, file);
  const loadMilliseconds = performance.now() - startedAt;
  return {
    exported,
    program: { code, file, folder },
    source: sources.fingerprint as Source,
    loadMilliseconds,
  };
}

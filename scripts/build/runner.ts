import { join } from 'node:path';
import { bundle } from './bundle.js';

/** The child process, its relay thread, and the process to debug. They need nothing installed but, when asked to use it, esbuild. */
export async function buildRunner(dist: string): Promise<void> {
  await bundle({
    entryPoints: {
      child: 'src/runner/child/main.ts',
      relay: 'src/runner/child/relay.ts',
      debug: 'src/runner/debug/main.ts',
    },
    outdir: join(dist, 'runner'),
    outExtension: { '.js': '.mjs' },
  });
}

import { join } from 'node:path';
import { bundle } from './bundle.js';

/** The `ceopt` command. zod is bundled because its many files are slow to load. */
export async function buildCommand(dist: string): Promise<void> {
  await bundle({ entryPoints: ['src/cli/main.ts'], outfile: join(dist, 'cli.mjs'), external: ['commander'] });
}

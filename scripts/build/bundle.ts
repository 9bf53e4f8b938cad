import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';

export const root: string = fileURLToPath(new URL('../..', import.meta.url));

/** Writes its part of the product into the given output folder. */
export type BuildStep = (dist: string) => Promise<void>;

/** Bundles for Node as ES modules, unless `options` say otherwise. Paths are relative to the repository. */
export async function bundle(options: BuildOptions): Promise<void> {
  await build({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'warning',
    ...options,
  });
}

import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { bundle, parserFrom, root } from './bundle.js';

/** BullMQ and ioredis are CommonJS inside, and ask for Node's own modules by `require`. */
const PROVIDE_REQUIRE = `import { createRequire as createOwnRequire } from 'node:module';
const require = createOwnRequire(import.meta.url);`;

/** The processes and threads that run a problem. They need nothing installed but, when asked to use it, esbuild. */
export async function buildRunner(dist: string): Promise<void> {
  await bundle({
    entryPoints: {
      child: 'src/runner/child/main.ts',
      relay: 'src/runner/child/relay.ts',
      worker: 'src/runner/workers/main.ts',
      'parent-watch': 'src/runner/workers/parent-watch.ts',
      serve: 'src/runner/queue/serve.ts',
      debug: 'src/runner/debug/main.ts',
      'run-file': 'src/library/run-file.ts',
    },
    outdir: join(dist, 'runner'),
    outExtension: { '.js': '.mjs' },
    plugins: [parserFrom('./syntax-hash.mjs')],
  });
  await bundle({
    entryPoints: ['src/runner/source/syntax/syntax-hash.ts'],
    outfile: join(dist, 'runner/syntax-hash.mjs'),
    minify: true,
  });
  await copyWindowsAddon(join(dist, 'runner/koffi'));
}

/** Koffi's own package has a build for every system, and only these two are ever loaded. */
async function copyWindowsAddon(folder: string): Promise<void> {
  const koffi = join(root, 'node_modules/koffi');
  await cp(join(koffi, 'LICENSE.txt'), join(folder, 'LICENSE.txt'));
  for (const arch of ['x64', 'arm64'])
    await cp(join(koffi, `build/koffi/win32_${arch}/koffi.node`), join(folder, `${arch}.node`));
}

/** BullMQ and its client, in one file, so that the extension has them and nobody need install them. */
export async function buildQueue(dist: string): Promise<void> {
  await bundle({
    entryPoints: ['src/runner/queue/third-party.ts'],
    outfile: join(dist, 'runner/bullmq.mjs'),
    banner: { js: PROVIDE_REQUIRE },
    // Other back ends, and a native addon that is optional.
    external: ['pg', 'redis', 'msgpackr-extract'],
    minify: true,
    keepNames: true,
  });
}

import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PATIENTLY, problem, workspace } from '../runner/support.js';
import { builtCommand } from './support.js';

const ceopt = builtCommand();

test.skipIf(process.platform === 'win32')(
  'a suspended run is not resumed, and a killed one only once',
  async () => {
    const body = `fs.writeFileSync('begun', ''); while (!fs.existsSync('go')) Atomics.wait(pause, 0, 0, 20); return x;`;
    const setup = `import * as fs from 'node:fs'; const pause = new Int32Array(new SharedArrayBuffer(4));`;
    const folder = workspace({ 'p.ceopt.ts': problem(body, setup) });
    const paths = () => readdirSync(join(folder, 'run')).map((name) => join(folder, 'run', name));
    const first = ceopt(
      folder,
      'run',
      'p.ceopt.ts',
      '--out',
      'run',
      '--max-evaluations',
      '5',
      '--workers',
      '0',
    );
    await expect.poll(() => existsSync(join(folder, 'begun')), PATIENTLY).toBe(true);
    first.child.kill('SIGSTOP');
    for (const path of paths()) utimesSync(path, 0, 0);
    const refusal = { status: 2, stdout: '', stderr: expect.stringContaining(`process ${first.child.pid}`) };
    const contents = () => paths().map((path) => readFileSync(path, 'latin1'));
    const before = contents();
    expect(await ceopt(folder, 'resume', 'run')).toEqual(refusal);
    expect(contents()).toEqual(before);

    first.child.kill('SIGKILL');
    await first;
    const both = [ceopt(folder, 'resume', 'run'), ceopt(folder, 'resume', 'run')];
    expect((await Promise.race(both)).stderr).toContain('still running');
    writeFileSync(join(folder, 'go'), '');
    expect((await Promise.all(both)).map(({ status }) => status).sort()).toEqual([0, 2]);
    expect(paths().filter((path) => path.endsWith('.lock'))).toEqual([]);
  },
);

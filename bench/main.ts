/** Runs the named benchmarks, or the quick ones, each in a process of its own so that none warms another's code. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const QUICK = ['classic-speed', 'classic-papers'];

const available = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.ts') && file !== 'main.ts')
  .map((file) => file.slice(0, -'.ts'.length));
const [name, ...rest] = process.argv.slice(2);
if (name !== undefined && !available.includes(name)) {
  console.error(`There is no benchmark "${name}". Choose one of: ${available.join(', ')}.`);
  process.exit(2);
}
for (const chosen of name === undefined ? QUICK : [name]) {
  const file = fileURLToPath(new URL(`${chosen}.ts`, import.meta.url));
  const { status } = spawnSync(process.execPath, [...process.execArgv, file, ...rest], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

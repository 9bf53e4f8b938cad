import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** A seeded problem in a and b. With no `head`, its objective is on line 5. */
export function problem(objective: string, { head = '', fields = '', options = '' } = {}) {
  return `import { defineProblem, real } from 'ceopt';
${head}
export default defineProblem({
  variables: { a: real(-5, 5), b: real(-5, 5) },
  objective: ${objective},
  options: { method: 'classic', seed: 1, ${options} },
  ${fields}
});
`;
}

/** Its least value is `floor`, at a = 1 and b = -2. */
export function bowl(floor: number | string, head = '') {
  return problem(`({ a, b }) => ${floor} + (a - 1) ** 2 + (b + 2) ** 2`, { head });
}

/** For a problem that counts its calls, which each worker would do for itself. */
const IN_ONE_PROCESS = 'sampleSize: 100, workers: 0';

/**
 * A bowl with a floor of 3 that makes as many iterations as the file `gate` beside it allows, and then waits,
 * so that a test sets the pace whatever the machine's speed.
 */
export const GATED_BOWL = problem(
  `async ({ a, b }) => {
    const iteration = Math.ceil(++calls / 100);
    while (iteration > Number(readFileSync('gate', 'utf8'))) await new Promise((wake) => setTimeout(wake, 20));
    return 3 + (a - 1) ** 2 + (b + 2) ** 2;
  }`,
  { head: "import { readFileSync } from 'node:fs';\nlet calls = 0;", options: IN_ONE_PROCESS },
);

/** Its 250th call never returns. The best value before that is 7. */
export const HANGING = problem(
  `() => {
    if (++calls === 250) {
      writeFileSync('hanging', '');
      for (;;);
    }
    return calls === 230 ? 7 : 9 + calls;
  }`,
  { head: "import { writeFileSync } from 'node:fs';\nlet calls = 0;", options: IN_ONE_PROCESS },
);

/** Its calls are noted in the file `calls`. The first six are slow and fail, and those past `slow-gate` wait. */
export const SLOW_AND_FAILING = problem(
  `async ({ a, b }) => {
    const id = String(Math.random());
    fs.appendFileSync('calls', id + ' ');
    const call = fs.readFileSync('calls', 'utf8').split(' ').indexOf(id) + 1;
    const pause = (ms: number) => new Promise((wake) => setTimeout(wake, ms));
    await pause(call <= 6 ? 300 : 10);
    while (call > Number(fs.readFileSync('slow-gate', 'utf8'))) await pause(20);
    return call <= 6 ? NaN : 3 + (a - 1) ** 2 + (b + 2) ** 2;
  }`,
  { head: "import fs from 'node:fs';", options: 'workers: 2' },
).replace("method: 'classic', ", '');

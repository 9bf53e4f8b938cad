/** The first seed of every study. Set SEED to check the figures on fresh ones. */
export const FIRST_SEED = Number(process.env.SEED ?? 1);

export async function overSeeds<Value>(
  count: number,
  run: (seed: number) => Value | Promise<Value>,
): Promise<Value[]> {
  const values: Value[] = [];
  for (let i = 0; i < count; i++) values.push(await run(FIRST_SEED + i));
  return values;
}

/** The process's CPU time for the work, in microseconds, with the collector's and compiler's threads. */
export async function cpuTime(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

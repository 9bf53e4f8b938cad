/** How long a page's tasks take, from a browser's trace. */
export interface Task {
  name: string;
  pid: number;
  tid: number;
  args: { name?: string };
  /** Microseconds by the clock, and on the processor. */
  dur?: number;
  tdur?: number;
}

export const TRACED = { categories: ['disabled-by-default-devtools.timeline'] };

export function pageTasks(trace: Buffer): Task[] {
  const events: Task[] = JSON.parse(trace.toString()).traceEvents;
  const threads = events.filter(({ args }) => args?.name === 'CrRendererMain');
  return events.filter(
    ({ name, pid, tid }) =>
      name === 'RunTask' && threads.some((thread) => thread.pid === pid && thread.tid === tid),
  );
}

/** In milliseconds. */
export function longest(tasks: Task[], field: 'dur' | 'tdur'): number {
  return Math.round(Math.max(...tasks.map((task) => task[field] ?? 0)) / 1000);
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}

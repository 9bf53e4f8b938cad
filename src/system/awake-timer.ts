/** Above the 16 ms between the ticks of Windows' timers. */
const SHORTEST_TICK_MS = 25;
/** With the count below, keeps a late tick from using up much of a timeout. */
const LONGEST_TICK_MS = 500;
const FEWEST_TICKS = 20;

/**
 * Like `setTimeout`, but time for which this process was asleep or held up does not count. No clock can be trusted to
 * leave that out, so the time is added up in ticks, and a late tick counts as two at most. Gives a function that
 * cancels it.
 */
export function setAwakeTimeout(callback: () => void, milliseconds: number): () => void {
  const tick = Math.min(LONGEST_TICK_MS, Math.max(SHORTEST_TICK_MS, milliseconds / FEWEST_TICKS));
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isCancelled = false;

  function wait(left: number): void {
    const startedAt = performance.now();
    const onTick = (): void => {
      const stillLeft = left - Math.min(2 * tick, performance.now() - startedAt);
      if (stillLeft > 0) wait(stillLeft);
      // What has arrived meanwhile is read first.
      else (globalThis.setImmediate ?? setTimeout)(() => isCancelled || callback());
    };
    timer = setTimeout(onTick, Math.min(tick, Math.ceil(left)));
  }

  if (milliseconds < Infinity) wait(milliseconds);
  return () => {
    isCancelled = true;
    clearTimeout(timer);
  };
}

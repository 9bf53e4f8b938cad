import type { RunEvent } from '../../protocol/index.js';

/** The event, with `replace` applied to each point in it. */
export function replacePoints<Event extends RunEvent>(event: Event, replace: (x: unknown) => unknown): Event {
  function replaced<Holder extends { x?: unknown; optima?: { x?: unknown }[] }>(holder: Holder): Holder {
    const { optima } = holder;
    return {
      ...holder,
      ...('x' in holder && { x: replace(holder.x) }),
      ...(optima && { optima: optima.map(replaced) }),
    };
  }
  if (event.type === 'best') return { ...event, best: replaced(event.best) };
  if (event.type === 'evaluation') return { ...event, evaluation: replaced(event.evaluation) };
  if (event.type === 'evaluating') return { ...event, point: event.point && replaced(event.point) };
  if (event.type === 'result') return { ...event, result: replaced(event.result) };
  if (event.type !== 'failure') return event;
  const { failure, result } = event;
  return {
    ...event,
    failure: failure.x === undefined ? failure : replaced(failure),
    result: result && replaced(result),
  };
}

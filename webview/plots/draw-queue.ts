const waiting = new Set<() => void>();
const channel = new MessageChannel();

channel.port1.onmessage = (): void => {
  const [first] = waiting;
  waiting.delete(first);
  if (waiting.size > 0) channel.port2.postMessage(0);
  first();
};

/** Each drawing is a task of its own, so that many plots together never block the page. */
export function enqueue(draw: () => void): void {
  if (waiting.size === 0) channel.port2.postMessage(0);
  waiting.add(draw);
}

import { decodeJson, encodeJson } from '../json.js';
import type { Host } from './host.js';
import type { Call, Reply } from './messages.js';

type Service = (argument: unknown, signal: AbortSignal) => Promise<unknown>;

/** The host's end of the page's calls. */
export class CallServer {
  private readonly pending = new Map<number, AbortController>();

  constructor(
    private readonly host: Host,
    private readonly send: (reply: Reply) => void,
  ) {}

  receive(message: Call | { cancel: number }): void {
    if ('cancel' in message) this.pending.get(message.cancel)?.abort();
    else void this.serve(message);
  }

  /** The page has closed or reloaded, so nobody waits for the answers. */
  cancelAll(): void {
    for (const controller of this.pending.values()) controller.abort();
    this.pending.clear();
  }

  private async serve({ id, name, argument }: Call): Promise<void> {
    const controller = new AbortController();
    const reply: Reply = { replyTo: id };
    this.pending.set(id, controller);
    try {
      const service = this.host[name] as Service | undefined;
      if (!service) throw new Error('This is not available here.');
      reply.value = encodeJson(
        await service.call(this.host, argument && decodeJson(argument), controller.signal),
      );
    } catch (error) {
      reply.error = (error as Error).message;
    }
    if (controller.signal.aborted) return;
    this.pending.delete(id);
    this.send(reply);
  }
}

import type { Host } from '../src/protocol/dashboard/host.js';
import type { PageMessage, Reply } from '../src/protocol/dashboard/messages.js';
import { decodeJson, encodeJson } from '../src/protocol/json.js';

/** The page's end of its calls to the editor. */
export function remoteHost(post: (message: PageMessage) => void): {
  host: Host;
  receive(reply: Reply): void;
} {
  const waiting = new Map<number, (reply: Reply) => void>();
  let lastId = 0;

  function caller<Answer>(name: keyof Host): (argument?: unknown, signal?: AbortSignal) => Promise<Answer> {
    return async (argument?: unknown, signal?: AbortSignal): Promise<Answer> => {
      const id = ++lastId;
      signal?.throwIfAborted();
      const { value, error } = await new Promise((resolve: (reply: Reply) => void): void => {
        waiting.set(id, resolve);
        signal?.addEventListener('abort', (): void => {
          post({ cancel: id });
          resolve({ replyTo: id, error: 'Cancelled.' });
        });
        post({ id, name, argument: encodeJson(argument) });
      });
      waiting.delete(id);
      if (error !== undefined) throw new Error(error);
      return (value && decodeJson(value)) as Answer;
    };
  }

  return {
    host: {
      listRuns: caller('listRuns'),
      loadCurve: caller('loadCurve'),
      runAgain: caller('runAgain'),
      runSeed: caller('runSeed'),
      setBudget: caller('setBudget'),
      probe: caller('probe'),
      debug: caller('debug'),
      saveFile: caller('saveFile'),
      copyText: caller('copyText'),
    },
    receive: (reply: Reply): void => waiting.get(reply.replyTo)?.(reply),
  };
}

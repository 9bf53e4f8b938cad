import { Session } from 'node:inspector/promises';

const KEY = '__ceoptBreakOn';

/** Makes an attached debugger stop at the function's first line, in whichever file that is. */
export async function breakOnCall(target: unknown): Promise<void> {
  const session = new Session();
  session.connect();
  Reflect.set(globalThis, KEY, target);
  const { result } = await session.post('Runtime.evaluate', { expression: KEY });
  Reflect.deleteProperty(globalThis, KEY);
  await session.post('Debugger.enable');
  await session.post('Debugger.setBreakpointOnFunctionCall', { objectId: result.objectId });
}

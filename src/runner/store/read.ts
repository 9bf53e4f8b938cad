import type { Dirent } from 'node:fs';
import { readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { isEndType } from '../../protocol/end-types.js';
import {
  decodeJson,
  EVENTS_FILE,
  HEADER_FILE,
  NAME_FILE,
  RUN_FORMAT,
  type RunHeader,
  runHeaderSchema,
} from '../../protocol/index.js';
import { whenUnlocked } from '../../system/locked-files.js';
import { isAlive } from '../../system/process-identity.js';
import { decodeLine, type TimedEvent } from './event-lines.js';
import { readLines } from './event-log.js';
import { describeWriter, LONGEST_SILENCE_MS, lockFilesIn, type Writer, writerOf } from './lock-file.js';

export interface StoredRun {
  folder: string;
  /** The problem file's absolute path. */
  file: string;
  /** What the user has named it. */
  name?: string;
  header: RunHeader;
  /** While it is running, a sentence that names its process. */
  whyBusy?: string;
}

export interface UnreadableRun {
  folder: string;
  /** A sentence that says why. */
  fault: string;
  name?: string;
  /** `unreadable` is a fault of access, such as a lock, and says nothing of the run. */
  kind: 'damaged' | 'newer format' | 'unreadable';
}

class NewerFormatError extends Error {}

/** Never rejects. A run whose writer has died comes back as interrupted, and one whose writer is suspended as running. */
export async function readRun(folder: string): Promise<StoredRun | UnreadableRun> {
  const text = await whenUnlocked(() => readFile(join(folder, NAME_FILE), 'utf8')).catch((): string => '');
  const name = text.trim() || undefined;
  try {
    const path = join(folder, HEADER_FILE);
    const header = parseHeader(await whenUnlocked(() => readFile(path, 'utf8')));
    const run = { folder, file: resolve(folder, header.problem), name, header };
    if (header.state !== 'running') return run;
    const writer = livingWriter(folder, header, (await stat(path)).mtimeMs);
    if (!writer) header.state = 'interrupted';
    return { ...run, whyBusy: writer && describeWriter(writer) };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR')
      return { folder, name, kind: 'damaged', fault: `It has no ${HEADER_FILE}.` };
    if (error instanceof NewerFormatError) return { folder, name, kind: 'newer format', fault: message };
    return { folder, name, kind: code ? 'unreadable' : 'damaged', fault: message };
  }
}

export function parseHeader(text: string): RunHeader {
  let data: Partial<RunHeader> | null;
  try {
    data = decodeJson(text.trim()) as Partial<RunHeader> | null;
  } catch {
    throw new Error(`Its ${HEADER_FILE} is damaged: it is not JSON.`);
  }
  if (typeof data?.format === 'number' && data.format > RUN_FORMAT) {
    throw new NewerFormatError(
      `It has format ${data.format}, from a newer release. This one reads up to format ${RUN_FORMAT}: update CE Workbench.`,
    );
  }
  const parsed = runHeaderSchema.safeParse(data);
  if (parsed.success) return parsed.data;
  const field = parsed.error.issues[0].path.join('.') || 'its content';
  throw new Error(`Its ${HEADER_FILE} is damaged: ${field} is missing or wrong.`);
}

/** Nothing where the process that wrote "running" is gone. */
function livingWriter(folder: string, { pid }: RunHeader, writtenAt: number): Writer | undefined {
  const lockFiles = lockFilesIn(folder);
  if (lockFiles.length > 0) {
    const writer = writerOf(folder, lockFiles);
    return writer?.isOrphan ? undefined : writer;
  }
  // Earlier releases take no lock. A process number may be used again, so the run also has to have been heard from.
  const isHeard = Date.now() - writtenAt < LONGEST_SILENCE_MS;
  return pid !== undefined && isHeard && isAlive(pid) ? { pid } : undefined;
}

export async function listRuns(runsFolder: string): Promise<(StoredRun | UnreadableRun)[]> {
  const entries = await readdir(runsFolder, { withFileTypes: true }).catch((): Dirent[] => []);
  const runs: (StoredRun | UnreadableRun)[] = [];
  for (const entry of entries) {
    if (entry.isDirectory()) runs.push(await readRun(join(runsFolder, entry.name)));
  }
  return runs;
}

/** Gives every event that can be read, in order. Resolves to a sentence where some could not be. */
export function replayRun(
  { folder, header }: StoredRun,
  onEvent: (timed: TimedEvent) => void,
): Promise<string | undefined> {
  return replayEvents(folder, header.state !== 'running' && header.state !== 'interrupted', onEvent);
}

export async function replayEvents(
  folder: string,
  hasEnded: boolean,
  onEvent: (timed: TimedEvent) => void,
): Promise<string | undefined> {
  const damaged: number[] = [];
  let lineNumber = 0;
  let lastType: string | undefined;
  try {
    for await (const line of readLines(join(folder, EVENTS_FILE))) {
      lineNumber++;
      const timed = tryToDecode(line);
      if (timed === 'damaged') damaged.push(lineNumber);
      else if (timed) {
        lastType = timed.event.type;
        onEvent(timed);
      }
    }
  } catch (error) {
    return `Its ${EVENTS_FILE} cannot be read: ${(error as Error).message}`;
  }
  // Half a last line is what a run in progress, or one that was killed, looks like.
  if (damaged.at(-1) === lineNumber) damaged.pop();
  if (damaged.length > 0) {
    const more = damaged.length > 1 ? ` and ${damaged.length - 1} more` : '';
    return `Its ${EVENTS_FILE} is damaged at line ${damaged[0]}${more}. The rest is shown.`;
  }
  const isCutShort = hasEnded && !isEndType(lastType);
  return isCutShort ? `Its ${EVENTS_FILE} is cut short. What is left is shown.` : undefined;
}

function tryToDecode(line: string): TimedEvent | 'damaged' | undefined {
  try {
    return decodeLine(line);
  } catch {
    return 'damaged';
  }
}

/** In a file of its own, which the process that writes the run never touches. An empty name removes it. */
export function renameRun(folder: string, name: string): Promise<void> {
  const path = join(folder, NAME_FILE);
  return whenUnlocked(() => (name.trim() ? writeFile(path, `${name.trim()}\n`) : rm(path, { force: true })));
}

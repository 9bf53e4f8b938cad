import { appendFile, open } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { endings } from '../../engine/stopping/endings.js';
import type { Row, RunEvent, Start } from '../../protocol/index.js';
import { whenUnlocked } from '../../system/locked-files.js';
import { replaceFile } from '../../system/replace-file.js';
import { encodeLine, type TimedEvent } from './event-lines.js';
import type { CurvePoint } from './outline.js';
import { isCheap, rowsToKeep, scenesToKeep } from './retention.js';

/** Each of these replaces the one before it. */
const LATEST_ONLY = new Set<RunEvent['type']>(['best', 'estimating', 'portrait']);
/** In bytes. Rewriting a smaller log would save too little. */
const SMALLEST_TO_COMPACT = 1 << 20;
/** Few writes, and none whose encoding holds up the editor's thread for long. */
const CHUNK_LENGTH = 1 << 18;
/** Compacting can be left undone, so it does not wait long for a reader to let go. */
const COMPACTING_PATIENCE_MS = 200;
/** The last time has no later one to make up for it. Our own readers are done within this. */
const THINNING_PATIENCE_MS = 2000;

interface Line {
  type: RunEvent['type'];
  bytes: number;
  /** Of the line's row, where it holds one. */
  point?: CurvePoint;
}

/** A generator, so that reading begins with the first request: readline drops what nobody is waiting for. */
export async function* readLines(path: string): AsyncGenerator<string> {
  const file = await whenUnlocked(() => open(path));
  try {
    yield* createInterface({ input: file.createReadStream({ encoding: 'utf8' }), crlfDelay: Infinity });
  } finally {
    await file.close();
  }
}

/**
 * A run's events on disk, a row a line. What the run has since dropped is weeded out, so the size is bounded.
 * Events that a lock keeps out of the file stay here, and go with the next write.
 */
export class EventLog {
  readonly #path: string;
  readonly #unwritten: TimedEvent[] = [];
  #lines: Line[] = [];
  #stride = 1;
  #start: Start | undefined;
  #workerSeconds: number | undefined;
  #hasSettled = false;
  #length = 0;
  #compactAt = SMALLEST_TO_COMPACT;

  constructor(path: string) {
    this.#path = path;
  }

  add(timed: TimedEvent): void {
    for (const line of oneRowEach(timed)) this.#unwritten.push(line);
  }

  /** Appends what has been added. */
  async write(): Promise<void> {
    for (const { text, lengths } of chunksOf(this.#unwritten.slice())) {
      await whenUnlocked(() => appendFile(this.#path, text));
      this.#noteWritten(lengths);
    }
    if (this.#length > this.#compactAt) await this.compact();
  }

  /** Puts what has been added in place of an earlier log, in one step. */
  async replaceEarlier(): Promise<void> {
    const events = this.#unwritten.slice();
    let lengths: number[][] = [];
    await replaceFile(this.#path, function* (): Generator<string> {
      lengths = [];
      for (const chunk of chunksOf(events)) {
        lengths.push(chunk.lengths);
        yield chunk.text;
      }
    });
    this.#noteWritten(lengths.flat());
  }

  compact(): Promise<void> {
    return this.#keepOnly(this.#liveLines(), COMPACTING_PATIENCE_MS);
  }

  /** Compacts the log of a run that has finished, and thins it if the run was cheap. */
  finish(evaluations: number, seconds: number): Promise<void> {
    const budget = Number(this.#start?.settings.MaxFcount);
    if (!isCheap({ budget, evaluations, seconds, workerSeconds: this.#workerSeconds })) return this.compact();
    const shape = { dimension: this.#start?.labels.length ?? 0, hasSettled: this.#hasSettled };
    const live = this.#liveLines();
    const points = live.flatMap(({ point }: Line): CurvePoint | [] => point ?? []);
    const scenes = live.filter(({ type }: Line): boolean => type === 'scene');
    const kept = new Set([...rowsToKeep(points, shape), ...scenesToKeep(scenes, points.length, shape)]);
    const isKept = (line: Line): boolean =>
      line.point ? kept.has(line.point) : line.type !== 'scene' || kept.has(line);
    return this.#keepOnly(live.filter(isKept), THINNING_PATIENCE_MS);
  }

  async #keepOnly(kept: Line[], patienceMs: number): Promise<void> {
    if (kept.length < this.#lines.length) {
      const wanted = new Set(kept);
      const isWanted = this.#lines.map((line: Line): boolean => wanted.has(line));
      try {
        await replaceFile(this.#path, () => select(readLines(this.#path), isWanted), patienceMs);
        this.#length = kept.reduce((sum: number, { bytes }: Line): number => sum + bytes, 0);
        this.#lines = kept;
      } catch {
        // There may be no room for a copy, or Windows may have the file open. It is only longer than need be.
      }
    }
    this.#compactAt = Math.max(SMALLEST_TO_COMPACT, 2 * this.#length);
  }

  #noteWritten(lengths: number[]): void {
    for (const [index, { event }] of this.#unwritten.splice(0, lengths.length).entries()) {
      if (event.type === 'rows') this.#stride = event.stride;
      else if (event.type === 'start') this.#start = event.start;
      else if (event.type === 'scene') this.#workerSeconds = event.scene.workerSeconds;
      else if (event.type === 'result')
        this.#hasSettled = event.result.message.startsWith(endings.restartsSettled.text);
      const point = event.type === 'rows' ? curvePointOf(event.rows[0]) : undefined;
      this.#lines.push({ type: event.type, bytes: lengths[index], point });
      this.#length += lengths[index];
    }
  }

  #liveLines(): Line[] {
    const lastOfType = new Map<string, Line>();
    for (const line of this.#lines) lastOfType.set(line.type, line);
    return this.#lines.filter((line: Line): boolean => {
      if (lastOfType.get(line.type) === line) return true;
      if (!line.point) return !LATEST_ONLY.has(line.type);
      return (line.point.iteration - 1) % this.#stride === 0;
    });
  }
}

/** Without the vectors, which would fill the memory. */
function curvePointOf({ iteration, evaluations, phase, Fbest, ErrorC }: Row): CurvePoint {
  return { iteration, evaluations, phase, Fbest, ErrorC };
}

function oneRowEach({ event, seconds }: TimedEvent): TimedEvent[] {
  if (event.type !== 'rows') return [{ event, seconds }];
  return event.rows.map((row: Row): TimedEvent => ({ event: { ...event, rows: [row] }, seconds }));
}

function* chunksOf(events: TimedEvent[]): Generator<{ text: string; lengths: number[] }> {
  let chunk = { text: '', lengths: [] as number[] };
  for (const timed of events) {
    const line = encodeLine(timed);
    chunk.text += line;
    chunk.lengths.push(line.length);
    if (chunk.text.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = { text: '', lengths: [] };
  }
  if (chunk.lengths.length > 0) yield chunk;
}

async function* select(lines: AsyncIterable<string>, isWanted: boolean[]): AsyncGenerator<string> {
  let index = 0;
  let chunk = '';
  for await (const line of lines) {
    if (isWanted[index++]) chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

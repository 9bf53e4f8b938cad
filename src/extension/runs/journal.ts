import { createHash } from 'node:crypto';
import { appendFileSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import * as z from 'zod';
import { type RunEvent, runEventSchema } from '../../protocol/index.js';
import { encodeFrame } from '../../runner/channel.js';
import { RunRecord } from './run-record.js';

const KEPT_RUNS = 5;
const LENGTH_BYTES = 4;

const headSchema = z.object({ fileLabel: z.string() });
const entrySchema = z.object({ event: runEventSchema, seconds: z.number() });

function* frames(bytes: Buffer): Generator<unknown> {
  for (let at = 0; at < bytes.length; ) {
    const end = at + LENGTH_BYTES + bytes.readUInt32LE(at);
    yield deserialize(bytes.subarray(at + LENGTH_BYTES, end));
    at = end;
  }
}

/** Writes down the events of recent runs as they come, since a window that reloads gives no time to save. */
export class Journal {
  private hasFailed = false;

  constructor(
    private readonly folder: string,
    private readonly warn: (message: string) => void,
  ) {}

  begin({ file, view }: RunRecord): void {
    this.hasFailed = false;
    this.attempt((): void => {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(this.pathOf(file), encodeFrame({ fileLabel: view.fileLabel }));
      this.dropOldRuns();
    });
  }

  append({ file, view }: RunRecord, event: RunEvent): void {
    this.attempt((): void =>
      appendFileSync(this.pathOf(file), encodeFrame({ event, seconds: view.seconds })),
    );
  }

  markShown({ file }: RunRecord): void {
    this.attempt((): void => writeFileSync(join(this.folder, 'shown'), file));
  }

  /** The run that the dashboard last showed, as far as it can be read. */
  async readShown(): Promise<RunRecord | undefined> {
    let record: RunRecord | undefined;
    try {
      const file = await readFile(join(this.folder, 'shown'), 'utf8');
      for (const data of frames(await readFile(this.pathOf(file)))) {
        if (record) {
          const { event, seconds } = entrySchema.parse(data);
          record.apply(event, seconds);
        } else {
          record = new RunRecord(file, headSchema.parse(data).fileLabel);
        }
      }
    } catch {
      // Nothing has run here yet, or the last write was cut short.
    }
    if (record?.isActive) record.view.status = 'interrupted';
    return record;
  }

  private pathOf(file: string): string {
    return join(this.folder, `${createHash('sha256').update(file).digest('hex').slice(0, 16)}.run`);
  }

  private dropOldRuns(): void {
    const newestFirst = readdirSync(this.folder)
      .filter((name: string): boolean => name.endsWith('.run'))
      .map((name: string): string => join(this.folder, name))
      .sort((a: string, b: string): number => statSync(b).mtimeMs - statSync(a).mtimeMs);
    for (const path of newestFirst.slice(KEPT_RUNS)) rmSync(path, { force: true });
  }

  /** A full disk must not end a run. */
  private attempt(write: () => void): void {
    if (this.hasFailed) return;
    try {
      write();
    } catch (error) {
      this.hasFailed = true;
      this.warn(`This run cannot be kept for after a reload of the window: ${error}`);
    }
  }
}

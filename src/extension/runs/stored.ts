import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import { appendRows, type Row } from '../../protocol/index.js';
import { runsFolderOf } from '../../runner/store/folders.js';
import { type LoadedRun, loadRun } from '../../runner/store/load.js';
import { listRuns, readRun, type StoredRun, type UnreadableRun } from '../../runner/store/read.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { pathKey } from '../path-key.js';
import { problemLabel } from '../problems/find.js';

/** The writer renews a run's header once a second. */
const SHORTEST_PAUSE_MS = 1000;

export function newestFirst(a: StoredRun, b: StoredRun): number {
  return b.header.startedAt.localeCompare(a.header.startedAt);
}

/** A problem's stored runs, newest first. */
export async function runsOf(file: string): Promise<StoredRun[]> {
  const isOfFile = (run: StoredRun | UnreadableRun): run is StoredRun =>
    'file' in run && pathKey(run.file) === pathKey(file);
  return (await listRuns(runsFolderOf(file))).filter(isOfFile).sort(newestFirst);
}

async function load(folder: string): Promise<LoadedRun> {
  const stored = await readRun(folder);
  if ('fault' in stored) throw new Error(`The run ${basename(folder)} cannot be opened. ${stored.fault}`);
  return loadRun(stored, problemLabel(vscode.Uri.file(stored.file)));
}

/** Reads a stored run, and tells the user if part of it is lost. */
export async function openStored(folder: string): Promise<RunRecord> {
  const { record, damage } = await load(folder);
  if (damage) void vscode.window.showWarningMessage(`The run ${basename(folder)} is not whole. ${damage}`);
  return record;
}

/** Keeps the record of a run that another process writes up to date, for as long as `onChange` returns true. */
export async function follow(record: RunRecord, onChange: () => boolean): Promise<void> {
  let pause = SHORTEST_PAUSE_MS;
  while (onChange() && record.isActive) {
    await setTimeout(pause);
    const startedAt = performance.now();
    const fresh = (await load(record.folder).catch((): undefined => undefined))?.record;
    pause = Math.max(SHORTEST_PAUSE_MS, 10 * (performance.now() - startedAt));
    Object.assign(record.view, fresh?.view ?? { status: 'interrupted' });
    if (!fresh) continue;
    Object.assign(record.header, fresh.header);
    const known = record.rows.at(-1)?.iteration ?? 0;
    const news = fresh.rows.filter((row: Row): boolean => row.iteration > known);
    appendRows(record.rows, news, fresh.stride);
    record.stride = fresh.stride;
  }
}

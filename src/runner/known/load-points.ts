import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InvalidInputError } from '../../problem/errors.js';
import type { Layout } from '../../problem/layout.js';
import { EVALUATIONS_FILE, HEADER_FILE, type RunRequest, type Source } from '../../protocol/index.js';
import type { GivenRow } from '../../solve/known/given.js';
import { EvaluationLog } from '../evaluation-log/reader.js';
import { changesBetween, describeChanges } from '../store/changes.js';
import { readRun } from '../store/read.js';
import { pointsOfRun } from './run-points.js';
import { readTablePoints } from './table-points.js';

export interface LoadedPoints {
  rows: GivenRow[];
  /** Where they are from, and whether their values are used. */
  notice: string;
  /** Why the values are not used, as a clause. */
  doubt?: string;
}

/** The folder of the stored run that a path names, unless it names a table. */
export function runFolderAt(path: string): string | undefined {
  const place = [EVALUATIONS_FILE, HEADER_FILE].includes(basename(path)) ? dirname(path) : path;
  return statSync(place, { throwIfNoEntry: false })?.isDirectory() ? place : undefined;
}

/** The points that `--from` names: those of a stored run, or the rows of a table. `source` is the problem's now. */
export async function loadPoints(
  { path, isTrusted }: NonNullable<RunRequest['from']>,
  layout: Layout,
  source: Source,
): Promise<LoadedPoints> {
  try {
    const folder = runFolderAt(path);
    if (folder) return await loadRun(folder, isTrusted, source);
    const rows = readTablePoints(path, layout);
    return { rows, notice: `Starting from the ${counted(rows, 'row')} of ${basename(path)}.` };
  } catch (error) {
    throw new InvalidInputError(`The run cannot start from ${(error as Error).message}`);
  }
}

/** Every message that it throws begins with the folder. */
export async function loadRun(folder: string, isTrusted: boolean, source: Source): Promise<LoadedPoints> {
  const refusal = (reason: string): Error => new Error(`${folder}. ${reason}`);
  const stored = await readRun(folder);
  if ('fault' in stored) throw refusal(stored.fault);
  const { method, source: earlier } = stored.header;
  if (method === 'estimate') throw refusal('It is the estimate of a rare event.');
  const log = await EvaluationLog.read(folder).catch(({ message }: Error): never => {
    throw refusal(message);
  });
  const rows = (await pointsOfRun(folder, log)).filter(({ value }: GivenRow): boolean => value !== undefined);
  if (rows.length === 0) throw refusal('It holds no evaluation.');
  const changes = earlier ? changesBetween(earlier, source) : ['its source'];
  const doubt =
    changes.length > 0 ? describeChanges(changes) : log.doubt && 'its program may have answered out of turn';
  const name = stored.name ?? basename(folder);
  const opening = `Starting from the ${counted(rows, 'evaluation')} of ${name}`;
  if (!doubt) return { rows, notice: `${opening}.` };
  if (isTrusted) return { rows, notice: `${opening}, which are trusted although ${doubt}.` };
  return {
    rows: rows.map((row: GivenRow): GivenRow => ({ ...row, isStale: true })),
    notice: `The values of ${name} are not used, as ${doubt}. Its best points are evaluated again.`,
    doubt,
  };
}

function counted({ length }: unknown[], noun: string): string {
  return `${length.toLocaleString('en-US')} ${noun}${length === 1 ? '' : 's'}`;
}

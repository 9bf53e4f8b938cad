import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InvalidArgumentError } from 'commander';
import type { RunRecord } from '../../runner/store/run-record.js';
import { whenUnlockedSync } from '../../system/locked-files.js';
import { printError } from '../output/terminal.js';
import { evaluationsForReport } from './evaluations.js';
import { reportPage } from './page.js';

/** An earlier report may be replaced, but a slip such as `--report tank.ceopt.ts` must cost nothing. */
export function parseReportFile(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must name a file.');
  if (!existsSync(text)) return text;
  if (statSync(text).isDirectory()) throw new InvalidArgumentError('It is a folder, not a file.');
  if (!/\.html?$/i.test(text)) throw new InvalidArgumentError('It would replace a file that is not HTML.');
  return text;
}

/** Says why, where it cannot. */
export async function writeReport(record: RunRecord, file: string): Promise<boolean> {
  try {
    mkdirSync(dirname(file), { recursive: true });
    const page = reportPage(record, await evaluationsForReport(record));
    whenUnlockedSync(() => writeFileSync(file, page));
    return true;
  } catch (error) {
    printError(`error: The report could not be written to ${file}: ${(error as Error).message}`);
    return false;
  }
}

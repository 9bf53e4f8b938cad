import * as vscode from 'vscode';
import { formatCount } from '../../protocol/format.js';
import { readRun, type StoredRun } from '../../runner/store/read.js';
import { optionsToInherit } from '../../runner/store/resume.js';
import type { RunRecord } from '../../runner/store/run-record.js';
import { continueFrom } from './continue-from.js';
import type { Runs } from './runs.js';
import { runsOf } from './stored.js';
import { answerOf, runLabel, statusOf, withoutIcons } from './wording.js';

/** The folder of one of a problem's runs that are over. The user is asked where there are several. */
export async function pickRunToContinue(runs: Runs, file: string): Promise<string | undefined> {
  await runs.whenStored();
  const stored = (await runsOf(file)).filter(({ header }: StoredRun): boolean => header.state !== 'running');
  if (stored.length === 0)
    void vscode.window.showInformationMessage('This problem has no run to continue from.');
  if (stored.length <= 1) return stored[0]?.folder;
  const items = stored.map((run: StoredRun): vscode.QuickPickItem & { folder: string } => {
    const { headline } = run.header;
    const facts = [
      answerOf(headline),
      formatCount(headline.evaluations ?? 0, 'evaluation'),
      statusOf(run.header),
    ];
    return {
      label: withoutIcons(runLabel(run)),
      description: facts.filter(Boolean).join(' · '),
      folder: run.folder,
    };
  });
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Run to continue from' }))?.folder;
}

async function askForBudget(stored: StoredRun): Promise<Record<string, unknown> | undefined> {
  const { header } = stored;
  const made = formatCount(header.headline.evaluations ?? 0, 'evaluation');
  const text = await vscode.window.showInputBox({
    title: 'Continue from this run',
    prompt: `It made ${made}. How many new ones may be made?`,
    placeHolder: "Leave it empty for the limits in the problem's file",
    value: String(header.options.maxEvaluations ?? ''),
    validateInput: (typed: string): string | undefined =>
      typed.trim() === '' || (Number.isSafeInteger(Number(typed)) && Number(typed) > 0)
        ? undefined
        : 'Give a whole number above 0, or nothing.',
  });
  if (text === undefined) return undefined;
  const { maxEvaluations, maxIterations, maxSeconds, ...others } = optionsToInherit(stored);
  return text.trim() === '' ? others : { ...others, maxEvaluations: Number(text) };
}

/** Asks for a budget, and starts a new run from a stored one's evaluations. */
export async function continueWithBudget(runs: Runs, folder: string): Promise<RunRecord | undefined> {
  await runs.whenStored();
  const stored = await readRun(folder);
  // A run that is going to be refused needs no budget.
  const options = 'fault' in stored || !vscode.workspace.isTrusted ? {} : await askForBudget(stored);
  return options && continueFrom(runs, folder, options);
}

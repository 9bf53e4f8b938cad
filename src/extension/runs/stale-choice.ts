import * as vscode from 'vscode';
import { describeChanges } from '../../runner/store/changes.js';

const START_AGAIN = 'Start Again from the Best Points';
const TRUST = 'Trust the Values';

/** Names what has changed since a run, and asks what to make of its values. Gives nothing where the user declines. */
export async function askAboutChanges(changes: string[]): Promise<'start again' | 'trust' | undefined> {
  const choice = await vscode.window.showWarningMessage(
    `This run is out of date: ${describeChanges(changes)}.`,
    {
      modal: true,
      detail:
        'Its values may no longer be true. Starting again makes a new run, which first evaluates the best points anew. Trust the values only if the change does not affect them.',
    },
    START_AGAIN,
    TRUST,
  );
  return choice && (choice === TRUST ? 'trust' : 'start again');
}

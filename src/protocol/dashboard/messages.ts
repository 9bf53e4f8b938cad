import type { PackedRows } from '../packed-rows.js';
import type { LoggedEvaluations } from './evaluations.js';
import type { Host } from './host.js';

export interface Update {
  /** A `RunView` from `encodeJson`, less the scenes and the portrait that the page has. Absent with no run. */
  run?: string;
  /** Whether this begins another run. */
  reset: boolean;
  /** Rows that the page lacks, for `mergeRows`. */
  rows: PackedRows;
  stride: number;
}

/** News of the evaluations of the run that the last `Update` was about. */
export interface EvaluationsUpdate extends Omit<LoggedEvaluations, 'evaluations'> {
  /** How many of the page's evaluations stay, from the first on. */
  kept: number;
  /** Those that follow them, from `encodeJson`. */
  added: string;
  /** Whether more follow at once. */
  isLoading: boolean;
}

/** A call of one of the host's functions. `argument` is from `encodeJson`. */
export interface Call {
  id: number;
  name: keyof Host;
  argument?: string;
}

/** `value` is from `encodeJson`. */
export interface Reply {
  replyTo: number;
  value?: string;
  error?: string;
}

/** What the user can ask of the editor from the page. */
export type Action =
  | 'optimize'
  | 'stop'
  | 'resume'
  | 'continueFrom'
  | 'newProblem'
  | 'openProblem'
  | 'openFailure'
  | 'openOutput';

/** Bar a run's start and end, the host sends no update until the last of its kind is received, so no page is flooded. */
export type PageMessage = 'ready' | 'received' | 'receivedEvaluations' | Action | Call | { cancel: number };

export type HostMessage = Update | EvaluationsUpdate | Reply;

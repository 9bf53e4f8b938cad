import type { PackedRows } from './packed-rows.js';

export interface Update {
  /** A `RunView` from `encodeJson`. Absent while there is no run to show. */
  run?: string;
  /** Whether `rows` begin a new history. */
  reset: boolean;
  rows: PackedRows;
  stride: number;
}

/** What the user can ask of the editor from the page. */
export type Action = 'optimize' | 'stop' | 'newProblem' | 'openProblem' | 'openFailure' | 'openOutput';

/** The host sends one update after `ready` and one after each `received`, so a slow page is never flooded. */
export type PageMessage = 'ready' | 'received' | Action;

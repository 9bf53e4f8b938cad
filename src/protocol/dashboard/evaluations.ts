import type { Evaluation, EvaluationTable } from '../index.js';

/** What a host knows of a run's evaluations. */
export interface LoggedEvaluations {
  /** Those known beforehand, which have the number 0, and then the run's own in order. */
  evaluations: readonly Evaluation[];
  /** Sentences on what is missing or in doubt. */
  caveats: string[];
  /** Whether they are only points from the history of a run that has no log. */
  isFromHistory?: boolean;
}

/** The evaluations as the page has them. Any news makes another object, so what is derived from one can be kept. */
export interface Evaluations extends LoggedEvaluations {
  table: EvaluationTable;
  /** Whether more of them are on their way from the host. */
  isLoading: boolean;
}

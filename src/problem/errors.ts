/** The problem or the options are not valid. Nothing was evaluated. */
export class InvalidInputError extends Error {
  override readonly name = 'InvalidInputError';
}

/** The problem's own code threw, or gave something that is not a result. `cause` is what it threw. */
export class EvaluationError<Partial = unknown> extends Error {
  override readonly name = 'EvaluationError';
  /** The point at which it happened. */
  readonly x: unknown;
  /** The run up to then, with the best point so far; undefined where no evaluation had succeeded. */
  result: Partial | undefined;

  constructor(message: string, x: unknown, options?: ErrorOptions) {
    super(message, options);
    this.x = x;
  }
}

/** The model cannot be worked out at this point. The evaluation fails, and the search goes on. */
export class CandidateError extends Error {
  override readonly name = 'CandidateError';
}

/** The evaluation took its process down. It fails, and the search goes on. */
export class LostEvaluation extends Error {
  override readonly name = 'LostEvaluation';
}

/** The evaluation was given up for taking too long. It fails, and the search goes on. */
export class EvaluationTimeout extends Error {
  override readonly name = 'EvaluationTimeout';
}

/** Values that the run has already used may belong to other points. It ends the run, whatever `onError` says. */
export class MispairedAnswers extends Error {
  override readonly name = 'MispairedAnswers';
}

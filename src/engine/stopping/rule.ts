/** Gives a reason to stop, or none. A rule only reads: what it needs of the past is in the state that it is shown. */
export type StopRule<State, Reason> = (state: State) => Reason | undefined;

export function stopWhen<State, const Reason>(
  reason: Reason,
  holds: (state: State) => boolean,
): StopRule<State, Reason> {
  return (state) => (holds(state) ? reason : undefined);
}

/** The reason of the first rule that gives one. */
export function firstOf<State, Reason>(...rules: StopRule<State, Reason>[]): StopRule<State, Reason> {
  return (state) => {
    for (const rule of rules) {
      const reason = rule(state);
      if (reason !== undefined) return reason;
    }
    return undefined;
  };
}

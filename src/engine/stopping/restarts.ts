// When a search with no budget has looked enough, judged by where its independent restarts end.
import { serializable } from '../snapshot.js';
import { firstOf, stopWhen } from './rule.js';

/** A population has looked at far more of the landscape than one descent. Tuned on BBOB, as are the next two. */
const VOTES = { descent: 1, population: 3, round: 0 };
const LEAST = { populations: 2, restarts: 20, votes: 12, majority: 10 };
/** Evaluations without a better optimum, for reals: at least, and for each coordinate. */
const WAIT = { least: 20_000, each: 3000 };
/** The same where some variable is discrete. Tuned on generated instances. */
const DISCRETE_WAIT = { rounds: 3, each: 500 };

export type RestartKind = keyof typeof VOTES;

export class RestartRecord {
  readonly dimension: number;
  /** Multiplies the waits. */
  readonly patience: number;
  evaluations = 0;
  lastDiscoveryAt = 0;
  restarts = 0;
  populations = 0;
  fruitlessRounds = 0;
  agreeing = 0;
  dissenting = 0;

  constructor(dimension: number, patience: number) {
    this.dimension = dimension;
    this.patience = patience;
  }

  get idle(): number {
    return this.evaluations - this.lastDiscoveryAt;
  }

  /** `agrees` says whether it ended at the best point, and is undefined for a restart that got nowhere. */
  add(kind: RestartKind, agrees: boolean | undefined): void {
    this.restarts++;
    if (kind === 'population') this.populations++;
    if (kind === 'round' && this.idle > 0) this.fruitlessRounds++;
    if (agrees === true) this.agreeing += VOTES[kind];
    if (agrees === false) this.dissenting += VOTES[kind];
  }

  /** A better optimum has been found: those that agreed on the old one were wrong. */
  discover(): void {
    this.lastDiscoveryAt = this.evaluations;
    this.dissenting += this.agreeing;
    this.agreeing = this.fruitlessRounds = 0;
  }
}
serializable('RestartRecord', RestartRecord);

/** More patience is asked for where a better point is believed in, whatever the restarts agree on. */
function areAgreed({ patience, populations, restarts, agreeing, dissenting }: RestartRecord): boolean {
  const areEnough = patience <= 1 && populations >= LEAST.populations && restarts >= LEAST.restarts;
  return areEnough && agreeing >= Math.max(LEAST.votes, LEAST.majority * dissenting);
}

/** Nothing has beaten the best point in as long as it took to find. */
function areIdle({ populations, idle, lastDiscoveryAt, patience, dimension }: RestartRecord): boolean {
  const wait = patience * (WAIT.least + WAIT.each * dimension);
  return populations >= LEAST.populations && idle > Math.max(lastDiscoveryAt, wait);
}

export const continuousEnding = firstOf(
  stopWhen('restartsSettled', areAgreed),
  stopWhen('restartsSettled', areIdle),
);

/** Restarts on discrete variables seldom end at one point, so only their gains count. */
export const discreteEnding = stopWhen(
  'restartsSettled',
  ({ fruitlessRounds, idle, patience, lastDiscoveryAt, dimension }: RestartRecord) =>
    fruitlessRounds >= DISCRETE_WAIT.rounds &&
    idle >= patience * Math.max(lastDiscoveryAt, DISCRETE_WAIT.each * dimension),
);

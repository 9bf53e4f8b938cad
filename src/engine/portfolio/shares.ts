import type { Traits } from '../core/algorithm.js';
import { serializable } from '../snapshot.js';
import type { RestartRecord } from '../stopping/restarts.js';
import type { PortfolioContext } from './context.js';
import type { RunningEpisode } from './running-episode.js';
import { ENTRY_NAMES, type EntryName, entryOf } from './table.js';

/** A row's share doubles when it finds a better optimum, up to this, and fades back when it does not. Tuned on BBOB. */
const REWARD = { largest: 4, decay: 0.9 };
/** Among fillers, a running episode counts for at least this many evaluations a coordinate, about those of a short descent. */
const LEAST_LENGTH = 30;
/** Results within this share are as good as each other. A constraint's tolerance blurs them. */
const TIE = { free: 1e-9, constrained: 1e-5 };

/** In one shape, which the loop over them reads far faster. */
const SHARING_ROWS = ENTRY_NAMES.filter((name) => entryOf(name).share > 0).map((name) => {
  const { canFill = false, suits } = entryOf(name);
  return { name, canFill, suits };
});

interface Account {
  started: number;
  reward: number;
  /** Evaluations used, each divided by the share and reward at the time. */
  debt: number;
  /** The lowest feasible value of all its episodes, and of each of the last two. */
  lowest: number;
  lastTwo: number[];
}

/** Keeps score of the rows of the table, and says whose turn it is. */
export class Shares {
  private readonly context: PortfolioContext;
  private readonly restarts: RestartRecord;
  private readonly accounts: Record<string, Account> = {};

  constructor(context: PortfolioContext, restarts: RestartRecord) {
    this.context = context;
    this.restarts = restarts;
    for (const name of ENTRY_NAMES)
      this.accounts[name] = { started: 0, reward: 1, debt: 0, lowest: Infinity, lastTwo: [] };
  }

  /** Counts an episode of the row, and returns how many came before it. */
  count(name: EntryName): number {
    return this.accounts[name].started++;
  }

  /** The row that is furthest behind its share. Ties go to the first. */
  due(traits: Traits, running: RunningEpisode[], isFiller: boolean): EntryName | undefined {
    let due: EntryName | undefined;
    let least = Infinity;
    const leastLength = isFiller ? LEAST_LENGTH * traits.all : 0;
    for (const { name, canFill, suits } of SHARING_ROWS) {
      if ((isFiller && !canFill) || !suits(traits, this.context)) continue;
      let { debt } = this.accounts[name];
      for (const { name: row, evaluations } of running)
        if (row === name) debt += Math.max(evaluations, leastLength) / this.shareOf(name, traits);
      if (debt < least) [due, least] = [name, debt];
    }
    return due;
  }

  charge({ name, isCharged, found, evaluations }: RunningEpisode, isDiscovery: boolean): void {
    const account = this.accounts[name];
    const value = found.feasible ? found.value : Infinity;
    account.lowest = Math.min(account.lowest, value);
    account.lastTwo = [...account.lastTwo.slice(-1), value];
    if (!isCharged) return;
    account.reward = isDiscovery
      ? Math.min(REWARD.largest, 2 * account.reward)
      : Math.max(1, REWARD.decay * account.reward);
    // An episode that asked for nothing must not be due again at once.
    account.debt += Math.max(1, evaluations) / this.shareOf(name, this.context.traits());
  }

  private shareOf(name: string, { continuous, integers, all }: Traits): number {
    const { share, promotion, moves } = entryOf(name);
    const moved = { continuous, numeric: continuous + integers, discrete: all - continuous, all }[moves];
    const isPromoted = promotion && this.keepsUpWith(this.accounts[name], this.accounts[promotion.against]);
    const rewarded = (isPromoted ? promotion.share : share) * this.accounts[name].reward;
    return (rewarded * Math.max(1, moved)) / Math.max(1, all);
  }

  /** While all restarts agree, more of them serve only to end the run, or to find a feasible region. */
  private keepsUpWith({ lowest }: Account, { lastTwo }: Account): boolean {
    const { settings, isConstrained } = this.context;
    if (lowest === Infinity) return false;
    if (this.restarts.dissenting === 0) return settings.isOpenEnded || isConstrained;
    const rival = Math.max(...lastTwo);
    return lowest <= rival + TIE[isConstrained ? 'constrained' : 'free'] * Math.abs(rival);
  }
}
serializable('Shares', Shares);

// After D. Kroese et al., "The Cross-Entropy Method for Continuous Multi-Extremal Optimization" (2006), Example 3.2.
import type { Progress } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { bestOf } from '../../core/elite-stages.js';
import { Elites } from '../../core/elites.js';
import type { Inspection } from '../../core/inspection.js';
import type { Limits, Method, Optimum } from '../../core/method.js';
import { realAxes } from '../../core/space/axis.js';
import { ScaledBox, UNIFORM_SPREAD } from '../../core/space/scaled-box.js';
import type { Space } from '../../core/space/space.js';
import { varianceOf } from '../../core/statistics.js';
import { power } from '../../math/power.js';
import { medianInPlace } from '../../math/select.js';
import { distance, largestMagnitude } from '../../math/vector.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { normalMixtureEnding } from '../../stopping/convergence.js';
import type { Ending } from '../../stopping/endings.js';
import { Archive } from './archive.js';
import { Component } from './component.js';
import { chooseSeeds } from './seeds.js';
import { type MixtureSettings, MOST_OPTIMA } from './settings.js';

/** Points nearer than this share of every range are one optimum. By judgement. */
const SAME_OPTIMUM = { exact: 1e-4, noisy: 0.02 };
const SURVEY = { first: 100, largest: 800 }; // Points. By judgement.

/** Finds many optima of real variables. Each round surveys the bounds, and starts a component in each likely basin. */
export class NormalMixture implements Method {
  phase = 'survey';
  private readonly box: ScaledBox;
  private readonly settings: MixtureSettings;
  private readonly random: Random;
  private readonly archive: Archive;
  private readonly survey: Batch;
  private readonly elites: Elites;
  private readonly samePlace: number;
  private components: Component[] = [];
  /** Whose points make up the batch, in order. */
  private trials: Batch[] = [];
  private known: Batch | undefined = undefined;
  private round = 0;
  private lastNew = { round: 0, discoveries: 0 };
  private lastBetter = { round: 0, value: Infinity };

  constructor(space: Space, settings: MixtureSettings, random: Random) {
    this.box = new ScaledBox(realAxes(space), space.dimension);
    this.settings = settings;
    this.random = random;
    this.samePlace = SAME_OPTIMUM[settings.isNoisy ? 'noisy' : 'exact'];
    this.archive = new Archive(this.box.size, this.samePlace, settings.constraintTolerance);
    this.survey = new Batch(this.box.size);
    this.elites = new Elites(new Batch(space.dimension));
  }

  private get isBetweenRounds(): boolean {
    return this.components.length === 0 && !this.archive.isBusy;
  }

  ask(batch: Batch): void {
    this.phase = this.isBetweenRounds ? 'survey' : `round ${this.round}`;
    if (this.isBetweenRounds) this.trials = [this.drawSurvey()];
    else {
      for (const { cmaEs, trial } of this.components) cmaEs.ask(trial);
      this.archive.ask();
      this.trials = [...this.components.map(({ trial }) => trial), this.archive.trial];
    }
    batch.reset(this.trials.reduce((sum, { size }) => sum + size, 0));
    let row = 0;
    for (const trial of this.trials)
      for (let i = 0; i < trial.size; i++) this.box.expand(trial, i, batch, row++);
  }

  tell(batch: Batch): Elites | undefined {
    let row = 0;
    for (const trial of this.trials) {
      trial.copyResults(batch, row);
      row += trial.size;
    }
    if (this.trials[0] === this.survey) this.startRound();
    else this.advanceRound();
    this.elites.select(batch, batch.values, Math.ceil(this.settings.eliteFraction * batch.size));
    return this.elites.count > 0 ? this.elites : undefined;
  }

  /** Known points join the next survey or, where they are enough, stand in for the first. */
  learn(known: Batch): void {
    const { box, survey, settings } = this;
    this.known = box.reduceAll(bestOf(known, SURVEY.largest, settings.constraintTolerance));
    if (this.round > 0 || this.known.size < SURVEY.first / 2 || box.isStartGiven) return;
    survey.reset(0);
    this.startRound();
  }

  /** The component with the best point. */
  describe(mean: Float64Array, sigma: Float64Array): void {
    const { box } = this;
    const leader = this.components[0]?.cmaEs;
    const centre = leader?.centre ?? this.archive.optima[0]?.point ?? box.start;
    box.describe(centre, leader?.spread ?? box.spreads(UNIFORM_SPREAD), mean, sigma);
  }

  inspect(): Inspection[] {
    const components = this.components.map(({ cmaEs }) => {
      const { mean, sigma } = this.inOwnUnits(cmaEs.centre, cmaEs.spread);
      return { weight: 1 / this.components.length, mean: Array.from(mean), sigma: Array.from(sigma) };
    });
    return [{ kind: 'mixture', offset: 0, components }];
  }

  contrast(): number {
    const variances = Float64Array.from(this.components, ({ trial }) => varianceOf(trial)).filter(
      Number.isFinite,
    );
    return medianInPlace(variances, variances.length);
  }

  optima({ best }: Progress): Optimum[] {
    const { archive, box, settings } = this;
    // Under noise a component narrows only as fast as the samples grow, so it may never finish.
    const running = settings.isNoisy
      ? this.components
          .filter((component) => this.isNarrow(component))
          .flatMap((component) => this.optimumOf(component) ?? [])
      : [];
    const found = [...archive.optima, ...running];
    const leader =
      best.feasible && !settings.isNoisy ? [{ point: box.reduce(best.point), value: best.value }] : [];
    // The best point stands for the nearest optimum that is as good, on whose plateau it may lie.
    const away = ({ point }: Optimum): number => distance(point, leader[0].point);
    const tied = found.filter(({ value }) => leader.length > 0 && value <= best.value);
    const [twin] = tied.sort((a, b) => away(a) - away(b));
    const distinct = [...leader, ...found.filter((optimum) => optimum !== twin)].filter(
      ({ point }, i, all) => !all.slice(0, i).some((other) => archive.isSamePlace(other.point, point)),
    );
    return distinct.slice(0, MOST_OPTIMA).map((optimum) => ({
      point: optimum === leader[0] ? best.point : this.inOwnUnits(optimum.point, optimum.point).mean,
      value: optimum.value,
    }));
  }

  extend({ isOpenEnded }: Limits): void {
    this.settings.isOpenEnded = isOpenEnded;
  }

  ending(): Ending | undefined {
    if (!this.settings.isOpenEnded || !this.isBetweenRounds) return undefined;
    const { round, lastNew, lastBetter } = this;
    return normalMixtureEnding({
      roundsSinceNew: round - lastNew.round,
      roundsSinceBetter: round - lastBetter.round,
    });
  }

  private drawSurvey(): Batch {
    const { box, survey, random, round } = this;
    const size = box.size > 50 ? SURVEY.first : Math.min(SURVEY.largest, SURVEY.first * (1 + round));
    survey.reset(Math.max(size, 4 * this.settings.components));
    for (let i = 0; i < survey.size; i++) {
      const reach = power(30, random.uniform());
      for (let j = 0; j < box.size; j++)
        survey.points[i * box.size + j] = box.draw(j, random, box.start[j], reach);
    }
    if (round === 0) survey.points.set(box.start);
    return survey;
  }

  private startRound(): void {
    const { box, survey, settings, random } = this;
    for (let i = 0; this.known && i < this.known.size; i++) survey.append(this.known, i);
    this.known = undefined;
    const optima = this.archive.optima.map(({ point }) => point);
    const seeds = chooseSeeds(survey, optima, settings.components, this.round % 2 === 0 ? 0.4 : 1);
    this.components = seeds.map(
      (seed) => new Component(box, seed, settings, survey.constraintCount > 0, random),
    );
    if (seeds.length > 0) this.round++;
  }

  private advanceRound(): void {
    const { archive, round } = this;
    archive.learn();
    for (const component of this.components) component.learn();
    const running: Component[] = [];
    const ranked = this.components
      .filter(({ best }) => best.exists)
      .sort((a, b) => b.best.compare(a.best.value, a.best.violation));
    for (const component of ranked) {
      const optimum = component.cmaEs.ending() ? this.optimumOf(component) : undefined;
      if (optimum) archive.offer(optimum);
      if (!component.cmaEs.ending() && !this.isRedundant(component, running)) running.push(component);
    }
    this.components = running;
    if (archive.discoveries > this.lastNew.discoveries)
      this.lastNew = { round, discoveries: archive.discoveries };
    const value = archive.optima[0]?.value;
    if (value + 1e-9 * Math.abs(value) < this.lastBetter.value) this.lastBetter = { round, value };
  }

  private optimumOf(component: Component): Optimum | undefined {
    const { best, cmaEs } = component;
    if (!best.feasible) return undefined;
    if (this.settings.isNoisy)
      return { point: best.held.constraintCount > 0 ? best.point : cmaEs.centre, value: best.value };
    // With constraints a component may give up while still wide, and its best point is then no optimum.
    if (best.held.constraintCount > 0 && !this.isNarrow(component)) return undefined;
    // Otherwise its best point was a stray draw in another basin.
    return component.covers(best.point, 10 * this.samePlace)
      ? { point: best.point, value: best.value }
      : undefined;
  }

  private isNarrow({ cmaEs, age }: Component): boolean {
    return age >= 5 && largestMagnitude(cmaEs.spread) < this.samePlace;
  }

  /** Whether it has closed in on an optimum that is known, or that a better component has. */
  private isRedundant(component: Component, better: Component[]): boolean {
    if (!this.isNarrow(component)) return false;
    const isHere = (point: Float64Array): boolean => component.covers(point, this.samePlace);
    return (
      better.some((other) => this.isNarrow(other) && isHere(other.cmaEs.centre)) ||
      this.archive.optima.some(({ point, value }) => isHere(point) && value <= component.best.value)
    );
  }

  private inOwnUnits(
    centre: Float64Array,
    spread: Float64Array,
  ): { mean: Float64Array; sigma: Float64Array } {
    const mean = new Float64Array(this.box.template.length);
    const sigma = new Float64Array(mean.length);
    this.box.describe(centre, spread, mean, sigma);
    return { mean, sigma };
  }
}
serializable('NormalMixture', NormalMixture);

export interface MixtureSettings {
  /** The most components at a time. */
  components: number;
  /** Over all components. */
  sampleSize: number;
  eliteFraction: number;
  constraintTolerance: number;
  /** True where no budget is given, so that it has to stop by itself. */
  isOpenEnded: boolean;
  isNoisy: boolean;
}

/** A rugged landscape has optima without number. Only the best are kept. */
export const MOST_OPTIMA = 100;

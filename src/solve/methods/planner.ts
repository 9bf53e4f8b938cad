import type { Method } from '../../engine/core/method.js';
import type { Space } from '../../engine/core/space/space.js';
import type { Random } from '../../engine/random/random.js';
import type { Options } from '../../problem/options.js';
import type { CEstrSettings } from '../result.js';

export interface MethodRequest {
  space: Space;
  options: Options;
  constraintTolerance: number;
  random: Random;
  isNoisy: boolean;
  /** Set where `maxEvaluations` is only the default of a noisy problem. */
  isBudgetAssumed?: boolean;
}

export interface MethodPlan {
  method: Method;
  /** The method's own settings, with their defaults filled in. */
  reported: Pick<CEstrSettings, 'Nsamp' | 'EliteFactor' | 'MaxIter'> & Partial<CEstrSettings>;
}

import { BfgsSqp } from '../../algorithms/bfgs-sqp/bfgs-sqp.js';
import type { Algorithm } from '../../core/algorithm.js';
import { serializable } from '../../snapshot.js';
import { Limited } from '../../wrappers/limited.js';
import type { PortfolioContext } from '../context.js';
import type { Episode, StepResult } from '../episode.js';
import { ModelSearch } from '../model-based/model-search.js';
import type { Modeller } from '../model-based/modeller.js';
import { descendFrom, REACH } from './descents.js';

/**
 * In evaluations for each variable, and one more: when the models pause for a descent, and how many must be left for it.
 * In a narrow valley differences find the last digits far sooner than they do. Tuned on BBOB.
 */
const DESCENT = { after: 12, needs: 18 };

/** The model-based search, with a descent part of the way through. What follows begins from their evaluations. */
export class ModelEpisode implements Episode {
  private readonly context: PortfolioContext;
  private readonly modeller: Modeller;
  private readonly search: ModelSearch;
  private stage: 'before descent' | 'descent' | 'rest' = 'rest';

  constructor(context: PortfolioContext) {
    this.context = context;
    this.modeller = context.modeller as Modeller;
    this.search = new ModelSearch(context, this.modeller);
  }

  next(last?: StepResult): Algorithm | undefined {
    const { context, search, modeller } = this;
    if (!last) return this.first();
    const goesOn = context.isModelBased && (this.stage === 'descent' || last.ending === 'spent');
    if (this.stage === 'before descent' && goesOn && context.best.exists && BfgsSqp.suits(context.traits())) {
      this.stage = 'descent';
      return descendFrom(context, context.best.held, REACH.polish);
    }
    this.stage = 'rest';
    if (goesOn || !context.best.exists) return search;
    context.known = modeller.archive.points;
    return undefined;
  }

  private first(): Algorithm {
    const { context, search } = this;
    const size = this.modeller.variables + 1;
    const length = DESCENT.after * size;
    if (
      context.left < length + DESCENT.needs * size ||
      context.settings.isOpenEnded ||
      context.batching.width > 1
    )
      return search;
    this.stage = 'before descent';
    return new Limited(search, length);
  }
}
serializable('ModelEpisode', ModelEpisode);

import type { Algorithm } from '../../core/algorithm.js';
import { serializable } from '../../snapshot.js';
import type { PortfolioContext } from '../context.js';
import type { Episode, StepResult } from '../episode.js';
import { ModelSearch } from '../model-based/model-search.js';
import type { Modeller } from '../model-based/modeller.js';

/** The model-based search. The sampling that follows it begins from its evaluations. */
export class ModelEpisode implements Episode {
  private readonly context: PortfolioContext;

  constructor(context: PortfolioContext) {
    this.context = context;
  }

  next(last?: StepResult): Algorithm | undefined {
    const { context } = this;
    const modeller = context.modeller as Modeller;
    if (!last) return new ModelSearch(context, modeller);
    context.known = modeller.archive.points;
    return undefined;
  }
}
serializable('ModelEpisode', ModelEpisode);

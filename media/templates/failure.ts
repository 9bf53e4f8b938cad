// Estimates the small probability that random loads exceed a random strength.
import { defineRareEvent, normal } from 'ceopt';

export default defineRareEvent({
  name: 'Overloaded beam',
  // Independent inputs. There are also exponential, uniform and bernoulli.
  inputs: { strength: normal(100, 8), deadLoad: normal(30, 1), liveLoad: normal(25, 4) },
  performance: ({ strength, deadLoad, liveLoad }) => (deadLoad + liveLoad) / strength,
  level: 1, // asks for P(performance ≥ 1)
});

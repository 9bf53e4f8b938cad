// Any of 24 standard test functions of two variables, from Ackley to Zakharov.
// From Cunha Jr, Issa, Basilio and Telles Ribeiro (2024), example 3.
// Several have their minimum in the middle of the box, where a search starts: move `start` to test those.
import { defineProblem, real } from 'ceopt';
import { planeFunctions } from './plane-functions.js';

const name = 'Eggholder'; // its minimum, −959.640663, lies on a bound

const chosen = planeFunctions.find((candidate) => candidate.name === name);
if (!chosen) throw new Error(`Choose one of: ${planeFunctions.map((each) => each.name).join(', ')}.`);

export default defineProblem({
  name,
  variables: real(chosen.lower, chosen.upper),
  objective: chosen.objective,
});

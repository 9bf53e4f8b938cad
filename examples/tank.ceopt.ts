// The closed cylinder with the least sheet metal that holds 10 m³.
import { defineProblem, real } from 'ceopt';

export default defineProblem({
  name: 'Cheapest tank',
  variables: { radius: real(0.1, 5), height: real(0.1, 10) },
  objective: ({ radius, height }) => 2 * Math.PI * radius * (radius + height),
  inequalities: ({ radius, height }) => [10 - Math.PI * radius ** 2 * height], // each ≤ 0
});

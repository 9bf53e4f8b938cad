// The shortest round trip where the way there and the way back differ: an asymmetric travelling salesman.
// From Fu, Hu and Marcus (2006), table II. The data is generated: 30 places on a map, with one-way detours.
import { defineProblem, type Problem, tour, type Variable } from 'ceopt';
import { readTsplib, type Tsplib } from 'ceopt/toolkit';

export function salesman({ size, distances, coordinates }: Tsplib): Problem<Variable<number[]>> {
  return defineProblem({
    name: 'Asymmetric travelling salesman',
    variables: tour(size, { cost: distances }), // a hint that short steps are likely to be good
    objective: (route) => route.reduce((sum, city, i) => sum + distances[city][route[(i + 1) % size]], 0),
    plot(route) {
      if (!coordinates) {
        const legs = route.map((city, i) => [city, route[(i + 1) % size]]);
        return { bars: legs.map(([from, to]) => ({ label: `${from} → ${to}`, value: distances[from][to] })) };
      }
      const stops = [...route, route[0]].map((city) => coordinates[city]);
      const path = { x: stops.map(([x]) => x), y: stops.map(([, y]) => y) };
      return { equalAxes: true, lines: [path], points: [path] };
    },
  });
}

export default salesman(readTsplib(new URL('places.atsp', import.meta.url)));

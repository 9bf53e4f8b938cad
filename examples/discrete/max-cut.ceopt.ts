// Splits a graph's vertices in two so that the edges between the sides weigh the most.
// From Kroese and Rubinstein's slides, "The Cross-Entropy Method for Mathematical Programming".
// The graph is generated: two hidden sides of 25, with edges of 1 between them and lighter ones within.
import { binary, defineProblem, type Problem, type Variable } from 'ceopt';
import { type Graph, readEdgeList } from 'ceopt/toolkit';

export function maxCut({ vertices, edges }: Graph): Problem<Variable<number[]>> {
  return defineProblem({
    name: 'Maximum cut',
    variables: binary(vertices),
    sense: 'maximize',
    objective(side) {
      let cut = 0;
      for (const edge of edges) cut += (side[edge[0]] ^ side[edge[1]]) * edge[2]; // from, to, weight
      return cut;
    },
  });
}

export default maxCut(readEdgeList(new URL('graph.txt', import.meta.url))); // the maximum is 625

import { LARGEST_COUNT, Scanner } from './scanner.js';
import type { TextSource } from './text.js';

export interface Graph {
  /** How many vertices there are. */
  vertices: number;
  /** Vertices count from 0 here, and from 1 in the file. */
  edges: [from: number, to: number, weight: number][];
}

/** Reads a line "VERTICES EDGES" and then a line "FROM TO WEIGHT" for each edge. Without weights, all are 1. */
export function readEdgeList(source: TextSource): Graph {
  const scanner = new Scanner(source);
  const header = nextLine(scanner);
  const counts = header?.split(/\s+/);
  if (counts?.length !== 2) throw scanner.unexpected(header, 'the line "VERTICES EDGES"');
  const vertices = scanner.toWhole(counts[0], 'the number of vertices', 1, LARGEST_COUNT);
  const count = scanner.toWhole(counts[1], 'the number of edges', 0, LARGEST_COUNT);
  const edges: Graph['edges'] = [];
  const vertex = (word: string): number => scanner.toWhole(word, 'a vertex', 1, vertices) - 1;
  let width: number | undefined;
  while (edges.length < count) {
    const line = nextLine(scanner);
    const words = line?.split(/\s+/) ?? [];
    width ??= words.length === 2 ? 2 : 3;
    if (words.length !== width) {
      throw scanner.unexpected(
        line,
        `edge ${edges.length + 1} of ${count}, as "FROM TO${width === 3 ? ' WEIGHT' : ''}"`,
      );
    }
    edges.push([
      vertex(words[0]),
      vertex(words[1]),
      width === 3 ? scanner.toNumber(words[2], 'a weight') : 1,
    ]);
  }
  const rest = nextLine(scanner);
  if (rest !== undefined) throw scanner.unexpected(rest, `the end, after ${count} edges`);
  return { vertices, edges };
}

function nextLine(scanner: Scanner): string | undefined {
  while (/^[#%]/.test(scanner.peek() ?? '')) scanner.line();
  return scanner.line();
}

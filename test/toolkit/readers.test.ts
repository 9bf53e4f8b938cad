import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readCnf, readEdgeList, readKnapsack, readTsplib } from '../../src/toolkit/index.js';

const bytes = (text: string): Buffer => Buffer.from(text);
const explicit = (format: string, weights: string): string =>
  `NAME : façade\nTYPE: TSP (a note)\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${weights}\nEOF\n`;
const located = (type: string, cities: string): string =>
  `DIMENSION: 2\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION\n${cities}\n`;
const distances = [
  [0, 1, 2, 3],
  [1, 0, 4, 5],
  [2, 4, 0, 6],
  [3, 5, 6, 0],
];

const samples = [
  {
    read: readTsplib,
    text: explicit('UPPER_ROW', '1 2 3\n4 5\n6'),
    expected: { name: 'façade', size: 4, distances },
  },
  {
    read: readCnf,
    text: 'c é\np cnf 3  2 \n 1 -3 0\n2\n3 0\n%\n0\n',
    expected: {
      variables: 3,
      clauses: [
        [1, -3],
        [2, 3],
      ],
    },
  },
  {
    read: readKnapsack,
    text: '2 3\n7 8 9\n10\t11\n1 2 3\n4 5 6\n17\nfirst 1\n',
    expected: {
      profits: [7, 8, 9],
      capacities: [10, 11],
      weights: [
        [1, 2, 3],
        [4, 5, 6],
      ],
      optimum: 17,
    },
  },
  {
    read: readEdgeList,
    text: '# é\n3 2 \n1 2 -1.5\n3 2 1\n',
    expected: {
      vertices: 3,
      edges: [
        [0, 1, -1.5],
        [2, 1, 1],
      ],
    },
  },
];

describe.each(samples)('$read.name', ({ read, text, expected }) => {
  it('reads the same however the file was saved', () => {
    const encodings = [
      (saved: string) => bytes(saved),
      (saved: string) => bytes(`\uFEFF${saved}`),
      (saved: string) => Buffer.from(saved, 'latin1'),
      (saved: string) => Buffer.from(saved, 'utf16le'),
      (saved: string) => Buffer.from(`\uFEFF${saved}`, 'utf16le'),
      (saved: string) => Buffer.from(`\uFEFF${saved}`, 'utf16le').swap16(),
    ];
    for (const encode of encodings) {
      for (const ending of ['\n', '\r\n', '\r', ' \t\n\n  '])
        expect(read(encode(text.replaceAll('\n', ending)))).toEqual(expected);
    }
  });

  it('gives a result or names a line, whatever is done to the file', () => {
    const inserted = fc.constantFrom('', '\n', '-', '0', '1e999', '99999999', 'x', ':', ' 7 ');
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(30), inserted, (at, cut, insert) => {
        let outcome: string;
        try {
          outcome = JSON.stringify(read(bytes(text.slice(0, at) + insert + text.slice(at + cut))));
        } catch (error) {
          outcome = (error as Error).message;
        }
        expect(outcome).toMatch(/^The data, line \d+: |^\{(?!.*null)/);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

it.each([
  ['FULL_MATRIX', '99 1 2 3 1 99 4\n5 2 4 99 6 3 5 6 99'],
  ['LOWER_ROW', '1 2 4 3 5 6'],
  ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
  ['LOWER_DIAG_ROW', '0 1 0 2 4 0 3 5 6 0'],
  ['UPPER_COL', '1 2 4 3 5 6'],
  ['LOWER_COL', '1 2 3 4 5 6'],
  ['UPPER_DIAG_COL', '0 1 0 2 4 0 3 5 6 0'],
  ['LOWER_DIAG_COL', '0 1 2 3 0 4 5 0 6 0'],
])('reads a matrix given as %s', (format, weights) => {
  expect(readTsplib(bytes(explicit(format, weights))).distances).toEqual(distances);
});

it.each([
  ['EUC_2D', '2 1 1\n1 0 0', 1],
  ['CEIL_2D', '1 0 0\n2 1 1', 2],
  ['MAN_2D', '1 0 0\n2 3 -4', 7],
  ['MAX_3D', '1 0 0 0\n2 3 -4 1', 4],
  ['EUC_3D', '1 0 0 0\n2 2 3 6', 7],
  ['ATT', '1 0 0\n2 3e1 40', 16],
  ['GEO', '1 0 0\n2 0 1.30', 167],
])('measures by %s', (type, cities, distance) => {
  expect(readTsplib(bytes(located(type, cities))).distances).toEqual([
    [0, distance],
    [distance, 0],
  ]);
});

it.each([
  [
    readTsplib,
    explicit('UPPER_ROW', '1 2 3\n4'),
    'line 9: expected the weights of row 2 of 4, but found "EOF"',
  ],
  [readTsplib, explicit('UPPER_ROW', '1 2 3 4 5 6\n7'), 'line 8: expected a section or EOF, after 4 cities'],
  [
    readTsplib,
    'NAME: big\nDIMENSION: 2000000000',
    'line 2: expected DIMENSION, a whole number from 1 to 5000',
  ],
  [readTsplib, located('EUC_2D', '1 0 0\n1 1 1'), 'line 5: city 1 is listed twice'],
  [readTsplib, located('EUC_2D', '1 0 0\n2 1,5 1'), 'line 5: expected a coordinate, but found "1,5"'],
  [readTsplib, 'TYPE: CVRP', 'line 1: expected TYPE to be one of TSP, ATSP'],
  [readCnf, 'p cnf 2 99999999\n1 2 0\n1', 'line 3: the file ends early: expected a literal of clause 2'],
  [readCnf, 'p cnf 2 1\n1 3 0', 'from -2 to 2, but found "3"'],
  [readKnapsack, '99999999 99999999\n1 2', 'line 2: the file ends early'],
  [readKnapsack, '1 2\n1 2\n3\n1 1\n3\n1 2', 'line 6: expected a name or the end'],
  [readEdgeList, '3 2\n1 2 1\n2 3', 'line 3: expected edge 2 of 2, as "FROM TO WEIGHT"'],
  [readEdgeList, '3 1\n0 1', 'line 2: expected a vertex, a whole number from 1 to 3'],
  [readEdgeList, '', 'line 1: the file ends early'],
])('names the line and the cause of fault %#', (read, text, message) => {
  expect(() => read(bytes(text))).toThrow(message);
});

it('says what is wrong with a source', () => {
  expect(() => readCnf('absent.cnf')).toThrow('absent.cnf: there is no such file');
  expect(() => readCnf(new URL('.', import.meta.url))).toThrow('not a file');
  expect(() => readCnf('p cnf 1 1\n1 0')).toThrow('Buffer.from(text)');
  expect(() => readCnf(gzipSync('p cnf 1 0'))).toThrow('gzip');
});

import { expect, test } from 'vitest';
import { descentEnding, StepRecord } from '../../../src/engine/stopping/descent.js';
import {
  GenerationRecord,
  generationsEnding,
  spreadEnding,
} from '../../../src/engine/stopping/generations.js';
import { continuousEnding, discreteEnding, RestartRecord } from '../../../src/engine/stopping/restarts.js';
import { firstOf, stopWhen } from '../../../src/engine/stopping/rule.js';

test('rules compose, and the first that holds gives the reason', () => {
  const rule = firstOf(
    stopWhen('large', (n) => n > 10),
    firstOf(stopWhen('even', (n) => n % 2 === 0)),
  );
  expect([12, 4, 3].map(rule)).toEqual(['large', 'even', undefined]);
});

test('a descent is given up only when its gains cannot close the gap', () => {
  const after = (gap) => {
    const record = new StepRecord(2);
    for (let step = 0; step < 3; step++) record.add(1, 0.1, gap);
    return descentEnding(record);
  };
  expect([10, 1000].map(after)).toEqual([undefined, 'behind']);
});

test('equal values end a population, but not under noise', () => {
  const record = new GenerationRecord(2, 6);
  record.add(5, 5);
  expect(generationsEnding(record)).toBeUndefined();
  record.add(5, 5);
  record.add(5, 5);
  expect([generationsEnding(record), spreadEnding(record)]).toEqual(['converged', undefined]);
});

test('restarts that agree end a run, until one of them finds a better optimum', () => {
  const record = new RestartRecord(2, 1);
  for (let i = 0; i < 20; i++) record.add('descent', true);
  expect(continuousEnding(record)).toBeUndefined();
  for (let i = 0; i < 2; i++) record.add('population', true);
  expect(continuousEnding(record)).toBe('restartsSettled');
  record.discover();
  expect(continuousEnding(record)).toBeUndefined();
  record.evaluations = 100_000;
  expect(continuousEnding(record)).toBe('restartsSettled');
});

test('a discrete search needs both fruitless rounds and a wait', () => {
  const after = (rounds, evaluations) => {
    const record = Object.assign(new RestartRecord(4, 1), { evaluations });
    for (let i = 0; i < rounds; i++) record.add('round', false);
    return discreteEnding(record);
  };
  expect([after(2, 9000), after(9, 900), after(3, 9000)]).toEqual([undefined, undefined, 'restartsSettled']);
});

import { expect, test } from 'vitest';
import { RowRing } from '../../../src/runner/child/row-ring.js';

const numbersFrom = (first: number, length: number) => Float64Array.from({ length }, (_, at) => first + at);

test('numbers come out as they went in, lap after lap, and a full ring refuses more', () => {
  const writer = new RowRing();
  const reader = new RowRing(writer.memory);
  for (let lap = 0; lap < 5; lap++) {
    const [first, second] = [numbersFrom(lap, 100_001), numbersFrom(-lap, 100_001)];
    expect(writer.write(first)).toBe(true);
    const between = writer.end;
    expect(writer.write(second)).toBe(true);
    expect(writer.write(first)).toBe(false);
    expect(reader.read(between)?.every((value, at) => value === first[at])).toBe(true);
    expect(reader.read(reader.end)?.every((value, at) => value === second[at])).toBe(true);
    expect(reader.read(between)).toBeUndefined();
  }
});

test('rows are announced once each time that the reader has looked', () => {
  const writer = new RowRing();
  writer.write(numbersFrom(0, 3));
  expect([writer.needsAnnouncing(), writer.needsAnnouncing()]).toEqual([true, false]);
  expect(new RowRing(writer.memory).listen()).toBe(3);
  expect(writer.needsAnnouncing()).toBe(true);
});

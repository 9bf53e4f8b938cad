import * as z from 'zod';
import { nearestName } from '../problem/nearest.js';
import { show } from '../problem/show.js';
import { booleanRule, choiceRule, countRule, rule, validate } from '../problem/validate.js';
import { findLayout } from './table/detect.js';
import { lineError, type TableLayout } from './table/layout.js';
import { columnReader } from './table/numbers.js';
import type { TableOptions } from './table/options.js';
import { readText, type TextSource } from './text.js';

/** A column is chosen by its name or by its place, counted from 0. */
export interface Table {
  /** Empty where the file has no header. */
  names: string[];
  column(column: string | number): number[];
  /** The chosen columns, or all of them, a row at a time. */
  rows(...columns: (string | number)[]): number[][];
  /** A column of labels. */
  text(column: string | number): string[];
}

const schema = z.strictObject({
  separator: rule('one character', (value) => typeof value === 'string' && value.length === 1).optional(),
  decimal: choiceRule(['.', ',']).optional(),
  header: booleanRule.optional(),
  firstLine: countRule.optional(),
  lastLine: countRule.optional(),
  missing: rule('a number', (value) => typeof value === 'number').optional(),
  encoding: rule('the name of an encoding', (value) => typeof value === 'string').optional(),
});
const aliases = { delimiter: 'separator', sep: 'separator', skip: 'firstLine', skipRows: 'firstLine' };

/** Reads measurements from CSV, TSV or space-separated text, and works out how they were saved. */
export function readTable(source: TextSource, options: TableOptions = {}): Table {
  validate(schema, options, { title: 'readTable', keyWord: 'option', aliases });
  const layout = findLayout(readText(source, options.encoding), options);
  if (layout.fault) throw lineError(layout.file, ...layout.fault);
  const read = columnReader(layout, options);
  const column = (chosen: string | number): number[] => read(placeOf(chosen, layout));
  return {
    names: [...(layout.headers[0] ?? [])],
    column,
    rows(...chosen: (string | number)[]): number[][] {
      const columns = (chosen.length > 0 ? chosen : [...Array(layout.width).keys()]).map(column);
      return layout.body.map((_, i) => columns.map((values) => values[i]));
    },
    text(chosen: string | number): string[] {
      const place = placeOf(chosen, layout);
      return layout.body.map(({ cells }) => cells[place]);
    },
  };
}

const folded = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, '');
const withoutUnit = (name: string): string => folded(name).replace(/[([].*[)\]]$/, '');

function placeOf(column: string | number, { file, headers, width }: TableLayout): number {
  if (typeof column !== 'string') {
    if (Number.isInteger(column) && column >= 0 && column < width) return column;
    throw new Error(`${file}: there is no column ${show(column)}. They count from 0 to ${width - 1}.`);
  }
  const tests: ((name: string) => boolean)[] = [
    (name) => name === column,
    (name) => folded(name) === folded(column),
    (name) => withoutUnit(name) === folded(column),
  ];
  for (const names of headers) {
    for (const test of tests) {
      const places = [...names.keys()].filter((place) => test(names[place]));
      if (places.length === 1) return places[0];
      if (places.length > 1) {
        throw new Error(
          `${file}: columns ${places.join(' and ')} are each ${show(column)}. Choose by number.`,
        );
      }
    }
  }
  const absent = `${file}: there is no column ${show(column)}.`;
  if (headers.length === 0) {
    throw new Error(`${absent} No line names the ${width} columns, so choose by number, from 0.`);
  }
  const mayBeGarbled = /\P{ASCII}/u.test(headers[0].join(''));
  throw new Error(
    `${absent} The nearest is ${show(nearestName(column, headers[0]))}, of ${show(headers[0])}.` +
      (mayBeGarbled ? " If those look garbled, name the file's code page in the option encoding." : ''),
  );
}

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTable, type TableOptions } from '../../src/toolkit/index.js';

const read = (text: string, options?: TableOptions) => readTable(Buffer.from(text), options);

const CLEAN = 'time,höhe\n0,1250.5\n0.5,-21.25\n1,0.003\n';
const ROWS = [
  [0, 1250.5],
  [0.5, -21.25],
  [1, 0.003],
];
const german = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

describe('saved forms give the same numbers', () => {
  test.each<[string, string | Buffer]>([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['semicolons and decimal commas', german],
    ['spaces and decimal commas', german.replaceAll(';', ' ')],
    ['quoted decimal commas', german.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ',')],
    ['thousands points', german.replace('1250', '1.250')],
    ['thousands commas', CLEAN.replace('1250.5', '"1,250.5"')],
    ['thousands spaces', german.replace('1250', '1\u202f250')],
    ['a title', `Run 7, bench B\n\n${CLEAN}`],
    ['a padded title', `Run 7,\n,\n${CLEAN}`],
    ['export details', `Operator,Ann\nRate,1000\n\n${CLEAN}`],
    ['a row of units', CLEAN.replace('\n', '\ns,m\n')],
    ['units in the names', CLEAN.replace('time,höhe', 'Time (s),Höhe [m]').replaceAll(',', ' ')],
    ['comments', `# made by numpy\n# ${CLEAN.replaceAll(',', ' ')}# 3 rows\n`],
    ['blank rows', `${CLEAN.replaceAll('\n', '\n \n')},\n,\n`],
    ['stray spaces', CLEAN.replace(/[^,\n]+/g, ' "$&"  ')],
    ['a separator at the end of data rows', CLEAN.replace(/\d$/gm, '$&,')],
    ['a tab after each comma', CLEAN.replaceAll(',', ',\t')],
    ['tabs as padding', CLEAN.replaceAll(',', '\t').replace('0\t', '0\t\t')],
    ["Excel's sep line", `sep=|\n${CLEAN.replaceAll(',', '|')}`],
    ['typographic and Fortran numbers', CLEAN.replace('-', '−').replace('0.003', '3.0D-03')],
  ])('%s', (_, saved) => {
    expect(readTable(Buffer.from(saved)).rows('time', 'höhe')).toEqual(ROWS);
  });

  test('any numbers, with any separator, decimal mark and titles: the same, or a question', () => {
    const number = fc.oneof(
      fc.integer(),
      fc.integer().map((n) => n / 1000),
      fc.double({ noNaN: true, min: -1e30, max: 1e30 }),
    );
    const table = fc
      .integer({ min: 1, max: 4 })
      .chain((width) => fc.array(fc.array(number, { minLength: width, maxLength: width }), { minLength: 1 }));
    const marks = fc.constantFrom(',.', ';.', ';,', '\t.', '\t,', ' .', ' ,');
    let asked = 0;
    const property = fc.property(
      table,
      marks,
      fc.boolean(),
      fc.boolean(),
      (rows, [separator, decimal], named, titled) => {
        const lines = rows.map((row) => row.map((value) => `${value}`.replace('.', decimal)).join(separator));
        if (named) lines.unshift(rows[0].map((_, j) => `c${j}`).join(separator));
        if (titled) lines.unshift('Results of the first day', '');
        let found: number[][];
        try {
          found = read(lines.join('\r\n')).rows();
        } catch (error) {
          expect((error as Error).message).toMatch(/line \d+: .* could be .* Say which/);
          asked++;
          found = read(lines.join('\r\n'), { separator, decimal: decimal as '.' | ',' }).rows();
        }
        expect(found).toEqual(rows.map((row) => row.map((value) => value + 0)));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 700 });
    expect(asked).toBeLessThan(70);
  });
});

describe('what is wrong or ambiguous is named, with its line', () => {
  test.each([
    ['x,y\n1,2\n\n3,\n', /line 4: the empty cell in column "y" is a missing value/],
    ['x,y\n#N/A,2\n3,4\n', /line 2: "#N\/A" in column "x" is a missing value/],
    ['x,y\nNaN,NaN\n3,4\n', /line 2: "NaN"/],
    ['x\n#DIV/0!\n3\n', /line 2: "#DIV\/0!" in column "x" is not a number/],
    ['x\nabout 2\n3\n', /line 2: expected 1 cells/],
    ['x,y\n~1,2 kg\n3,4\n', /line 2: "~1"/],
    ['x,y\n1,2\n1e999,4\n', /line 3: "1e999" in column "x" is too large/],
    ['x,y\n1,2\n10²,4\n', /line 3: "10²"/],
    ['x,y\n1\n2,3\n4,5\n', /line 2: expected 2 cells, but found 1/],
    ['x,y\n1,2\n3,4\n5,6,7\n', /line 4: expected 2 cells, but found 3/],
    ['x,y\n1,5,2,5\n3,5,4,5\n', /line 1: expected 4 names/],
    ['x,y\n1,2\nx,y\n3,4\n', /line 3: "x"/],
    ['x,y\n1,2\n3,4\nTotal,6\n', /line 4: "Total" is no measurement/],
    ['x;y\n1.234;2\n', /line 2: "1.234" in column "x" could be 1.234 or 1234/],
    ['x\ty\n1,234\t2\n', /line 2: "1,234" in column "x" could be 1234 or 1.234/],
    ['x;y\n1,5;2\n2,5;2\n3.5;2\n', /line 4: "3.5" in column "x" does not have the column's decimal mark/],
    ['1,5\n2,5\n', /line 1: "1,5" could be two numbers or one/],
    ['time,400,500\n0,1,2\n1,3,4\n', /line 1: this could be names or data/],
    ['x,y\n1,2\n3,4\n"5,6\n7,8\n', /line 4: a quote opens and never closes/],
    ['x,y\n', /no row holds a number/],
    ['', /the file is empty/],
    ['PK\x03\x04', /workbook/],
  ])('%j', (text, message) => {
    expect(() => read(text).rows()).toThrow(message);
  });

  test('no text gives anything but finite numbers or an error that names the file', () => {
    const piece = fc.constantFrom(...'0123456789,,;.. \t\n\n\n"-e#x'.split(''), 'NaN', '1e999');
    const options = fc.record({ header: fc.boolean() }, { requiredKeys: [] });
    const property = fc.property(fc.array(piece, { maxLength: 30 }), options, (pieces, chosen) => {
      let values: number[];
      try {
        values = read(`${pieces.join('')}`, chosen)
          .rows()
          .flat();
      } catch (error) {
        return (error as Error).message.startsWith('The data');
      }
      return values.length > 0 && values.every(Number.isFinite);
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});

test('columns are chosen by name or place, and labels are no obstacle', () => {
  const table = read('Site,Load (kN),note\n"North, upper",1.5,\n#2,2.5,"two\nlines"\n');
  expect(table.names).toEqual(['Site', 'Load (kN)', 'note']);
  expect(table.column('load')).toEqual([1.5, 2.5]);
  expect(table.column(1)).toEqual([1.5, 2.5]);
  expect(table.text('Site')).toEqual(['North, upper', '#2']);
  expect(() => table.column('lod (kN)')).toThrow('The nearest is "Load (kN)"');
  expect(() => table.column(3)).toThrow('from 0 to 2');
  expect(() => read('a,a\n1,2').column('a')).toThrow('columns 0 and 1');
  expect(() => read('1 2\n3 4').column('a')).toThrow('choose by number');
});

test('options settle what the file does not', () => {
  expect(read('1,5\n2,5', { decimal: ',' }).rows()).toEqual([[1.5], [2.5]]);
  expect(read('1,5\n2,5', { separator: ',' }).column(1)).toEqual([5, 5]);
  expect(read('t,400\n0,1', { header: true }).column('400')).toEqual([1]);
  expect(read('x,y\n1,\n2,3', { missing: NaN }).column('y')).toEqual([NaN, 3]);
  expect(read('3\n1 2\n3 4\nend', { firstLine: 2, lastLine: 3 }).column(0)).toEqual([1, 3]);
  const cyrillic = Buffer.from([0xe2, 0xe5, 0xf1, 10, 0x37]);
  expect(() => readTable(cyrillic).column('вес')).toThrow('option encoding');
  expect(readTable(cyrillic, { encoding: 'windows-1251' }).column('вес')).toEqual([7]);
  expect(() => read('1', { delimiter: ';' } as TableOptions)).toThrow('Did you mean "separator"?');
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isoDayStart, parseDate } from '../src/cells/parse-date';
import { parseNumber } from '../src/cells/parse-number';
import { readDelimited } from '../src/text/read-delimited';

const runs = { seed: 1, numRuns: 2000 };
const textOf = (characters: string, maxLength: number, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength, size: 'max' });
const digits = (most: number, least = 0) => textOf('0123456789', most, least);

it('reads a decimal to the same bits as the language does, under either mark', () => {
  fc.assert(
    fc.property(fc.constantFrom('', '-'), digits(10, 1), digits(10), (sign, whole, fraction) => {
      const expected = Number(`${sign}${whole}.${fraction}`);
      expect(parseNumber(`${sign}${whole}.${fraction}`, '.')).toBe(expected);
      expect(parseNumber(`${sign}${whole},${fraction}`, ',')).toBe(expected);
      expect(parseNumber(sign + whole + fraction, '.')).toBe(Number(sign + whole + fraction));
    }),
    runs,
  );
  for (const cell of ['', '-', '.', '-.', '1.2.3', '1-2']) expect(parseNumber(cell, '.')).toBeNaN();
});

it('reads an ISO day as the general parser does, and nothing else', () => {
  const upTo = (max: number) => fc.nat(max).map((value) => String(value).padStart(2, '0'));
  fc.assert(
    fc.property(digits(4, 4), upTo(13), upTo(32), (...fields) => {
      expect(isoDayStart(fields.join('-'))).toBe(parseDate(fields.join('-'), 'dmy')?.clock);
    }),
    runs,
  );
  for (const cell of ['2020/03/16', '16-03-2020', '2020-03-1x', '2020-03-16T09:30'])
    expect(isoDayStart(cell)).toBeNaN();
});

it('cuts the same cells from rows whether or not the file has a quote elsewhere', async () => {
  const rowsOf = async (text: string, separator: string) => {
    const { grid } = await readDelimited(text, 'file', { separator });
    return Array.from({ length: grid.rows }, (_, row) => [
      grid.line(row),
      grid.width(row),
      ...[0, 1, 2, 3, 40].map((column) => grid.cell(row, column)),
    ]);
  };
  const lines = fc.array(textOf('1a,,\t \u00a0é', 8), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(
      lines,
      fc.constantFrom('\n', '\r\n'),
      fc.constantFrom(',', 'tab', 'none'),
      async (rows, end, separator) => {
        const text = rows.join(end);
        expect(await rowsOf(text, separator)).toEqual(
          (await rowsOf(`${text}${end}"x"`, separator)).slice(0, -1),
        );
      },
    ),
    runs,
  );
});

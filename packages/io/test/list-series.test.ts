import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listSeries, readTable } from '../src/index';
import { farCells } from '../src/text/far-cells';
import { cellAt } from '../src/text/split-cells';

const list = async (lines, options) =>
  listSeries(await readTable(lines.join('\n')), { as: 'returns', ...options });
const values = (series) => [...series.select().series[0].returns];

describe('listSeries', () => {
  it('lists the numeric and the empty columns, and reads each alone', async () => {
    const [a, b, c, ...rest] = await list([
      'date,A,note,B,C',
      '2024-01-01,0.5,x,1.5,',
      '2024-01-02,0.25,y,oops,',
      '2024-01-03,-1.5,z,2.5,',
      '2024-01-04,0.75,z,3.5,',
    ]);
    expect([a.column, b.column, c.column, rest]).toEqual(['A', 'B', 'C', []]);
    expect(values(a)).toEqual([0.5, 0.25, -1.5, 0.75]);
    expect(() => b.select()).toThrow('line 3');
    expect(() => c.select()).toThrow('"C"');
  });

  it('lists mixed groups as they first appear, and takes no numeric label for a series', async () => {
    const groups = await list(
      ['id,date,r', '77,2024-01-02,0.5', '12,2024-01-01,1.5', '77,2024-01-01,2.5', '12,2024-01-02,3.5'],
      { by: 'id' },
    );
    expect(groups.map((series) => [series.group, series.column, values(series)])).toEqual([
      ['77', 'r', [2.5, 0.5]],
      ['12', 'r', [1.5, 3.5]],
    ]);
  });
});

it('finds the same cell through the index of a wide row as without it', () => {
  const rows = fc.string({ unit: fc.constantFrom(',', ',', '"', ' ', 'a', '1'), maxLength: 20 });
  fc.assert(
    fc.property(rows, fc.nat(6), (row, column) => {
      expect(farCells(() => row, ',')(0, column)).toBe(cellAt(row, ',', column));
    }),
    { numRuns: 3000 },
  );
});

import { describe, expect, it } from 'vitest';
import manifest from '../package.json';
import { example, exampleNames, exampleReturns, simulatedBars } from '../src';

const coded = (code, text) => expect.objectContaining({ code, message: expect.stringContaining(text) });

describe('example', () => {
  it('gives each data set as CSV with its header and all its rows', () => {
    const shapes = exampleNames.map((name) => {
      const [header, ...rows] = example(name).csv.trimEnd().split('\n');
      return [name, example(name).kind, header, rows.length];
    });
    expect(shapes).toEqual([
      ['eu-stocks', 'prices', 'DAX,SMI,CAC,FTSE', 1860],
      ['dem-gbp', 'returns', 'DEM2GBP', 1974],
      ['simulated-bars', 'prices', 'Date,Open,High,Low,Close', 2609],
    ]);
  });

  it.each(exampleNames)('states a licence for %s that the package declares too', (name) => {
    expect(example(name).licence).toMatch(name === 'simulated-bars' ? /^MIT$/ : /^GPL/);
    expect(manifest.license).toContain(example(name).licence);
  });

  it.each(['dax', '', 'constructor'])('lists the names when asked for "%s"', (name) => {
    expect(() => example(name)).toThrow(coded('invalid-option', 'eu-stocks, dem-gbp'));
  });
});

describe('exampleReturns', () => {
  it.each([
    ['eu-stocks', 'DAX', 1859, 121.21456089581768, 1979.376115009662],
    ['eu-stocks', 'SMI', 1859, 152.04754592124132, 1602.199591362239],
    ['eu-stocks', 'CAC', 1859, 81.24833616474092, 2264.369178046842],
    ['eu-stocks', 'ftse', 1859, 80.30602574915599, 1180.055629516328],
    ['dem-gbp', undefined, 1974, -32.42647710829, 436.8218539250772],
  ])('has the sums that R finds in %s %s', (name, column, length, sum, squares) => {
    const returns = exampleReturns(name, column);
    expect(returns).toHaveLength(length);
    expect(returns.reduce((total, r) => total + r, 0)).toBeCloseTo(sum, 9);
    expect(returns.reduce((total, r) => total + r * r, 0)).toBeCloseTo(squares, 9);
  });

  it('lists the columns when none or a wrong one is named', () => {
    expect(() => exampleReturns('eu-stocks')).toThrow(coded('ambiguous-column', 'DAX, SMI, CAC, FTSE'));
    expect(() => exampleReturns('dem-gbp', 'DAX')).toThrow(coded('unknown-column', 'DEM2GBP'));
  });
});

describe('the simulated bars', () => {
  const { csv, title } = simulatedBars();
  const bars = csv
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').slice(1).map(Number));
  const returns = [...exampleReturns('simulated-bars')];
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const centred = (values, centre = mean(values)) => values.map((value) => value - centre);
  const product = (a, b) => mean(a.map((value, t) => value * b[t]));
  const lagged = (first, second, lag) => {
    const [a, b] = [centred(first.slice(0, -lag)), centred(second.slice(lag))];
    return product(a, b) / Math.sqrt(product(a, a) * product(b, b));
  };

  it('are labelled, repeatable and possible', () => {
    expect(title).toMatch(/^Simulated/);
    expect(example('simulated-bars').csv).toBe(csv);
    expect(
      bars.every(([open, high, low, close]) => high >= Math.max(open, close) && low <= Math.min(open, close)),
    ).toBe(true);
  });

  it('have heavy tails, clustering and leverage', () => {
    const [squares, sizes] = [returns.map((r) => r * r), returns.map(Math.abs)];
    expect(product(squares, squares) / mean(squares) ** 2).toBeGreaterThan(4);
    expect(lagged(sizes, sizes, 10)).toBeGreaterThan(0.08);
    expect(lagged(returns, sizes, 1)).toBeLessThan(-0.05);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { dataWarnings } from '@logvol/core/internal/checks';
import { onRealData, shared, withoutShared } from '#testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as logvol from '../src';
import { cleanReturns, DAMAGE, weekdays } from './damage';

const { garch, logGarch, logAcd, multivariate, forecastMultivariate, saveFit, restore, select } = logvol;
const ALARMS = ['suspect-values', 'stale-prices', 'tiny-return', 'heavy-tails', 'unused-columns'];
const dates = weekdays(600);
const said = ({ warnings }, code) =>
  warnings
    .filter((w) => w.code === code)
    .map((w) => w.message)
    .join('\n');
const alarms = (warnings) => warnings.filter(({ code }) => ALARMS.includes(code));
const forAll = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 15, numRuns });
const seeds = fc.integer({ min: 1, max: 1e6 });
const rows = (min) => fc.integer({ min, max: 555 });
const fitTo = (model, returns, end = 600) => model.fit(returns.slice(0, end), { dates: dates.slice(0, end) });
const stored = (fit) => restore(JSON.parse(JSON.stringify(saveFit(fit))));

function daily(fit, returns, from, between = (same) => same) {
  for (let t = from; t < returns.length; t++) fit = between(fit).update([returns[t]], { dates: [dates[t]] });
  return fit;
}

describe.each(Object.entries(DAMAGE))('%s', (_, damage) => {
  const isNamed = (first, numRuns, run) =>
    forAll(numRuns, seeds, rows(first), fc.nat(999), (seed, row, pick) => {
      const returns = cleanReturns(seed, 600);
      const [code, words] = damage(returns, row, pick);
      const message = said(run(returns), code);
      expect(message).toContain(words);
      expect(message).toContain(dates[row]);
    });

  test('is named with its date, anywhere in a series', () =>
    isNamed(110, 100, (returns) => ({ warnings: dataWarnings(returns, { dates }) })));
  test('is named by a fit', () => isNamed(300, 5, (returns) => fitTo(logGarch(), returns)));
  test('is named by an update', () =>
    isNamed(500, 15, (returns) =>
      fitTo(garch(), returns, 500).update(returns.slice(500), { dates: dates.slice(500) }),
    ));
});

describe('one observation at a time', () => {
  const returns = cleanReturns(1, 600);
  const fit = fitTo(garch(), returns, 580);

  test('a halt that spans the fit and its stored updates is told once, in full', () => {
    const halted = returns.slice().fill(0, 577);
    const moved = daily(fitTo(garch(), halted, 580), halted, 580, stored);
    expect(moved.warnings.filter(({ code }) => code === 'stale-prices')).toHaveLength(1);
    expect(said(moved, 'stale-prices')).toContain(`23 observations from ${dates[577]} to ${dates[599]}`);
  });

  test.each([-230.3, -69.3, -99, 761])('a return of %d stays named after clean ones', (fault) => {
    expect(said(daily(fit, returns.with(585, fault), 580, stored), 'suspect-values')).toContain(dates[585]);
  });

  test('a jump is an outlier, and suspect once the next return undoes it', () => {
    const jumped = stored(fit.update([25], { dates: [dates[580]] }));
    expect(jumped.warnings.map(({ code }) => code)).toEqual(['outlier']);
    const back = jumped.update([-24.5], { dates: [dates[581]] });
    expect(said(back, 'suspect-values')).toContain(`${dates[580]} (25) and ${dates[581]} (-24.5)`);
  });

  test('a gap, and prices in place of returns, are named', () => {
    expect(said(fit.update([0.1], { dates: ['2018-01-02'] }), 'long-gap')).toContain(
      `${dates[579]} and 2018-01-02`,
    );
    expect(said(fit.update([101, 102.5]), 'looks-like-prices')).toContain('new observation 1');
  });

  test('the warnings of a fit that lives long stay few', () => {
    const moved = daily(
      fit,
      returns.map((value, t) => (t % 2 ? -99 : value)),
      580,
    );
    expect(said(moved, 'suspect-values').split('\n')).toHaveLength(5);
    expect(said(moved, 'suspect-values')).toMatch(new RegExp(`${dates[581]}[^]*${dates[599]}`));
  });

  test('several series name the one at fault, and levels are not taken for prices', () => {
    const other = cleanReturns(2, 600);
    let both = multivariate({ margin: garch() }).fit({ A: returns, B: other });
    for (let t = 0; t < 7; t++) both = both.update({ A: [returns[t]], B: [0] });
    expect(said(both, 'stale-prices')).toMatch(/^B: [^\n]*for 7 observations[^\n]*$/);
    const levels = logAcd().fit(returns.map((value) => value * value).with(9, 230.3 ** 2));
    expect(alarms(levels.update([230.3 ** 2, 0, 0, 0, 0, 0, 0]).warnings)).toEqual([]);
  });
});

test('clean series raise no alarm in a fit or its updates', () =>
  forAll(40, seeds, (seed) => {
    const returns = cleanReturns(seed, 600);
    expect(alarms(daily(fitTo(garch(), returns, 560), returns, 560).warnings)).toEqual([]);
  }));

test('crashes like those of 1987 and of the franc in 2015 are not faults', () =>
  forAll(50, seeds, rows(0), fc.constantFrom([-22.9, 5.2, 8.7], [-15.6, -1.5, 0.4]), (seed, row, crash) => {
    const returns = cleanReturns(seed, 600).map((value) => value / 3);
    returns.set(crash, row);
    expect(alarms(dataWarnings(returns, { dates }))).toEqual([]);
  }));

test.each([
  ['fractions', (value) => value / 100],
  ['simple returns', (value) => 100 * Math.expm1(value / 100)],
])('a split is named in %s too', (_, convert) => {
  const returns = cleanReturns(4, 600).with(77, -69).map(convert);
  expect(dataWarnings(returns)[0].message).toMatch(/factor of about 2,.*observation 78/);
});

test('a weekday that was filled forward is named', () =>
  forAll(10, seeds, fc.nat(4), (seed, day) => {
    const returns = cleanReturns(seed, 600).map((value, t) => (t % 5 === day ? 0 : value));
    const name = ['Mondays', 'Tuesdays', 'Wednesdays', 'Thursdays', 'Fridays'][day];
    expect(said(fitTo(garch(), returns), 'stale-prices')).toContain(
      `${name}: 120 zero returns, the first at ${dates[day]}`,
    );
  }));

test('a tiny return is named by log models alone', () =>
  forAll(10, seeds, rows(1), fc.integer({ min: 15, max: 200 }), (seed, row, digits) => {
    const returns = cleanReturns(seed, 600).with(row, 10 ** -digits);
    expect(said(fitTo(logGarch(), returns), 'tiny-return')).toContain(dates[row]);
    expect(said(fitTo(garch(), returns), 'tiny-return')).toBe('');
  }));

test('a tiny new return is told with the cut in σ that the recursion gives', () => {
  const fit = logGarch().fit(cleanReturns(1, 3000));
  const usual = fit.update([fit.next().sigma * Math.exp(fit.constants.elnz2 / 2)]);
  const tiny = fit.update([1e-9]);
  const share = Math.round((100 * tiny.next().sigma) / usual.next().sigma);
  expect(said(tiny, 'tiny-return')).toContain(`about ${share}%`);
});

test('nu near 2 is named', () => {
  const fitWith = (nu) => garch({ dist: 't', fix: { nu } }).fit(cleanReturns(1, 600));
  expect([2.1, 3].map((nu) => said(fitWith(nu), 'heavy-tails').slice(0, 9))).toEqual(['nu is 2.1', '']);
});

test.each([
  [60, 40, /percentages/],
  [1e6, -1e6, /money/],
  [1.5, -0.5, /^$/],
  [1, -1, /^$/],
])('the weights %d and %d are judged', (A, B, words) => {
  const fit = multivariate().fit({ A: cleanReturns(1, 300), B: cleanReturns(2, 300) });
  expect(said(forecastMultivariate(fit, { horizon: 1, weights: { A, B } }), 'weights-sum')).toMatch(words);
});

test('a column is unused only if nothing that the caller chose reads it', async () => {
  const [A, B, noise] = [1, 2, 3].map((seed) => cleanReturns(seed, 600));
  const x = { noise };
  expect(said(garch().fit(A, { x }), 'unused-columns')).toContain('"noise"');
  expect(said(multivariate().fit({ A, B }, { x }), 'unused-columns')).toMatch(/^The model[^\n]*$/);
  const selection = await select(logGarch({ method: 'ols', garch: 0, x: 'noise' }), A, { x });
  expect(selection.fit.model.columns).toEqual([]);
  const quiet = [
    selection,
    selection.fit,
    garch({ meanX: 'noise' }).fit(A, { x }),
    multivariate({ margins: { A: logGarch({ x: 'noise' }) } }).fit({ A, B }, { x }),
    multivariate({ feedback: 'arch' }).fit({ A, B }),
    logAcd({ direction: 'up' }).fit(A.map(Math.abs), { x: { up: A.map(Math.sign) } }),
  ];
  expect(quiet.map((result) => said(result, 'unused-columns')).join('')).toBe('');
});

describe.skipIf(withoutShared)(onRealData('undamaged market data'), () => {
  // The body of a skipped suite still runs.
  const files = (withoutShared ? [] : ['data', 'data/exports']).flatMap((folder) =>
    readdirSync(shared(folder))
      .filter((name) => /\.(csv|txt|json|xlsx)$/.test(name))
      .map((name) => `${folder}/${name}`),
  );
  // Volumes are no prices, and some of these hold zeros for missing days, which are rightly named.
  const NO_PRICE = /volume|dividend|split|^RF$/i;

  function seriesIn(table, column, where) {
    for (const returns of [undefined, 'asinh']) {
      try {
        return [logvol.selectSeries(table, { column, returns, where })];
      } catch (error) {
        if (error.code !== 'non-positive-price') return [];
      }
    }
  }

  test.each(files)('%s raises no alarm in any column', async (file) => {
    const table = await logvol.readTable(readFileSync(shared(file)));
    const where = file.includes('two_areas') ? { PriceArea: 'DK1' } : undefined;
    const sets = table.columns
      .flatMap((name, place) => (NO_PRICE.test(name) ? [] : seriesIn(table, place + 1, where)))
      .filter(({ series }) => series[0].returns.some((value) => value !== 0));
    expect(sets.length).toBeGreaterThan(0);
    for (const {
      series: [{ name, returns }],
      dates,
    } of sets) {
      expect([name, alarms(dataWarnings(returns, { dates }))]).toEqual([name, []]);
    }
  });

  test('the better of two optima is found in a year of oil prices', async () => {
    const { series } = await logvol.readSeries(readFileSync(shared('data/brent.csv')), {
      from: '2003-02-21',
      to: '2004-02-10',
    });
    expect(logGarch({ method: 'qml' }).fit(series[0].returns).logLikelihood).toBeGreaterThan(-553.7);
  });
});

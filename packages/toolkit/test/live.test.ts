import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  formatFit,
  garch,
  jobData,
  multivariateData,
  nextDates,
  readSeries,
  restore,
  runJob,
  saveFit,
} from '../src';
import { liveCases, liveCsv, liveDates } from './live-cases';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const read = (csv, options) => readSeries(csv, { column: 'A', ...options });

async function fitJob(csv, { read: reading, ...fields }) {
  const set = await read(csv, reading);
  const job =
    set.series.length > 1
      ? { command: 'fit-multivariate', data: multivariateData(set) }
      : { command: 'fit', data: jobData(set) };
  const result = await runJob({ ...job, ...fields, save: true });
  return { ...result, saved: JSON.parse(JSON.stringify(result.saved)) };
}
const moveOn = (saved, csv, reading) => fitJob(csv, { saved, read: reading });

describe.each(Object.entries(liveCases))('a saved %s model', (name, { days, ...job }) => {
  const fixture = () =>
    JSON.parse(readFileSync(new URL(`fixtures/live/${name}.json`, import.meta.url), 'utf8'));

  it('ends the same whether it is moved on every day or once', async () => {
    const { saved } = await fitJob(liveCsv(days), job);
    let daily = { saved };
    for (let day = 1; day <= 27; day++) {
      daily = await moveOn(daily.saved, liveCsv(days + day), job.read);
      expect(codes(daily)).not.toContain('unclear-overlap');
    }
    const once = await moveOn(saved, liveCsv(days + 27), job.read);
    expect(daily.saved).toEqual(once.saved);
    expect((await moveOn(once.saved, liveCsv(days + 27), job.read)).saved).toEqual(once.saved);
  });

  it('opens as it was stored, and takes its unfinished period back', async () => {
    const later = await moveOn(fixture(), liveCsv(days + 1), job.read);
    const dates = ({ state }) => (state.margins?.A ?? state).recentDates;
    expect(dates(later.saved).slice(-2)).toEqual([dates(fixture()).at(-2), liveDates[days]]);
    expect(later.carriedOn).toEqual({ rows: 1, to: liveDates[days] });
  });
});

describe('a weekly model that was saved in mid-week', () => {
  const { days, ...job } = liveCases.weekly;

  it('has the variance of the recursion over whole weeks, on whichever days it is moved on', async () => {
    const { saved, params } = await fitJob(liveCsv(days), job);
    const [{ returns }] = (await read(liveCsv(days + 20), job.read)).series;
    const variance = returns.reduce((h, r) => params.omega + params.alpha1 * r * r + params.beta1 * h, 1);
    const stops = fc.uniqueArray(fc.integer({ min: 1, max: 19 }), { maxLength: 4 });
    const property = fc.asyncProperty(stops, async (some) => {
      let last = { saved };
      for (const day of [...some.sort((a, b) => a - b), 20])
        last = await moveOn(last.saved, liveCsv(days + day), job.read);
      expect(last.next.volatility).toBeCloseTo(Math.sqrt(variance), 8);
    });
    await fc.assert(property, { seed: 1, numRuns: 8 });
  });

  it('counts that week once, with a warning, if its file holds no earlier state', async () => {
    const source = await read(liveCsv(days), job.read);
    const saved = saveFit(garch().fit(source.series[0].returns, { dates: source.dates }), { source });
    const later = await moveOn(saved, liveCsv(days + 7), job.read);
    expect(later.carriedOn.rows).toBe(1);
    expect(later.warnings).toContainEqual({
      code: 'partial-period',
      message: expect.stringContaining(liveDates[days - 1]),
    });
  });

  it('warns if the later prices do not reach back to the week before', async () => {
    const { saved } = await fitJob(liveCsv(days), job);
    expect(codes(await moveOn(saved, liveCsv(days + 7, days - 1), job.read))).toContain('unclear-overlap');
    expect(codes(await moveOn(saved, liveCsv(days + 7, days - 5), job.read))).not.toContain(
      'unclear-overlap',
    );
  });

  it('refuses returns of another period', async () => {
    const { saved } = await fitJob(liveCsv(days), job);
    await expect(moveOn(saved, liveCsv(days + 7), { every: 'month' })).rejects.toMatchObject({
      option: 'every',
    });
  });
});

describe('a daily model', () => {
  const first = () => fitJob(liveCsv(400), { model: 'garch' });
  const withLast = (days, price) => `${liveCsv(days - 1)}${liveDates[days - 1]},X,${price},50\n`;

  it('takes a corrected last price in place of the one it was saved with', async () => {
    const { saved } = await first();
    const wrong = await moveOn(saved, withLast(405, 9));
    const corrected = await moveOn(wrong.saved, liveCsv(410));
    expect(corrected.saved).toEqual((await moveOn(saved, liveCsv(410))).saved);
    expect(corrected.warnings[0].message).toContain(liveDates[404]);
  });

  it.each(['A', 'A,B'])(
    'of %s says that its state holds a suspect value, until that is corrected',
    async (column) => {
      const { saved } = await fitJob(liveCsv(400), { model: 'garch', read: { column } });
      const held = ({ warnings }) => warnings.filter(({ message }) => message.includes('state now holds'));
      const wrong = await moveOn(saved, withLast(405, 9), { column });
      expect(held(wrong)).toHaveLength(1);
      const again = await moveOn(wrong.saved, withLast(405, 9), { column });
      expect([codes(again).includes('suspect-values'), held(again)]).toEqual([true, []]);
      expect(codes(await moveOn(wrong.saved, liveCsv(406), { column }))).not.toContain('suspect-values');
    },
  );

  it('says that its state holds a halt', async () => {
    const last = liveCsv(400).trimEnd().split('\n').at(-1).slice(10);
    const halt = liveDates.slice(400, 420).map((date) => `${date}${last}\n`);
    const { warnings } = await moveOn((await first()).saved, liveCsv(400) + halt.join(''));
    expect(warnings.at(-1)).toMatchObject({
      code: 'stale-prices',
      message: expect.stringContaining('state now holds'),
    });
  });

  it('dates its forecast by the last observation that it has seen', async () => {
    const later = await moveOn((await first()).saved, liveCsv(410));
    expect(formatFit(later).replace(/\s+/g, ' ')).toContain(`the return after ${liveDates[409]}`);
  });

  it('keeps its filter, and shows it', async () => {
    const result = await fitJob(liveCsv(400), { read: { where: { Area: 'X' } } });
    expect(result.saved.series.where).toEqual({ Area: 'X' });
    expect(formatFit(result)).toMatch(/Where +Area=X/);
    expect(restore(result.saved).state.date).toBe(liveDates[399]);
  });
});

describe.each([
  ['forecast', jobData, 'A'],
  ['forecast-multivariate', multivariateData, 'A,B'],
])('future dates in a %s job', (command, toData, column) => {
  const run = async (dates, every) => {
    const data = toData(await read(liveCsv(400), { column, every }));
    return runJob({ command, model: 'garch', data, horizon: 2, simulations: 100, future: { dates } });
  };
  const next = nextDates(liveDates.slice(0, 400), 30);

  it('pass in silence if they follow the origin', async () => {
    expect(codes(await run(next))).toEqual(codes(await run(undefined)));
  });

  it('are refused if they do not come after it', async () => {
    await expect(run(liveDates.slice(399, 402))).rejects.toMatchObject({ code: 'misaligned' });
  });

  it('are named if they leave a gap, or come too soon', async () => {
    const named = (code, date) => expect.objectContaining({ code, message: expect.stringContaining(date) });
    expect((await run(next.slice(10))).warnings).toContainEqual(named('long-gap', next[10]));
    expect((await run([next[0], next[9]])).warnings).toContainEqual(named('long-gap', next[9]));
    expect((await run(next, 'week')).warnings).toContainEqual(named('partial-period', next[0]));
  });
});

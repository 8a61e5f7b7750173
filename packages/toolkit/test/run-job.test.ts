import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { example, jobData, logGarch, LogvolError, readSeries, runJob } from '../src';

const params = { omega: 0, alpha1: 0.1, beta1: 0.8 };
const returns = logGarch().withParams(params).simulate({ length: 800, seed: 2 }).returns;
const throughJson = (value) => JSON.parse(JSON.stringify(value));

describe('a fit job', () => {
  it('gives the numbers of a direct fit, from typed arrays and from JSON with null', async () => {
    const gappy = returns.with(5, NaN);
    const job = { command: 'fit', options: { asymmetry: 'sign' }, table: true };
    const result = await runJob({ ...job, data: { returns: gappy } });
    expect(result.params).toEqual(logGarch({ asymmetry: 'sign' }).fit(gappy).params);
    expect(result.table.return[5]).toBeNull();
    expect(await runJob(throughJson({ ...job, data: { returns: [...gappy] } }))).toEqual(result);
    expect(throughJson(result)).toEqual(result);
  });

  it("carries the reader's choices, and no table unless asked", async () => {
    const series = await readSeries(example('eu-stocks').csv, { column: 'DAX' });
    const result = await runJob({ command: 'fit', data: jobData(series) });
    expect(result.data).toMatchObject({ name: 'DAX', observations: 1859 });
    expect(result.source).toMatchObject({ kind: 'prices', transform: 'log', choices: series.choices });
    expect(result).not.toHaveProperty('table');
  });

  it("finds users' models by id, as factories or finished", async () => {
    const models = { made: (options) => logGarch({ garch: 0, ...options }), ready: logGarch({ arch: 2 }) };
    const fit = (model, options) => runJob({ command: 'fit', model, options, data: { returns } }, { models });
    expect(Object.keys((await fit('made', { arch: 2 })).params)).toEqual(['omega', 'alpha1', 'alpha2']);
    expect(Object.keys((await fit('ready')).params)).toEqual(['omega', 'alpha1', 'alpha2', 'beta1']);
    await expect(fit('ready', { arch: 1 })).rejects.toMatchObject({ code: 'invalid-option', option: 'arch' });
  });

  it('reports progress to the end, and does no work once aborted', async () => {
    const seen = [];
    const job = { command: 'fit', data: { returns } };
    await runJob(job, { onProgress: (progress) => seen.push(progress.done / progress.total) });
    const controller = new AbortController();
    const running = runJob(job, { signal: controller.signal, onProgress: () => seen.push('late') });
    controller.abort();
    await expect(running).rejects.toMatchObject({ name: 'AbortError' });
    expect(seen).toEqual([0, 1]);
  });
});

describe('a simulate job', () => {
  it.each([
    [params, {}],
    [
      { omega: 0, alpha1: 0.1, alpha2: 0.1 },
      { arch: 2, garch: 0 },
    ],
    [{ ...params, alpha7: 0.05 }, { archLags: [1, 7] }],
    [{ ...params, sign1: 0.1, gamma1: 0.02 }, { asymmetry: 'both' }],
    [
      { ...params, alpha2: 0.02, sign2: 0.1 },
      { arch: 2, asymmetry: 'sign', asymmetryLags: [2] },
    ],
    [
      { ...params, eqwma5: 0.02, 'day[Fri]': 0.3 },
      { eqwma: 5, calendar: 'day' },
    ],
    [
      { ...params, 'below2[0.5]': 0.1, 'above2[0.5]': 0 },
      { threshold: 0.5, thresholdLags: 2 },
    ],
    [{ ...params, mu: 0.1 }, { mean: 'constant' }],
    [
      { ...params, mu: 0.1, ar2: 0.3, ma1: 0.2 },
      { ar: 2, ma: 1 },
    ],
  ])('finds the model of %j', async (given, options) => {
    const { table } = await runJob({ command: 'simulate', params: given, length: 50, seed: 4 });
    expect(table.return).toEqual([
      ...logGarch(options).withParams(given).simulate({ length: 50, seed: 4 }).returns,
    ]);
  });

  it('keeps an order that is given, and names the parameter that it lacks', async () => {
    await expect(runJob({ command: 'simulate', params, options: { arch: 2 } })).rejects.toThrow(/alpha2/);
  });

  it('warns when shocks never fade', async () => {
    const { warnings } = await runJob({ command: 'simulate', params: { ...params, beta1: 0.9 }, length: 10 });
    expect(warnings.map(({ code }) => code)).toEqual(['nonstationary']);
  });
});

describe('a bad job', () => {
  const fit = { command: 'fit', data: { returns } };

  it.each([
    [{ command: 'toString' }, 'invalid-option', /command/],
    [{ command: 'fit' }, 'invalid-option', /lacks "data"/],
    [{ ...fit, file: 'prices.csv' }, 'invalid-option', /no option "file"/],
    [{ ...fit, model: 'constructor' }, 'invalid-option', /log-garch/],
    [{ ...fit, options: { mean: { value: () => 0 } } }, 'invalid-option', /plain JSON/],
    [{ ...fit, data: { returns: [1, '2'] } }, 'bad-value', /Observation 2/],
    [{ ...fit, data: { returns, x: { load: 3 } } }, 'bad-value', /load/],
    [{ command: 'simulate', params: { omega: '0' } }, 'invalid-option', /finite numbers/],
    [{ command: 'simulate', params, length: 1e9 }, 'too-large', /`length`/],
  ])('is refused with its code and its place (%#)', async (job, code, message) => {
    await expect(runJob(job)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });

  it('gets a coded error, whatever JSON it is', async () => {
    const data = fc.oneof(fc.jsonValue(), fc.record({ returns: fc.jsonValue(), dates: fc.jsonValue() }));
    const jobs = fc.oneof(
      fc.jsonValue(),
      fc.record(
        { command: fc.constant('fit'), data, options: fc.jsonValue() },
        { requiredKeys: ['command'] },
      ),
      fc.record({ command: fc.constant('simulate'), params: fc.jsonValue() }),
    );
    await fc.assert(
      fc.asyncProperty(jobs, (job) =>
        expect(runJob(job))
          .rejects.toBeInstanceOf(LogvolError)
          .then(() => true),
      ),
    );
  });
});

it('simulates the measure of realised GARCH beside its returns', async () => {
  const params = { omega: 0, alpha1: 0, beta1: 0, xi: 1, phi: 1, eta1: 0, eta2: 0, lambda: 1e-9 };
  const { table } = await runJob({
    command: 'simulate',
    model: 'realized-garch',
    params,
    length: 2,
    seed: 1,
  });
  expect(table.measure[1]).toBeCloseTo(Math.E, 6);
});

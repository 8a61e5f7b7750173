import { readFileSync } from 'node:fs';
import { largestGap, refusal } from '#testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defineModel, loadModel, logGarch, restore, runJob, saveFit } from '../src';
import { cases, returns, rows, seriesFor } from './saved-cases';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8');
const stored = (fit) => JSON.stringify(saveFit(fit));

describe.each(Object.entries(cases))('a saved %s', (name, [id, options]) => {
  const series = seriesFor(id);

  it('comes back exactly, and carries on to the same bits', async () => {
    const fit = (await loadModel(id, options)).fit(series.subarray(0, 300), rows(0, 300));
    const back = restore(stored(fit));
    for (const key of [
      'params',
      'standardErrors',
      'covariance',
      'state',
      'empiricalShocks',
      'details',
      'warnings',
      'bic',
      'data',
    ]) {
      expect(back[key], key).toEqual(fit[key]);
    }
    const [ours, theirs] = [back, fit].map((each) => each.update(series.subarray(300), rows(300)));
    expect([ours.mean, ours.sigma, ours.state]).toEqual([theirs.mean, theirs.sigma, theirs.state]);
    expect(restore(stored(ours)).empiricalShocks).toEqual(fit.empiricalShocks);
  });

  // These files are never written again: every later release must open them, and get the same figures.
  it('opens from format 1', () => {
    const { mean, sigma } = restore(fixture(`format-1/${name}`)).update(series.subarray(300), rows(300));
    const expected = JSON.parse(fixture('format-1-expected'))[name];
    expect(
      largestGap([mean[0], mean[99], sigma[0], sigma[99]], [...expected.mean, ...expected.sigma]),
    ).toBeLessThan(1e-10);
  });
});

describe('a saved file', () => {
  const text = fixture('format-1/garch');

  it('is refused when damaged anywhere, unless it still means the same', () => {
    fc.assert(
      fc.property(
        fc.nat(text.length - 3),
        fc.constantFrom('', '7', '"', ',', 'x', '-'),
        fc.nat(3),
        (at, put, cut) => {
          const changed = text.slice(0, at) + put + text.slice(at + cut);
          const outcome = refusal(() => restore(changed));
          if (outcome === 'nothing') expect(JSON.parse(changed)).toEqual(JSON.parse(text));
          else expect(outcome).toMatch(/^unreadable-file/);
        },
      ),
      { numRuns: 300 },
    );
  });

  it('survives other spacing, and says so when it is newer or not ours', () => {
    expect(restore(JSON.stringify(JSON.parse(text), null, 2)).params.beta1).toBe(0.7);
    expect(refusal(() => restore({ ...JSON.parse(text), formatVersion: 2 }))).toMatch(
      /^unreadable-file.*newer.*Update/,
    );
    expect(refusal(() => restore('null'))).toMatch(/not a saved model/);
  });

  it("finds a user's model by id and version", () => {
    const definition = {
      id: 'ewma',
      version: 1,
      parameters: [{ name: 'keep', start: 0.9, lower: 0.5, upper: 1 }],
      step: ({ keep }, past) => keep * past.variance(1) + (1 - keep) * past.residual(1) ** 2,
    };
    const ewma = defineModel(definition);
    const fit = ewma({ mean: 'constant' }).fit(returns);
    for (const models of [[ewma], { ewma }, [fit.model]])
      expect(restore(stored(fit), { models }).next()).toEqual(fit.next());
    expect(refusal(() => restore(stored(fit)))).toMatch(/^invalid-option.*"ewma".*models/);
    expect(refusal(() => restore(stored(fit), { models: [ewma()] }))).toMatch(/other options/);
    expect(
      refusal(() => restore(stored(fit), { models: [defineModel({ ...definition, version: 2 })] })),
    ).toMatch(/version 1/);
  });

  it('asks for the code that it could not hold', () => {
    const model = logGarch({
      mean: { id: 'own', parameters: [{ name: 'level', start: 0 }], value: ({ level }) => level },
    });
    const fit = model.fit(returns);
    expect(refusal(() => restore(stored(fit)))).toMatch(/your own code as its mean/);
    expect(restore(stored(fit), { models: [model] }).next()).toEqual(fit.next());
  });
});

describe('a job with a saved model', () => {
  const data = (from, to, dated = true) => ({
    returns: returns.slice(from, to),
    dates: dated ? rows(from, to).dates : null,
  });
  const overlap = (result) =>
    result.warnings
      .filter(({ code }) => code === 'unclear-overlap')
      .map(({ message }) => message)
      .join();

  it.each([
    ['the whole file', data(0), true, /^$/],
    ['the new rows alone', data(300), true, /^$/],
    ['the whole file, without dates', data(0, 400, false), false, /^$/],
    ['the new rows, without dates', data(300, 400, false), false, /every observation is taken as new/],
  ])('carries on over the later rows of %s', async (_, later, dated, warning) => {
    const { saved } = await runJob({ command: 'fit', data: data(0, 300, dated), save: true });
    const result = await runJob({ command: 'fit', saved, data: later, save: true });
    expect([result.carriedOn.rows, result.next.volatility]).toEqual([
      100,
      restore(saved).update(returns.subarray(300)).next().sigma,
    ]);
    expect(overlap(result)).toMatch(warning);
    expect((await runJob({ command: 'fit', saved: result.saved, data: later })).carriedOn.rows).toBe(0);
  });

  it('warns of missing rows, of another series and of older data, and refuses model options', async () => {
    const { saved } = await runJob({ command: 'fit', data: data(0, 300), save: true });
    const warned = async (later) => overlap(await runJob({ command: 'fit', saved, data: later }));
    expect(await warned(data(301))).toMatch(/observations are missing/);
    expect(await warned({ ...data(0), returns: returns.map((value) => value / 100) })).toMatch(/same series/);
    expect(await warned(data(0, 200))).toMatch(/as of that date/);
    await expect(runJob({ command: 'fit', saved, options: { arch: 2 }, data: data(0) })).rejects.toThrow(
      /`arch` does not apply/,
    );
  });
});

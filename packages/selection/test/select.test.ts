import { logAcd, logGarch, type LogGarchOptions } from '@logvol/loggarch';
import { describe, expect, it } from 'vitest';
import { select, type SelectOptions } from '../src';

const length = 1200;
const { returns } = logGarch({ method: 'ols', ar: 1, arch: 2 })
  .withParams({ mu: 0.2, ar1: 0.4, omega: 0.2, alpha1: 0.25, alpha2: 0.2 })
  .simulate({ length, seed: 1 });
const dates = Array.from(returns, (_, t) => new Date(Date.UTC(2001, 0, 1 + t)).toISOString().slice(0, 10));
const options: LogGarchOptions = {
  method: 'ols',
  ar: [1, 2, 3],
  arch: 5,
  calendar: 'day',
  meanCalendar: 'day',
};
const general = logGarch(options);

describe('select', () => {
  it('ends in the fit of the general model less the dropped terms, on the same rows', async () => {
    const { mean, variance, fit } = await select(general, returns, { dates });
    const again = logGarch({ ...options, drop: [...mean.dropped, ...variance.dropped] }).fit(returns, {
      dates,
    });
    expect(fit.params).toEqual(again.params);
    expect(fit.data.used).toBe(length - 3 - 5);
    expect(fit.next().sigma).toBe(again.next().sigma);
  });

  it('locks the kept terms, and leaves out those dropped beforehand', async () => {
    const { mean, variance } = await select(general, returns, { dates });
    const keep = [mean.dropped[0], variance.dropped[0]];
    const locked = await select(logGarch({ ...options, drop: 'alpha2' }), returns, { dates, keep });
    expect([...locked.mean.kept, ...locked.variance.kept]).toEqual(keep);
    expect(Object.keys(locked.fit.params)).toEqual(expect.arrayContaining(keep));
    expect(locked.fit.params).not.toHaveProperty('alpha2');
  });

  it('keeps more at a higher level', async () => {
    const size = async (level: number): Promise<number> =>
      (await select(general, returns, { dates, level })).fit.freeParameters;
    expect(await size(0.6)).toBeGreaterThan(await size(0.01));
  });

  it.each([1e-6, 1e6])('retains the same terms with the returns times %s', async (unit) => {
    const [plain, scaled] = await Promise.all(
      [1, unit].map((factor) =>
        select(
          general,
          returns.map((value) => value * factor),
          { dates },
        ),
      ),
    );
    expect(Object.keys(scaled.fit.params)).toEqual(Object.keys(plain.fit.params));
  });

  it('passes over missing returns', async () => {
    const gappy = returns.map((value, t) => (t % 50 === 1 ? NaN : value));
    const { mean, fit } = await select(general, gappy, { dates });
    expect(mean.general?.rows).toBe(length - 3 - 23);
    expect(Object.keys(fit.params)).toEqual(expect.arrayContaining(['ar1', 'alpha1', 'alpha2']));
  });

  it('leaves a zero mean, and a model without free terms, as they are', async () => {
    const { mean, variance } = await select(logGarch({ method: 'ols', arch: 0 }), returns);
    expect(mean).toMatchObject({ retained: [], general: null });
    expect(variance).toMatchObject({ retained: ['omega'], paths: [], allAtOnce: null });
  });

  it('switches off, with a warning, a diagnostic that the general model fails', async () => {
    const checked = await select(general, returns, { dates });
    expect(checked.mean.diagnostics).not.toContain('ljungBoxSquared');
    expect(checked.warnings).toContainEqual({
      code: 'diagnostic-off',
      message: expect.stringMatching(/mean .* z²/) as string,
    });
    const unchecked = await select(general, returns, { dates, diagnostics: 'none' });
    expect([unchecked.warnings, unchecked.mean.diagnostics, unchecked.variance.diagnostics]).toEqual([
      [],
      [],
      [],
    ]);
  });

  it('reports rising progress, and stops on a signal', async () => {
    const shares: number[] = [];
    await select(general, returns, { dates, onProgress: ({ done, total }) => shares.push(done / total) });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    const controller = new AbortController();
    const onProgress = (): void => controller.abort(new Error('Enough.'));
    await expect(select(general, returns, { dates, onProgress, signal: controller.signal })).rejects.toThrow(
      'Enough.',
    );
  });
});

describe('select refuses', () => {
  const a = returns.toReversed();
  const x = { a, b: a.map(Math.cos), c: a.map((value) => 2 * value - Math.cos(value)) };
  it.each<[string, LogGarchOptions, SelectOptions, string, RegExp]>([
    ['collinear variance terms', { x: ['a', 'b', 'c'] }, { x }, 'collinear', /x\[c\].*x\[a\], x\[b\]/],
    [
      'collinear mean terms',
      { meanX: ['a', 'b', 'c'] },
      { x },
      'collinear',
      /meanX\[c\].*meanX\[a\], meanX\[b\]/,
    ],
    [
      'more terms than rows',
      { archLags: Array.from({ length: 700 }, (_, i) => i + 1) },
      {},
      'too-short',
      /1411 suffice.* 701 free parameters/,
    ],
    ['an unknown kept term', {}, { keep: 'alpha9' }, 'invalid-option', /alpha9.*omega, alpha1/],
    ['a level in percent', {}, { level: 5 }, 'invalid-option', /between 0 and 1/],
    ['another method', { method: 'arma' }, {}, 'invalid-option', /by ols only/],
    ['ma terms', { ma: 1 }, {}, 'invalid-option', /`ma`/],
    ['fixed values', { fix: { alpha1: 0.1 } }, {}, 'invalid-option', /`fix`/],
  ])('%s', async (_, model, given, code, message) => {
    await expect(select(logGarch({ method: 'ols', ...model }), returns, given)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message) as string,
    });
  });

  it('another model', async () => {
    await expect(select(logAcd({ method: 'ols' }), returns.map(Math.abs))).rejects.toThrow(
      /log-ARCH-X models only/,
    );
  });
});

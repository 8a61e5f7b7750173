import { garch } from '@logvol/arch-mle';
import { euroRates, largestGap, onRealData, refusal, withoutShared } from '#testing';
import { describe, expect, it } from 'vitest';
import { correlation } from '../src';
import { simulate } from './helpers';
import { plain } from './plain';

const dynamic = ['dcc', 'cdcc'] as const;

describe('a fit', () => {
  it.each(['ccc', ...dynamic] as const)('of %s agrees with a plain implementation, gaps included', (kind) => {
    const z = simulate({ series: 6, rows: 400, seed: 1 });
    z.s001[0] = z.s002[50] = z.s003[51] = z.s000[399] = NaN;
    const fit = correlation({ kind }).fit(z);
    const { target, matrices, logLikelihood } = plain(Object.values(z), kind, fit.params);
    expect(fit.used).toBe(396);
    expect(fit.logLikelihood).toBeCloseTo(logLikelihood, 8);
    expect(largestGap(fit.target.flat(), target.flat())).toBeLessThan(1e-12);
    expect(largestGap([...fit.matrices()].flat(2), matrices.flat(2))).toBeLessThan(1e-12);
    const pair = matrices.map((r) => r[1][4]);
    expect(largestGap(fit.pair('s004', 's001'), pair)).toBeLessThan(1e-12);
  });

  it.each(dynamic)('of %s maximises the plain full and composite likelihoods', (kind) => {
    const z = simulate({ kind, rows: 600, seed: 2 });
    z.s000[9] = z.s001[9] = z.s002[9] = NaN;
    const [u, v, w] = Object.values(z);
    for (const composite of [false, true]) {
      const fit = correlation({ kind, composite }).fit(z);
      const blocks = composite ? [[u, v], [v, w]] : [[u, v, w]]; // prettier-ignore
      const at = (da: number, db: number): number =>
        blocks
          .map((block) => plain(block, kind, { a: fit.params.a + da, b: fit.params.b + db }).logLikelihood)
          .reduce((sum, value) => sum + value);
      expect(Math.max(at(2e-5, 0), at(-2e-5, 0), at(0, 2e-5), at(0, -2e-5))).toBeLessThan(at(0, 0));
      expect(fit.logLikelihood === null).toBe(composite);
    }
  });

  it.each(dynamic)('recovers the parameters of %s', (kind) => {
    const fit = correlation({ kind }).fit(simulate({ kind, rows: 20_000, seed: 3 }));
    expect(fit.warnings).toEqual([]);
    expect(Math.abs(fit.params.a - 0.05)).toBeLessThan(0.006);
    expect(Math.abs(fit.params.b - 0.9)).toBeLessThan(0.012);
    expect(Math.abs(fit.target[0][2] - 0.4)).toBeLessThan(0.04);
  });

  it('turns to pairs for more than 50 series, and recovers the parameters', () => {
    const fit = correlation().fit(simulate({ series: 51, rows: 1500, a: 0.03, b: 0.93, seed: 4 }));
    expect(fit.composite).toBe(true);
    expect(Math.abs(fit.params.a - 0.03)).toBeLessThan(0.005);
    expect(Math.abs(fit.params.b - 0.93)).toBeLessThan(0.015);
    expect(fit.constancy?.pValue).toBeLessThan(1e-6);
  });

  it('converges on constant correlations, and says when it is on a bound', () => {
    const fits = Array.from({ length: 60 }, (_, seed) =>
      correlation({ kind: dynamic[seed % 2] }).fit(simulate({ kind: 'ccc', rows: 300, seed })),
    );
    expect(fits.filter((fit) => !fit.converged).map((fit) => fit.params)).toEqual([]);
    expect(fits.some(({ params }) => params.a === 0)).toBe(true);
    for (const { params, warnings, standardErrors } of fits) {
      const onBound = params.b === 0 || params.a + params.b > 0.99998;
      expect(warnings.map(({ code }) => code)).toEqual(onBound ? ['boundary'] : []);
      expect(standardErrors.a === null).toBe(onBound);
      if (params.a === 0) expect(warnings[0].message).toMatch(/b unidentified/);
    }
  });

  it('warns of residuals that are not standardised', () => {
    const { s000, s001 } = simulate({ rows: 200, seed: 5 });
    const { warnings } = correlation({ kind: 'ccc' }).fit({ s000, raw: s001.map((value) => value / 100) });
    expect(warnings).toMatchObject([
      { code: 'poor-fit', message: expect.stringContaining('"raw"') as string },
    ]);
  });
});

describe('bad input', () => {
  const { s000: u, s001: v, s002: w } = simulate({ rows: 100, seed: 6 });
  const sum = u.map((value, t) => value + v[t]);

  it.each([
    [
      { second: u.map((value) => 2 * value), first: u, other: v },
      /^collinear.*"second" is a multiple of "first",/,
    ],
    [{ u, v, w, x: sum }, /^collinear.*"x" is a combination of "u", "v", so/],
    [simulate({ series: 30, rows: 25, seed: 7 }), /^too-short.*30 series.*31 observations.*are 25/],
    [{ u, flat: u.map(() => 0.1) }, /^no-variation.*"flat"/],
    [{ u, none: u.map(() => NaN) }, /^too-short.*are 0/],
    [{ u, v: v.subarray(1) }, /^misaligned.*99 observations/],
    [{ u, v: v.map((value, t) => (t === 4 ? Infinity : value)) }, /^bad-value: Observation 5 of "v"/],
    [{ u }, /^invalid-option.*at least 2 series/],
  ])('is refused with its cause (%#)', (z, message) => {
    expect(refusal(() => correlation().fit(z))).toMatch(message);
  });

  it('includes options that do not apply, and margins that do not match', () => {
    const margin = { fit: garch().fit(u), data: {} };
    expect(refusal(() => correlation({ kind: 'ccc', composite: true }))).toMatch(/does not apply/);
    expect(refusal(() => correlation().fit({ u, v }, { margins: { u: margin } }))).toMatch(/for "v"/);
    const short = { u: u.subarray(1), v: v.subarray(1) };
    expect(refusal(() => correlation().fit(short, { margins: { u: margin, v: margin } }))).toMatch(
      /^misaligned/,
    );
  });
});

describe.skipIf(withoutShared)(onRealData('three currencies'), () => {
  it('give the estimates of an independent SciPy fit', () => {
    const rates = [...euroRates()].filter(([name]) => ['USD', 'JPY', 'GBP'].includes(name));
    const z = rates.map(([name, returns]): [string, Float64Array] => {
      const { sigma } = garch().fit(returns);
      return [name, returns.map((value, t) => value / sigma[t])];
    });
    const { params } = correlation().fit(Object.fromEntries(z));
    expect(params.a).toBeCloseTo(0.024309769, 5);
    expect(params.b).toBeCloseTo(0.96835432, 5);
  });
});

import { createRandom } from '@logvol/distributions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { correlation } from '../src';
import { equicorrelation, namesOf, simulate } from './helpers';
import { plain } from './plain';

const asymmetric = { kind: 'adcc', a: 0.03, b: 0.85, g: 0.12 } as const;
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

describe('asymmetric correlations and t innovations', () => {
  it.each([
    ['adcc', 'normal', 2],
    ['adcc', 't', 3],
    ['dcc', 't', 2],
    ['cdcc', 't', 3],
    ['ccc', 't', 3],
  ] as const)(
    '%s with %s innovations on %i series ends at a maximum of the plain likelihood',
    (kind, joint, series) => {
      const z = simulate({ ...asymmetric, nu: 6, series, rows: 700, seed: 4 });
      z.s000[0] = z.s001[40] = NaN;
      const fit = correlation({ kind, joint }).fit(z);
      const at = (params: typeof fit.params): number => plain(Object.values(z), kind, params).logLikelihood;
      expect(fit.warnings).toEqual([]);
      expect(fit.logLikelihood).toBeCloseTo(at(fit.params), 7);
      expect(fit.pair('s000', 's001')[699]).toBeCloseTo(
        plain(Object.values(z), kind, fit.params).matrices[699][0][1],
        12,
      );
      for (const name of fit.covariance?.names ?? ['none']) {
        const key = name as 'a';
        for (const h of [-0.05, 0.05]) {
          const moved = fit.params[key] + h * (fit.standardErrors[key] ?? NaN);
          expect(at({ ...fit.params, [key]: moved })).toBeLessThan(fit.logLikelihood ?? NaN);
        }
      }
    },
  );

  it('recovers a, b, g and nu, with standard errors of the size of the errors', { tags: ['slow'] }, () => {
    const fits = Array.from({ length: 40 }, (_, seed) =>
      correlation({ kind: 'adcc', joint: 't', composite: true }).fit(
        simulate({ ...asymmetric, nu: 7, rows: 2000, seed }),
      ),
    );
    for (const [name, truth] of [
      ['a', 0.03],
      ['b', 0.85],
      ['g', 0.12],
      ['nu', 7],
    ] as const) {
      const ratios = fits.flatMap(({ params, standardErrors: { [name]: error } }) =>
        error ? ((params[name] ?? NaN) - truth) / error : [],
      );
      expect(ratios.length).toBeGreaterThan(35);
      expect(Math.abs(mean(ratios))).toBeLessThan(0.5);
      expect(Math.abs(Math.sqrt(mean(ratios.map((ratio) => ratio ** 2))) - 1)).toBeLessThan(0.3);
    }
  });

  it('gives DCC and its standard errors where rises, not falls, move the correlations', () => {
    const turned = Object.entries(simulate({ ...asymmetric, rows: 1500, seed: 1 })).map(([name, z]) => [
      name,
      z.map((value) => -value),
    ]);
    const [fit, symmetric] = (['adcc', 'dcc'] as const).map((kind) =>
      correlation({ kind }).fit(Object.fromEntries(turned)),
    );
    expect([fit.params.g, fit.standardErrors.g]).toEqual([0, null]);
    expect(fit.warnings.map(({ code }) => code)).toEqual(['boundary']);
    expect(fit.params.b).toBeCloseTo(symmetric.params.b, 3);
    expect(fit.standardErrors.b).toBeCloseTo(symmetric.standardErrors.b ?? NaN, 3);
  });

  it('says so when the tails are no heavier than normal ones', () => {
    const random = createRandom(1);
    const light = (): number[] => Array.from({ length: 500 }, () => Math.sqrt(12) * (random.uniform() - 0.5));
    const fit = correlation({ kind: 'ccc', joint: 't' }).fit({ u: light(), v: light() });
    expect(fit.params.nu).toBeCloseTo(500, 6);
    expect(fit.standardErrors.nu).toBeNull();
    expect(fit.warnings[0].message).toMatch(/no heavier than normal/);
  });

  it('takes by default the N that its own draws have', () => {
    const { negativeTarget } = correlation({ kind: 'adcc' }).withParams(
      { a: 0, b: 0, g: 0 },
      equicorrelation(2, 0.4),
      namesOf(2),
    );
    const { s000, s001 } = simulate({ kind: 'ccc', nu: 8, series: 2, rows: 50_000, seed: 1 });
    const products = Array.from(s000, (value, t) => Math.min(value, 0) * Math.min(s001[t], 0));
    expect(Math.abs((negativeTarget?.[0][1] ?? NaN) - mean(products))).toBeLessThan(0.01);
    expect(negativeTarget?.[0][0]).toBe(0.5);
  });

  it('takes just those parameters that keep (1 − a − b) S − g N positive definite', () => {
    const share = fc.double({ min: 0, max: 0.49, noNaN: true });
    const model = correlation({ kind: 'adcc' });
    fc.assert(
      fc.property(share, share, share, fc.double({ min: -0.9, max: 0.9, noNaN: true }), (a, b, half, rho) => {
        const [g, negativeTarget] = [
          3 * half,
          [
            [0.6, 0.2],
            [0.2, 0.6],
          ],
        ];
        const room = 1 - a - b - 0.6 * g - Math.abs((1 - a - b) * rho - 0.2 * g);
        fc.pre(Math.abs(room) > 1e-9);
        const make = (): unknown =>
          model.withParams({ a, b, g, negativeTarget }, equicorrelation(2, rho), namesOf(2));
        if (room > 0) expect(make).not.toThrow();
        else expect(make).toThrow(/g must be below/);
      }),
      { seed: 1 },
    );
  });

  it.each([
    [{ kind: 'adcc' }, {}, /needs g/],
    [{ kind: 'dcc' }, { g: 0.1 }, /use adcc/],
    [{ joint: 't' }, { nu: 2 }, /nu above 2/],
    [{}, { nu: 5 }, /normal innovations lack/],
  ] as const)('refuses %o with %o', (options, params, message) => {
    expect(() =>
      correlation(options).withParams({ a: 0.05, b: 0.8, ...params }, equicorrelation(2, 0), namesOf(2)),
    ).toThrow(message);
  });
});

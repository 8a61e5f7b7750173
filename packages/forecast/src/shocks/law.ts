import { LogvolError, type Fit, type Params, type ShockLaw } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import type { Density } from '@logvol/distributions';
import { meanUpTo, selectQuantile } from './select';

export type Shocks = Fit['shocks'];

/** The distribution of the standardised shock z. */
export type Law = ShockLaw & Pick<Density, 'quantile' | 'tailMean'>;

/** Equal weight on each residual, neither centred nor rescaled. */
export class EmpiricalLaw implements Law {
  readonly id = 'empirical';
  readonly params: Params = {};
  readonly values: Float64Array;
  /** Selection reorders a copy. Sums and draws read the original, so no answer depends on an earlier question. */
  private reordered: Float64Array | undefined;
  private logSizes: Float64Array | undefined;
  private lastLevel = NaN;
  private lastQuantile = NaN;

  constructor(values: Float64Array) {
    this.values = values;
  }

  quantile(p: number): number {
    if (p !== this.lastLevel) {
      this.lastQuantile = selectQuantile((this.reordered ??= this.values.slice()), p);
      this.lastLevel = p;
    }
    return this.lastQuantile;
  }

  tailMean(p: number): number {
    return meanUpTo(this.values, this.quantile(p));
  }

  absoluteMoment(c: number): number {
    const logs = (this.logSizes ??= this.values.map((z) => Math.log(Math.abs(z))));
    let sum = 0;
    for (let t = 0; t < logs.length; t++) sum += Math.exp(c * logs[t]);
    return c === 0 ? 1 : sum / logs.length;
  }

  negativeShare(): number {
    return this.expect((z) => (z < 0 ? z * z : 0));
  }

  expect(f: (z: number) => number): number {
    return this.values.reduce((sum, z) => sum + f(z), 0) / this.values.length;
  }
}

/** The fit's density, or the distribution of its residuals. Nothing is worked out before it is asked for. */
export function lawOf(
  fit: Pick<Fit, 'density' | 'shocks' | 'empiricalShocks'>,
  shocks: Shocks = fit.shocks,
): Law {
  if (shocks === 'density') return fit.density;
  if (fit.empiricalShocks.length === 0) {
    throw new LogvolError(
      'too-short',
      say`The fit has no residuals to draw on. Use its innovation distribution (${named('shocks', 'density')}).`,
      { option: 'shocks' },
    );
  }
  return new EmpiricalLaw(fit.empiricalShocks);
}

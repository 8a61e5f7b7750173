import type { Params } from '@logvol/core';
import type { Setting, Stem, Structure } from './family';

/**
 * A start at some orders, with the user's fixed and start values in it. Unless those set omega, it follows from the
 * sums of the other coefficients.
 */
export function startWith(
  { settings, terms }: Structure,
  orders: { readonly arch: number; readonly garch: number },
  alphas: readonly number[],
  beta: number | undefined,
  omegaOf: (sum: (stem: Stem) => number) => number,
): Params {
  const params: Params = {
    ...Object.fromEntries(alphas.map((alpha, i) => [`alpha${i + 1}`, alpha])),
    ...(beta !== undefined && { beta1: beta }),
    ...settings.fix,
    ...settings.start,
  };
  const sum = (stem: Stem): number =>
    terms
      .filter((term) => term.stem === stem && term.lag <= (stem === 'beta' ? orders.garch : orders.arch))
      .reduce((total, { name }) => total + (params[name] ?? 0), 0);
  return { omega: omegaOf(sum), ...params };
}

/**
 * Without a β, σ explains little of the tails, and the density's usual start is far off. The shocks' mean size m, in
 * units of their root mean square, tells `nu` instead. These curves follow E|z| of each density to within a few percent.
 */
export function tailStart({ structure, mean }: Setting): Params {
  const { id } = structure.density;
  if (id !== 't' && id !== 'skew-t' && id !== 'ged') return {};
  const short = Math.max(Math.sqrt(2 / Math.PI) - totalSize(mean.residuals) / mean.count / mean.unit, 0.02);
  return { nu: id === 'ged' ? Math.max(1, 1 / (0.5 + 5.5 * short)) : Math.max(4, 2 + 0.19 / short) };
}

function totalSize(shocks: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < shocks.length; t++) if (shocks[t] === shocks[t]) sum += Math.abs(shocks[t]);
  return sum;
}

import type { Params } from '@logvol/core';
import type { Stem, Structure } from './family';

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

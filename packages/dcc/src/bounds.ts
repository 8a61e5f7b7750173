import type { Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import type { Parameter } from './recursion';
import type { Bound, Found } from './search';

/** Below this ν, a t of variance 1 owes that variance to tails that no sample shows. */
const HEAVY_NU = 2.2;

/** The parameters that each limit leaves without a standard error. */
const HELD: Record<Bound, readonly Parameter[]> = {
  still: ['a', 'b', 'g'],
  a: ['a'],
  b: ['a', 'b', 'g'],
  g: ['g'],
  sum: ['a', 'b', 'g'],
  normal: ['nu'],
  heavy: ['nu'],
};

export const isFree = (name: Parameter, { bounds }: Found): boolean =>
  !bounds.some((bound) => HELD[bound].includes(name));

export function boundWarnings({ bounds, dynamics: { g, nu = Infinity } }: Found): Warning[] {
  const [news, weights, sum] =
    g === undefined
      ? ['parameter a is', 'a and b', 'a + b']
      : ['parameters a and g are', 'a, b and g', 'a + b + δ g'];
  const messages = {
    still: say`The correlation ${news} 0: the correlations do not move. That leaves b unidentified, so it is
      shown as 0, and ${g === undefined ? 'neither' : 'none'} has a standard error. Use ${named('correlation', 'ccc')}.`,
    a: say`The correlation parameter a is 0, its limit, so it has no standard error. Only negative innovations move the
      correlations.`,
    b: say`The correlation parameter b is 0, its limit, so ${weights} have no standard errors. The correlations
      remember one observation only. Compare with ${named('correlation', 'ccc')}.`,
    g: say`The correlation parameter g is 0, its limit, so it has no standard error. Joint falls raise the correlations
      no more than joint rises do. Use ${named('correlation', 'dcc')}.`,
    sum: say`The correlation parameters ${sum} are at their limit of 1, so they have no standard errors. The
      correlations do not revert to a mean. Look for a break in the sample.`,
    normal: say`The joint nu is at its upper limit, so it has no standard error. The tails are no heavier than normal
      ones. Use ${named('joint', 'normal')}.`,
    heavy: say`The joint nu is at its lower limit, so it has no standard error.`,
  };
  const warnings = bounds.map((bound): Warning => ({ code: 'boundary', ...messages[bound] }));
  if (nu >= HEAVY_NU) return warnings;
  const message = say`The joint nu is ${nu.toFixed(2)}, so near 2 that the innovations barely have a variance, and VaR
    from that distribution is doubtful. Look for spikes or many near-zero returns, and forecast with
    ${named('shocks', 'empirical')}.`;
  return [...warnings, { code: 'heavy-tails', ...message }];
}

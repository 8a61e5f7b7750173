import type { Properties } from '@logvol/core';
import type { Coefficients } from './coefficients';
import type { Powers } from './moment-theory';
import type { MomentTheory } from './moments';

/**
 * The tail of σ², whose moment of order s is that of σ of order 2s. With one lag, 0 < φ± < 1, alpha± > 0 and a z with
 * a power tail, a huge σ² is followed by one of a smaller order (Francq, Wintenberger and Zakoïan 2012, 3.4 and 3.5).
 */
export function varianceTails(
  { order, rise, fall }: Coefficients,
  theory: MomentTheory,
  { above }: Powers,
): Pick<Properties, 'details' | 'reasons'> {
  const hasIndex = theory.isSharp && theory.order > 0 && theory.order < Infinity;
  const fades = [rise, fall].every(({ phi: [phi], alpha: [alpha] }) => alpha > 0 && phi > 0 && phi < 1);
  const isApart = hasIndex && order === 1 && fades && above < Infinity;
  const noIndex =
    theory.order === Infinity ? 'Every moment of σ² exists.' : `No power tail is shown: ${theory.cause}.`;
  return {
    details: {
      varianceTailIndex: hasIndex ? theory.order / 2 : null,
      extremesCluster: isApart ? false : null,
    },
    reasons: {
      ...(!hasIndex && { varianceTailIndex: noIndex }),
      ...(!isApart && {
        extremesCluster:
          'It is known only for one lag with alpha > 0 and 0 < alpha + beta < 1, under t or skew-t.',
      }),
    },
  };
}

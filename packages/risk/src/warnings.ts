import { LogvolError, type Model, type Warning } from '@logvol/core';
import { dataWarnings } from '@logvol/core/internal/checks';
import { about, named, say } from '@logvol/core/internal/options';
import type { Joined } from './join/join-book';
import { grouped } from './join/positions';
import { logReturns, type Fallback } from './margins/fit-margin';
import { lastDates } from './margins/margin';
import type { Outlook } from './outlook';
import { empirical, worstFirst } from './scenarios/measures';
import { profitsOf } from './scenarios/profits';
import type { RiskSettings } from './types';

const INSTEAD: Readonly<Record<Fallback['model'], string>> = {
  ewma: 'EWMA filters its returns in its place',
  historical: 'its returns are taken as they were',
};

/** For each instrument, what its data and its margin call for, under its name. */
export function instrumentWarnings(
  model: Model,
  { instruments, dates }: Joined,
  { margins }: Outlook,
): Warning[][] {
  return instruments.map(({ name, returns }, i) => {
    const { fallback, warnings } = margins?.[i] ?? {
      warnings: dataWarnings(logReturns(returns), { dates: lastDates(dates, returns.length) }),
    };
    const told: Warning[] = fallback
      ? [
          {
            code: 'fallback-model',
            message: `The model ${model.name} cannot be fitted, so ${INSTEAD[fallback.model]}. ${fallback.cause}`,
          },
        ]
      : [];
    // The fallback has said as much of a pegged price, and has done what can be done.
    const rest =
      fallback?.model === 'historical'
        ? warnings.filter(({ code }) => code !== 'many-zeros' && code !== 'stale-prices')
        : warnings;
    return about(`Position "${name}"`, [...told, ...rest]);
  });
}

/** A large book keeps so many warnings of one code in full. */
const MOST_TOLD = 10;

/** The warnings of all instruments, from the largest holding down. Beyond the first of each code, only the names. */
export function gathered(
  { instruments, holdings }: Joined,
  each: readonly (readonly Warning[])[],
): Warning[] {
  const sizes = instruments.map(() => 0);
  for (const { instrument, worth } of holdings) sizes[instrument] += Math.abs(worth);
  const all = [...sizes.keys()]
    .sort((a, b) => sizes[b] - sizes[a])
    .flatMap((i) => each[i].map((warning) => ({ warning, name: instruments[i].name })));
  return [...grouped(all, ({ warning }) => warning.code).values()].flatMap((same) => {
    const told = same.slice(0, MOST_TOLD).map(({ warning }) => warning);
    const others = [...new Set(same.slice(MOST_TOLD).map(({ name }) => `"${name}"`))];
    const message = `Warnings of the same kind hold for ${others.join(', ')}. The JSON has them under each position.`;
    return others.length > 0 ? [...told, { code: told[0].code, message }] : told;
  });
}

export function sampleWarning(
  count: number,
  { levels: [level] }: RiskSettings,
  isEmpirical: boolean,
): Warning[] {
  if (!isEmpirical || (count >= 250 && count * level >= 1)) return [];
  const message = `Only ${count} dates give scenarios, so the VaR and ES at the level ${level} are rough, and likely too low. Use more dates if you can.`;
  return [{ code: 'small-sample', message }];
}

/** A large residual that is drawn again and again can take a path's σ anywhere. */
export function pathWarnings(
  { holdings }: Joined,
  outlook: Outlook,
  { horizons, levels: [level] }: RiskSettings,
): Warning[] {
  return horizons.flatMap((horizon): Warning[] => {
    const { scenarios } = outlook.at(horizon);
    const lost = holdings.find(({ instrument }) => scenarios[instrument].includes(Infinity));
    if (lost) {
      const message = say`Position "${lost.key}": its simulated price passes any limit within ${horizon} days. Check
        its largest returns, or choose another ${named('model')} or shorter ${named('horizons')}.`;
      throw new LogvolError('overflow', message);
    }
    if (horizon === 1) return [];
    const profits = profitsOf(holdings, scenarios);
    const inTail = profits.length * level;
    if (inTail < 20) {
      const message = say`Under 20 paths fall in the tail over ${horizon} days, so its VaR and ES are rough. Raise ${named('simulations')}.`;
      return [{ code: 'noisy-simulation', ...message }];
    }
    const [[worst], [{ expectedShortfall }]] = [worstFirst(profits), empirical.tails(profits, [level])];
    const share = -profits[worst] / (inTail * expectedShortfall);
    if (!(share > 0.25)) return [];
    const { key } = holdings.reduce((a, b) =>
      b.worth * scenarios[b.instrument][worst] < a.worth * scenarios[a.instrument][worst] ? b : a,
    );
    const message = say`One path makes ${Math.round(100 * share)}% of the ES over ${horizon} days, through the position
      "${key}", so that ES is not to be relied on. The VaR is not affected. Check that position's largest returns.`;
    return [{ code: 'noisy-simulation', ...message }];
  });
}

import type { RiskFigures, RiskPart } from '@logvol/risk';
import type { RiskSummary } from '../summary/summarize-risk';
import type { Fact } from './layout';
import { absent, count, grouped, percent } from './numbers';

type Column = readonly [heading: string, of: (figures: RiskFigures) => number];

/** What all of a result's text shares. The headline figures are VaR at the first level and ES at the last. */
export interface RiskWords {
  readonly horizon: number;
  readonly total: RiskFigures;
  readonly money: (amount: number) => string;
  readonly columns: readonly Column[];
  readonly valueAtRisk: Column;
  readonly shortfall: Column;
}

export const daysText = (horizon: number | string): string => count(Number(horizon), 'day');

export function riskWords({ horizons, grossValue }: RiskSummary): RiskWords {
  const [[horizon, total]] = Object.entries(horizons);
  const levels = Object.keys(total.valueAtRisk);
  const columns = levels.flatMap((level): Column[] => [
    [`VaR ${percent(Number(level))}`, ({ valueAtRisk }) => valueAtRisk[level]],
    [`ES ${percent(Number(level))}`, ({ expectedShortfall }) => expectedShortfall[level]],
  ]);
  // Daily risk is about a hundredth of the gross value, and keeps three digits.
  const decimals = grossValue > 0 ? Math.min(12, Math.max(0, 4 - Math.floor(Math.log10(grossValue)))) : 0;
  const money = (amount: number): string => {
    const [whole, ...fraction] = Math.abs(amount).toFixed(decimals).split('.');
    const digits = [grouped(whole), ...fraction].join('.');
    return amount < 0 && /[1-9]/.test(digits) ? `-${digits}` : digits;
  };
  return {
    horizon: Number(horizon),
    total,
    money,
    columns,
    valueAtRisk: columns[0],
    shortfall: columns[columns.length - 1],
  };
}

export const shareText = (part: number, whole: number): string =>
  whole > 0 ? `${Math.round((100 * part) / whole) + 0}%` : absent;

export const METHODS = {
  filtered: 'Filtered historical simulation',
  historical: 'Historical simulation',
  ewma: 'EWMA',
};

/** From the largest contribution to ES down. Beyond `most`, those that matter least either way are left out. */
export function largestParts<Part extends RiskPart>(
  parts: Readonly<Record<string, Part>>,
  { shortfall: [, of] }: RiskWords,
  most: number,
): [string, Part][] {
  return Object.entries(parts)
    .sort(([, a], [, b]) => Math.abs(of(b)) - Math.abs(of(a)))
    .slice(0, most)
    .sort(([, a], [, b]) => of(b) - of(a));
}

/** The answer, and then what drives it. */
export function riskLead(summary: RiskSummary, words: RiskWords): string {
  const { money, total, horizon, valueAtRisk, shortfall } = words;
  const { change, positions } = summary;
  const levels = Object.keys(total.valueAtRisk).map((level) => percent(Number(level)));
  const answer = `Over the next ${horizon === 1 ? 'day' : daysText(horizon)} there is a ${levels[0]} chance of losing more than ${money(valueAtRisk[1](total))}, and the mean loss in the worst ${levels.at(-1)} of cases is ${money(shortfall[1](total))}.`;
  const ranked = largestParts(positions, words, Infinity);
  const [[name, largest]] = ranked;
  const driver =
    ranked.length > 1 && shortfall[1](total) > 0
      ? ` The largest contribution to it is ${money(shortfall[1](largest))}, from ${name}.`
      : '';
  if (!change) return answer + driver;
  const [all, traded, moved] = [change.total, change.positions, change.markets].map((figures) =>
    money(valueAtRisk[1](figures)).replace(/^(?=\d.*)(?=.*[1-9])/, '+'),
  );
  return `${answer}${driver} Since ${change.since} the VaR has changed by ${all}: ${traded} from positions and ${moved} from markets.`;
}

export function riskFacts(
  summary: RiskSummary,
  { money, valueAtRisk: [heading, of], total }: RiskWords,
): Fact[] {
  const {
    asOf,
    value,
    grossValue,
    positions,
    method,
    model,
    sample,
    simulations,
    seed,
    correlation,
    diversification,
  } = summary;
  const all = Object.values(positions);
  const fallen = all.filter(({ fallback }) => fallback).length;
  const gain = of(diversification);
  const longer =
    simulations > 0
      ? `${count(simulations, 'path')} that resample whole dates, seed ${seed}`
      : Object.keys(summary.horizons).some((horizon) => horizon !== '1') &&
        'the one-day figure times the root of the horizon';
  const facts: (Fact | false | null)[] = [
    ['As of', asOf],
    ['Value', `${money(value)} net and ${money(grossValue)} gross, in ${count(all.length, 'position')}`],
    [
      'Method',
      method === 'filtered'
        ? `${METHODS.filtered}, on ${model.name}${fallen > 0 ? `; ${count(fallen, 'position')} on a simpler model` : ''}`
        : `${model.name}, on the portfolio's profits`,
    ],
    correlation && [
      'Correlations',
      `${correlation.kind}, with ${Object.entries(correlation.params)
        .map(([name, estimate]) => `${name} = ${estimate.toFixed(4)}`)
        .join(', ')}`,
    ],
    ['Scenarios', `${count(sample.dates, 'date')}, ${sample.from} to ${sample.to}`],
    longer !== false && ['Longer horizons', longer],
    [
      'Diversification',
      `${money(gain)}, or ${shareText(gain, gain + of(total))} of the sum of each position's ${heading} alone`,
    ],
  ];
  return facts.filter((fact) => fact !== false && fact !== null);
}

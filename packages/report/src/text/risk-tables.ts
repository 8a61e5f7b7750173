import type { RiskFigures, RiskPart } from '@logvol/risk';
import type { RiskSummary } from '../summary/summarize-risk';
import type { Fact, TitledRows } from './layout';
import { absent, count, grouped } from './numbers';
import { percent } from './step-table';

export interface NotedRows extends TitledRows {
  readonly note: string;
}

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

const figureRow = (label: string, figures: RiskFigures, { columns, money }: RiskWords): string[] => [
  label,
  ...columns.map(([, of]) => money(of(figures))),
];

const headings = (first: string, { columns }: RiskWords): string[] => [
  first,
  ...columns.map(([heading]) => heading),
];

/** For each horizon, the chosen method and then the baselines that differ from it. */
export function horizonTables(
  { horizons, baselines, method, model }: RiskSummary,
  words: RiskWords,
): TitledRows[] {
  return Object.entries(horizons).map(([horizon, figures]) => {
    const own = figureRow(
      method === 'filtered' ? `Filtered, on ${model.name}` : METHODS[method],
      figures,
      words,
    );
    const others = (['historical', 'ewma'] as const).flatMap((kind) => {
      const row = figureRow(`${METHODS[kind]} (baseline)`, baselines[kind][horizon], words);
      return kind === method && row.slice(1).join() === own.slice(1).join() ? [] : [row];
    });
    return { title: `Over ${daysText(horizon)}`, rows: [headings('Method', words), own, ...others] };
  });
}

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

export function partRows(
  kind: 'Position' | 'Group',
  parts: RiskSummary['groups'],
  words: RiskWords,
  most: number,
): NotedRows {
  const { money, total, horizon, valueAtRisk, shortfall } = words;
  const row = (label: string, some: readonly RiskPart[]): string[] => {
    const sum = (of: (part: RiskPart) => number): number => some.reduce((all, part) => all + of(part), 0);
    return [
      label,
      ...[({ value }: RiskPart) => value, valueAtRisk[1], shortfall[1]].map((of) => money(sum(of))),
      shareText(sum(shortfall[1]), shortfall[1](total)),
      ...[valueAtRisk, shortfall].map(([, of]) => money(sum(({ standAlone }) => of(standAlone)))),
    ];
  };
  const shown = new Map(largestParts(parts, words, most));
  const rest = Object.entries(parts).flatMap(([name, part]) => (shown.has(name) ? [] : [part]));
  return {
    title: `${kind}s over ${daysText(horizon)}`,
    rows: [
      [kind, 'Value', valueAtRisk[0], shortfall[0], 'Share of ES', 'VaR alone', 'ES alone'],
      ...[...shown].map(([name, part]) => row(name, [part])),
      ...(rest.length > 0 ? [row(count(rest.length, 'other'), rest)] : []),
      row('Sum', Object.values(parts)),
    ],
    note: `VaR and ES are contributions, which sum to the portfolio's; a negative one is a hedge. "Alone" is the risk of the ${kind.toLowerCase()} by itself.`,
  };
}

export function changeRows({ change, asOf }: RiskSummary, words: RiskWords): NotedRows[] {
  if (!change) return [];
  const listed = (label: string, names: readonly string[]): string =>
    names.length === 0
      ? ''
      : ` ${label}: ${names.slice(0, 10).join(', ')}${names.length > 10 ? ` and ${names.length - 10} more` : ''}.`;
  const lines = [
    [`On ${change.since}`, change.before],
    ['From positions', change.positions],
    ['From markets', change.markets],
    [`On ${asOf}`, words.total],
  ] as const;
  return [
    {
      title: `Change since ${change.since}, over ${daysText(words.horizon)}`,
      rows: [headings('', words), ...lines.map(([label, figures]) => figureRow(label, figures, words))],
      note: `The change of positions is measured in the earlier market.${listed('Opened', change.opened)}${listed('Closed', change.closed)}${listed('Newly fitted', change.fitted)}`,
    },
  ];
}

export function worstRows(
  { worstScenarios, method }: RiskSummary,
  { money }: RiskWords,
  most = Infinity,
): NotedRows[] {
  if (worstScenarios.length === 0) return [];
  const isFiltered = method === 'filtered';
  const rows = worstScenarios
    .slice(0, most)
    .map(({ date, loss, unfilteredLoss, position, positionLoss }) => [
      date,
      money(loss),
      ...(isFiltered ? [money(unfilteredLoss)] : []),
      position,
      money(positionLoss),
    ]);
  return [
    {
      title: 'Worst one-day scenarios',
      rows: [['Date', 'Loss', ...(isFiltered ? ['Unscaled'] : []), 'Largest loser', 'Its loss'], ...rows],
      note: isFiltered
        ? "Each scenario is that date's moves, scaled to today's volatility. \"Unscaled\" is what today's positions would have lost on the date itself."
        : "What today's positions would have lost on each date.",
    },
  ];
}

export function stressRows({ stress }: RiskSummary, words: RiskWords): NotedRows {
  const span = stress.worst
    ? `the ${stress.dates} consecutive dates with the largest 2.5% ES`
    : `the ${count(stress.dates, 'date')} of the chosen span`;
  return {
    title: 'Stressed, over 1 day',
    rows: [headings('Span', words), figureRow(`${stress.from} to ${stress.to}`, stress, words)],
    note: `Historical simulation of today's positions on ${span}.`,
  };
}

/** The series that the join changed most. */
export function seriesRows({ series, positions }: RiskSummary, most: number): NotedRows {
  const all = Object.entries(series).sort(([, a], [, b]) => b.filled + b.dropped - a.filled - a.dropped);
  const rows = all
    .slice(0, most)
    .map(([name, { from, to, prices, filled, longestFill, dropped, beforeSample }]) => [
      ...[name, from, to],
      ...[prices, filled, longestFill, dropped, beforeSample].map((number) => grouped(String(number))),
    ]);
  const proxied = Object.entries(positions).flatMap(([name, { proxied }]) =>
    proxied > 0 ? [`${name} ${grouped(String(proxied))}`] : [],
  );
  return {
    title:
      all.length > most
        ? `The ${most} of ${grouped(String(all.length))} series that the join changed most`
        : 'The series in the join',
    rows: [['Series', 'From', 'To', 'Prices', 'Filled', 'Longest', 'Dropped', 'Earlier'], ...rows],
    note:
      'A filled date keeps the last price. A dropped price is of a date that most series lack. Earlier prices come before the joint sample.' +
      (proxied.length > 0 ? ` Returns taken from a proxy: ${proxied.join(', ')}.` : ''),
  };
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
    simulation,
    correlation,
    diversification,
  } = summary;
  const all = Object.values(positions);
  const fallen = all.filter(({ fallback }) => fallback).length;
  const gain = of(diversification);
  const longer = simulation
    ? `${count(simulation.paths, 'path')} that resample whole dates, seed ${simulation.seed}`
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

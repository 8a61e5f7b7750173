import type { RiskFigures, RiskPart } from '@logvol/risk';
import type { RiskSummary } from '../summary/summarize-risk';
import type { TitledRows } from './layout';
import { count, grouped } from './numbers';
import { daysText, largestParts, METHODS, shareText, type RiskWords } from './risk-words';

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

export function partRows(
  kind: 'Position' | 'Group',
  parts: RiskSummary['groups'],
  words: RiskWords,
  most: number,
): TitledRows {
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

export function changeRows({ change, asOf }: RiskSummary, words: RiskWords): TitledRows[] {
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
): TitledRows[] {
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

export function stressRows({ stress }: RiskSummary, words: RiskWords): TitledRows {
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
export function seriesRows({ series, positions }: RiskSummary, most: number): TitledRows {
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

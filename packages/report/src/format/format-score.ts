import type { WarningCode } from '@logvol/core';
import { checkTextOptions, requireKind } from '../arguments';
import type { ScoreSummary } from '../summary/summarize-score';
import { sourceFacts } from '../text/choice-facts';
import { facts, page, section, table, wrap, type Fact } from '../text/layout';
import { count, fixed, percent } from '../text/numbers';
import { spanText } from '../text/shared-lines';
import { levelLines, levelTitle, levelVerdict, LOSS_TITLE, lossRows } from './format-backtest';
import { withWarnings, type TextOptions } from './format-warnings';

/** The warnings under which the verdict may be that of a mistake in the input. */
const DOUBTS: readonly WarningCode[] = [
  'unit-mismatch',
  'shifted-forecasts',
  'unclear-level',
  'unclear-kind',
  'looks-like-prices',
  'suspect-values',
];

export const scoreTitle = ({ data: { name } }: ScoreSummary): string =>
  `Scores of the forecasts${name === null ? '' : ` of ${name}`}`;

/** What the scores show, starting with whether the VaR was breached too often. */
export function scoreLead({ levels, forecasts, qlike, warnings }: ScoreSummary): string {
  const found = Object.entries(levels).map(([key, level]) => levelVerdict(key, level));
  if (found.length === 0) {
    found.push(
      `Over ${count(forecasts, 'forecast')} the mean QLIKE loss is ${fixed(qlike, 4)}. It means something only beside that of other forecasts of the same observations.`,
    );
  }
  if (warnings.some(({ code }) => DOUBTS.includes(code)))
    found.push('The input looks wrong, so read the warnings before you rely on this.');
  return found.join(' ');
}

export function scoreFacts({ source, data, inputs, forecasts, skipped }: ScoreSummary): Fact[] {
  const { variance, lag, losses } = inputs;
  const columns = (what: string, names: Readonly<Record<string, string>>): Fact[] =>
    Object.entries(names).map(([key, name]) => [`${what} at ${percent(Number(key))}`, name]);
  const moved = `${count(Math.abs(lag), 'observation')} ${lag > 0 ? 'before' : 'after'}`;
  return [
    ...sourceFacts(source),
    ['Outcomes', losses ? 'losses, shown as negative profits' : 'profits: a loss is negative', 'losses'],
    ...columns('VaR', inputs.var),
    ...columns('ES', inputs.es),
    ...(variance === null ? [] : [['Variance', variance] satisfies Fact]),
    ['Timing', `each forecast stands ${lag === 0 ? 'beside' : moved} its outcome`, 'lag'],
    [
      'Scored',
      `${count(forecasts, 'forecast')}${spanText(data)}${skipped > 0 ? `; ${count(skipped, 'incomplete observation')} left out` : ''}`,
    ],
  ];
}

/** The losses that the forecasts allow: those of the variance only if there is one. */
export const scoreLossRows = (score: ScoreSummary): string[][] =>
  lossRows(score).slice(score.qlike === null ? 2 : 0);

/** The scores of forecasts made elsewhere as text for a person. It is safe to print, whatever the names in it. */
export function formatScore(score: ScoreSummary, options: TextOptions = {}): string {
  requireKind('formatScore', score, 'scoreSummary');
  checkTextOptions('formatScore', options);
  const text = page([
    [scoreTitle(score)],
    wrap(scoreLead(score)),
    section('Data', facts(scoreFacts(score))),
    section(LOSS_TITLE, table(scoreLossRows(score), 'lrl')),
    ...Object.entries(score.levels).map(([key, level]) =>
      section(levelTitle(key), levelLines(level, score.forecasts)),
    ),
  ]);
  return withWarnings(text, score.warnings, options);
}

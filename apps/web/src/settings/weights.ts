import { number, pair } from '@logvol/core/internal/options';
import { roundedPercent } from '@logvol/toolkit/internal';
import { columnsOf, isSet, type Context } from './field';
import { refuse } from './spec';

const MOST_LISTED = 8;

const hundredth = (value: number): number => Number((value / 100).toPrecision(14));
const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** `1%, 0.05` as `0.01, 0.05`. */
export const withoutPercent = (text: string): string =>
  text.replace(/(?<![\w.])(\d+\.?\d*|\.\d+)\s*%/g, (_, figure: string) => String(hundredth(Number(figure))));

/** Shares or percentages, by name or in the order of the series. Figures that sum to 100 are percentages. */
export function parseWeights(text: string, context: Context): Record<string, number> {
  const columns = columnsOf(context);
  const isNamed = text.includes('=');
  const items = withoutPercent(text)
    .split(isNamed ? /[,;]/ : /[,;\s]/)
    .filter(isSet);
  if (!isNamed && items.length !== columns.length)
    refuse(`needs a weight for each of ${columns.length} series, in order, and has ${items.length}`);
  const entries = items.map((item, i) =>
    isNamed ? Object.entries(pair(item, refuse))[0] : [columns[i], item],
  );
  if (new Set(entries.map(([name]) => name)).size < entries.length) refuse('names a series twice');
  const weights = entries.map(([, weight]) => number(weight, refuse));
  const arePercent = !text.includes('%') && Math.abs(sumOf(weights) - 100) <= 1;
  return Object.fromEntries(
    entries.map(([name], i) => [name, arePercent ? hundredth(weights[i]) : weights[i]]),
  );
}

const percent = (share: number): string => roundedPercent(share, 4);

/** The weights and their sum. Without any, they are equal. */
export function describeWeights(weights: unknown, columns: readonly string[]): string {
  if (!weights) return `${percent(1 / columns.length)} each; sum 100%`;
  const entries = Object.entries(weights as Record<string, number>);
  const listed = entries.slice(0, MOST_LISTED).map(([name, weight]) => `${name} ${percent(weight)}`);
  const more = entries.length > MOST_LISTED ? ` and ${entries.length - MOST_LISTED} more` : '';
  return `${listed.join(', ')}${more}; sum ${percent(sumOf(entries.map(([, weight]) => weight)))}`;
}

/** How the control's text is understood. */
export function weightsHint(context: Context): string {
  const [text, columns] = [String(context.values.weights ?? ''), columnsOf(context)];
  try {
    if (isSet(text)) return `${describeWeights(parseWeights(text, context), columns)}.`;
  } catch {
    // The plan meets the same failure, and reports it.
  }
  return `Equal, unless you give shares or percentages for ${columns.join(', ')}.`;
}

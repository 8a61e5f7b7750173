import { invalidOption } from '@logvol/core/internal/options';
import type { Matrix } from '@logvol/dcc';
import type { MultivariateFit } from '@logvol/multivariate';
import { MOST_IN_FULL } from '../../format/multivariate/fit';
import { count } from '../../text/numbers';
import type { GrangerTest } from '../../text/granger-lines';
import type { Source } from '../../summary/types';
import { chart, sentences } from '../blocks';
import { quantileOf, scalePath } from '../path-charts';
import type { Drawing } from '../timeline';
import type { Axis, Chart, Layer, ViewOptions } from '../types';
import { axisLabel } from '../wording';

const MOST_LINES = 6;
const MOST_PAIRS = 100;
const MOST_IN_GRID = 40;

/** A line for each of a few paths. Of many, their median on each row and the band that holds 80% of them. */
export function bundle(
  paths: readonly (readonly [name: string, path: ArrayLike<number | null>])[],
  draw: Drawing,
): Layer[] {
  if (paths.length <= MOST_LINES) return paths.map(([name, path], i) => draw.line(name, i, path));
  const [[, { length }]] = paths;
  const [low, median, high] = [0, 1, 2].map(() => new Float64Array(length));
  const row = new Float64Array(paths.length);
  for (let t = 0; t < length; t++) {
    let present = 0;
    for (let i = 0; i < paths.length; i++) {
      const value = paths[i][1][t] ?? NaN;
      if (Number.isFinite(value)) row[present++] = value;
    }
    const sorted = row.subarray(0, present).sort();
    low[t] = quantileOf(sorted, 0.1);
    median[t] = quantileOf(sorted, 0.5);
    high[t] = quantileOf(sorted, 0.9);
  }
  return [draw.band('10% to 90%', 'model', low, high), draw.line('Median', 'model', median)];
}

export function bundleNote(length: number, what: string): string | false {
  return (
    length > MOST_LINES && `The line is the median of ${what}, and the band holds the middle 80% of them.`
  );
}

export function volatilitiesChart(
  fit: MultivariateFit,
  isLevels: boolean,
  draw: Drawing,
  source: Source | null,
): Chart {
  const { names, equations } = fit;
  return draw.chart({
    id: 'volatility',
    title: `${isLevels ? 'Expected value' : 'Volatility'} of the series`,
    caption: sentences(
      `${isLevels ? 'ψ' : 'σ'} at each observation, as known before it.`,
      bundleNote(names.length, `the ${names.length} series`),
    ),
    y: { label: isLevels ? 'Expected value ψ' : axisLabel('Volatility', source) },
    layers: bundle(
      names.map((name) => [name, scalePath(equations[name])]),
      draw,
    ),
  });
}

function checkedPairs(pairs: NonNullable<ViewOptions['pairs']>, names: readonly string[]): typeof pairs {
  const isPair = ([a, b]: readonly string[]): boolean => a !== b && names.includes(a) && names.includes(b);
  if (pairs.length > 0 && pairs.every(isPair)) return pairs;
  throw invalidOption(
    'pairs',
    `must list pairs of two different series of the fit, such as ${names[0]} and ${names[1]}.`,
  );
}

/** The path of every pair or of the `chosen` ones, or of pairs spread evenly over a long list. */
export function correlationPathChart(
  { names, correlation }: MultivariateFit,
  draw: Drawing,
  chosen?: ViewOptions['pairs'],
): Chart {
  const all = chosen
    ? checkedPairs(chosen, names)
    : names.flatMap((first, i) => names.slice(i + 1).map((second) => [first, second]));
  const shown = Math.min(all.length, MOST_PAIRS);
  const pairs = Array.from({ length: shown }, (_, i) => all[Math.floor((i * all.length) / shown)]);
  const which =
    shown < all.length
      ? `${shown} pairs, spread over all ${count(all.length, 'pair')}`
      : `the ${shown} pairs`;
  return draw.chart({
    id: 'correlations',
    title: 'Correlations over time',
    caption: sentences(
      'The correlation of the shocks at each observation, as known before it.',
      bundleNote(shown, which),
    ),
    y: { label: 'Correlation' },
    layers: bundle(
      pairs.map(([a, b]) => [`${a} and ${b}`, correlation.pair(a, b)]),
      draw,
    ),
  });
}

function grid(
  names: readonly string[],
  labels: readonly [x: string, y: string],
): Pick<Chart, 'size' | 'x' | 'y'> {
  const [x, y] = labels.map((label): Axis => ({ label, scale: 'category', domain: names }));
  return { size: names.length > MOST_IN_FULL ? 'full' : 'half', x, y };
}

/** `null` for two series, whose one correlation a table gives, and for more than a page can name. */
export function correlationGrid(names: readonly string[], matrix: Matrix, title: string): Chart | null {
  if (names.length < 3 || names.length > MOST_IN_GRID) return null;
  const places = names.flatMap((_, i) => names.flatMap((_, j) => (i === j ? [] : [[i, j]])));
  const [x, y] = [0, 1].map((side) => places.map((place) => names[place[side]]));
  return chart({
    id: 'correlation-matrix',
    title,
    caption: 'The more a cell stands out from the page, the stronger the correlation of the shocks.',
    ...grid(names, ['', '']),
    layers: [
      { name: 'Correlation', mark: 'cells', tone: 'model', x, y, y2: places.map(([i, j]) => matrix[i][j]) },
    ],
  });
}

/** For each spillover that was found, the sum of the coefficients on the other series' shocks. */
export function spilloverGrid(
  { names, equations }: MultivariateFit,
  found: readonly GrangerTest[],
): Chart | null {
  if (found.length === 0 || names.length > MOST_IN_GRID) return null;
  const strength = ({ from, to }: GrangerTest): number =>
    Object.entries(equations[to].params)
      .filter(([name]) => name.replace(/^(alpha|eqwma)\d+/, '') === `[${from}]`)
      .reduce((sum, [, value]) => sum + value, 0);
  return chart({
    id: 'spillovers',
    title: 'Spillovers of volatility',
    caption:
      'The summed coefficients of one series’ past shocks in another’s variance equation. A pair whose test finds no spillover is blank.',
    ...grid(names, ['From', 'To']),
    layers: [
      {
        name: 'Spillover',
        mark: 'cells',
        tone: 'model',
        x: found.map(({ from }) => from),
        y: found.map(({ to }) => to),
        y2: found.map(strength),
      },
    ],
  });
}

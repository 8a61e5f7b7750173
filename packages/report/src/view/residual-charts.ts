import type { Fit } from '@logvol/core';
import { normalTail } from '@logvol/distributions';
import { acf } from '@logvol/inference';
import { count } from '../text/numbers';
import { attempt, cells, chart, level, sentences } from './blocks';
import { quantileOf, sortedFinite } from './path-charts';
import type { Block, Chart, Layer } from './types';

export const LAGS = 25;
const QQ_EXTREMES = 12;
const QQ_STEP = 0.06;
const MOST_BINS = 60;
const CURVE_POINTS = 160;

/** The distribution that the residuals are held against. */
interface Reference {
  readonly name: string;
  quantile(p: number): number;
  pdf(value: number): number;
}

const exponential: Reference = {
  name: 'exponential',
  quantile: (p) => -Math.log1p(-p),
  pdf: (ratio) => Math.exp(-ratio),
};

export function lagBars(name: string, values: ArrayLike<number>, firstLag = 1): Layer {
  return {
    name,
    mark: 'bars',
    tone: 'model',
    x: Array.from(values, (_, i) => firstLag + i),
    y: cells(values),
  };
}

/** Bars by lag, from lag 1, between their limits. */
export function correlogramLayers(name: string, values: Float64Array, band: number): Layer[] {
  return [lagBars(name, values), level(band, '95% limits'), level(-band, '95% limits')];
}

function acfChart(id: string, symbol: string, meaning: string, series: Float64Array): Block {
  return attempt(`The autocorrelations of ${symbol}`, () => {
    const { values, band } = acf(series, { lags: Math.min(LAGS, series.length - 1) });
    const outside = values.filter((value) => Math.abs(value) > band).length;
    return chart({
      id,
      title: `Autocorrelations of ${symbol}`,
      caption: `Bars beyond the lines point to ${meaning}. Here that is ${outside} of ${values.length}; chance alone gives 1 in 20.`,
      size: 'half',
      x: { label: 'Lag' },
      y: { label: 'Autocorrelation' },
      layers: correlogramLayers(symbol, values, band),
    });
  });
}

/** The extremes, and ranks evenly spaced in normal scores between them. Quantiles are slow, so not all are drawn. */
function qqRanks(length: number): number[] {
  const ranks = new Set<number>();
  for (let i = 0; i < Math.min(QQ_EXTREMES, length); i++) ranks.add(i).add(length - 1 - i);
  for (let score = -5; score < 5; score += QQ_STEP) ranks.add(Math.floor(length * normalTail(score)));
  return [...ranks].sort((a, b) => a - b);
}

/** Order statistic i, from 0, against the distribution's quantile at (i + ½) / N. */
function qqChart(symbol: string, sorted: Float64Array, law: Reference): Chart {
  const ranks = qqRanks(sorted.length);
  const x = cells(ranks.map((i) => law.quantile((i + 0.5) / sorted.length)));
  const ends = [x[0], x[x.length - 1]];
  return chart({
    id: 'qq',
    title: `Q-Q plot of ${symbol}`,
    caption: `Points on the line agree with the ${law.name} distribution. Ends that are steeper than the line show heavier tails than that distribution has.${law === exponential ? ' It is only a benchmark: the estimates do not rest on it.' : ''}`,
    size: 'half',
    x: { label: `Quantile of the ${law.name} distribution` },
    y: { label: `Quantile of ${symbol}` },
    layers: [
      { name: '', mark: 'line', tone: 'guide', x: ends, y: ends },
      { name: symbol, mark: 'dots', tone: 'model', x, y: ranks.map((i) => sorted[i]) },
    ],
  });
}

function densityChart(symbol: string, sorted: Float64Array, law: Reference): Chart {
  const low = law === exponential ? 0 : Math.min(quantileOf(sorted, 0.002), -3);
  const high = Math.max(quantileOf(sorted, 0.998), 3);
  const bins = Math.min(MOST_BINS, Math.ceil(Math.sqrt(sorted.length)));
  const width = (high - low) / bins;
  const heights = new Float64Array(bins);
  let beyond = 0;
  for (let t = 0; t < sorted.length; t++) {
    const bin = Math.min(bins - 1, Math.floor((sorted[t] - low) / width));
    if (bin < 0 || sorted[t] > high) beyond++;
    else heights[bin] += 1 / (sorted.length * width);
  }
  const middles = Array.from(heights, (_, bin) => low + (bin + 0.5) * width);
  const grid = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => low + ((high - low) * i) / CURVE_POINTS);
  return chart({
    id: 'density',
    title: `Density of ${symbol}`,
    caption: sentences(
      `The histogram of ${symbol} under the curve of the ${law.name} distribution.`,
      beyond > 0 && `It leaves out ${count(beyond, 'extreme value')}.`,
    ),
    size: 'half',
    x: { label: symbol },
    y: { label: 'Density' },
    layers: [
      { name: symbol, mark: 'bars', tone: 'data', x: middles, y: cells(heights) },
      {
        name: `The ${law.name} distribution`,
        mark: 'line',
        tone: 'model',
        x: grid,
        y: cells(grid.map((z) => law.pdf(z))),
      },
    ],
  });
}

/** Charts of the residuals that the diagnostics test. The ratios of a model of levels are held against the exponential distribution. */
export function residualCharts({ empiricalShocks: z, density, model }: Fit): Block[] {
  if (z.length < 2) return [];
  const squares = new Float64Array(z.length);
  for (let t = 0; t < z.length; t++) squares[t] = z[t] * z[t];
  if (model.series === 'levels') {
    const sorted = sortedFinite(squares);
    return [
      acfChart('acf-squared', 'x / ψ', 'a pattern that the model misses', squares),
      qqChart('x / ψ', sorted, exponential),
      densityChart('x / ψ', sorted, exponential),
    ];
  }
  const sorted = sortedFinite(z);
  const law: Reference = {
    name: density.id,
    quantile: (p) => density.quantile(p),
    pdf: (value) => Math.exp(density.logPdf(value)),
  };
  return [
    acfChart('acf', 'z', 'a pattern that the mean misses', z),
    acfChart('acf-squared', 'z²', 'clustering that the model misses', squares),
    qqChart('z', sorted, law),
    densityChart('z', sorted, law),
  ];
}

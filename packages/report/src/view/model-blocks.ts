import type { Equation, NewsImpact } from '@logvol/core';
import { normalQuantile } from '@logvol/distributions';
import {
  estimateLines,
  estimateRows,
  estimateTitle,
  hasParameters,
  likelihoodText,
} from '../format/univariate/fit';
import { equationTerms } from '../text/equation-lines';
import type { Estimated, Figures, Source } from '../summary/types';
import { cells, chart, level, tableBlock, textBlock } from './blocks';
import type { Block, Chart } from './types';
import { amount, axisLabel } from './wording';

export function equationBlocks(formulas: readonly Equation[], params: Figures): Block[] {
  return formulas.map((formula) => ({
    kind: 'equation',
    left: formula.left,
    terms: equationTerms(formula, params),
  }));
}

export function estimateBlocks(fit: Estimated): Block[] {
  return [
    ...equationBlocks(fit.formulas, fit.params),
    hasParameters(fit)
      ? tableBlock(estimateRows(fit), estimateTitle(fit), likelihoodText(fit))
      : textBlock(`${estimateLines(fit).join(' ')}.`),
  ];
}

/** For levels the shock is ±√x, and its σ² is ψ. */
export function newsChart(
  { shocks, variance, sigma }: NewsImpact,
  isLevels: boolean,
  source: Source | null,
): Chart {
  const [symbol, typical] = isLevels ? ['ψ', sigma ** 2] : ['σ', sigma];
  return chart({
    id: 'news-impact',
    title: 'News impact curve',
    caption: `The next ${symbol} after a shock, from a typical ${symbol} of ${amount(typical, source)}. A lopsided curve means that the shock’s direction matters.`,
    size: 'half',
    x: { label: isLevels ? 'Shock ±√x' : axisLabel('Shock ε', source) },
    y: { label: isLevels ? 'Next ψ' : axisLabel('Next σ', source) },
    layers: [
      level(typical, `Typical ${symbol}`),
      {
        name: `Next ${symbol}`,
        mark: 'line',
        tone: 'model',
        x: shocks,
        y: cells(isLevels ? variance : variance.map(Math.sqrt)),
      },
    ],
  });
}

const calendars = [
  ['day', 'Weekday', 'Monday'],
  ['month', 'Month', 'January'],
  ['hour', 'Hour', 'hour 00'],
  ['meanDay', 'Weekday', 'Monday'],
  ['meanMonth', 'Month', 'January'],
  ['meanHour', 'Hour', 'hour 00'],
] as const;

/** A chart for each group of calendar terms, with 95% intervals. */
export function calendarCharts({ params, standardErrors, formulas }: Estimated, idSuffix = ''): Chart[] {
  return calendars.flatMap(([group, period, base]) => {
    const names = Object.keys(params).filter((name) => name.startsWith(`${group}[`));
    if (names.length === 0) return [];
    const left = formulas.find(({ terms }) => terms.some(({ parameter }) => parameter === names[0]))?.left;
    const x = names.map((name) => name.slice(group.length + 1, -1));
    const end = (side: number): (number | null)[] =>
      cells(
        names.map(
          (name) => (params[name] ?? NaN) + side * normalQuantile(0.975) * (standardErrors[name] ?? NaN),
        ),
      );
    return chart({
      id: `calendar-${group}${idSuffix}`,
      title: `${period} effects in the ${group.startsWith('mean') ? 'mean' : 'variance'}`,
      caption: `Each ${period.toLowerCase()}’s own term, against ${base} and any other that is not shown. An interval that crosses 0 is no evidence of an effect.`,
      size: 'half',
      x: { label: period, scale: 'category', domain: x },
      y: { label: left === undefined ? 'Effect' : `Effect on ${left}` },
      layers: [
        level(0),
        { name: '95% interval', mark: 'whiskers', tone: 'model', x, y: end(-1), y2: end(1) },
        { name: 'Estimate', mark: 'dots', tone: 'model', x, y: names.map((name) => params[name]) },
      ],
    });
  });
}

import type { Fit } from '@logvol/core';
import type { ByProbability, Forecast, ForecastStep } from '@logvol/forecast';
import { percent } from '../text/numbers';
import { madeBy, type OfReturns } from '../text/units';
import { sentences } from './blocks';
import { drawing, timeline, type Drawing } from './timeline';
import type { Chart, Layer, ViewOptions } from './types';
import { axisLabel } from './wording';

/** How much of the past a fan continues. */
export const pastRows = (horizon: number): number => Math.max(60, 2 * horizon);

/** Steps ahead, counted so that the last known row is 0. */
export function stepDrawing(first: number, last: number, options: ViewOptions): Drawing {
  const { x } = timeline(null, last - first + 1, first);
  const label = first < 1 ? 'Periods from the last known observation' : 'Periods ahead';
  return drawing({ axis: { label }, x }, options);
}

/** Bands between the quantiles, paired from the outside in. One that is left over is a line. One step has whiskers. */
export function fanLayers(
  quantiles: readonly ByProbability[],
  bands: readonly number[],
  draw: Drawing,
): Layer[] {
  const sorted = bands.toSorted((a, b) => a - b);
  const path = (p: number): number[] => quantiles.map((step) => step[p]);
  return sorted.slice(0, Math.ceil(sorted.length / 2)).map((low, i) => {
    const high = sorted[sorted.length - 1 - i];
    if (low === high)
      return stepLine(low === 0.5 ? 'Median' : `${percent(low)} quantile`, 'guide', path(low), draw);
    const band = draw.band(`${percent(low)} to ${percent(high)}`, 'model', path(low), path(high));
    return quantiles.length === 1 ? { ...band, mark: 'whiskers' } : band;
  });
}

/** A line over the steps, or a dot if there is one step. */
function stepLine(name: string, tone: Layer['tone'], y: readonly (number | null)[], draw: Drawing): Layer {
  const line = draw.line(name, tone, y);
  return y.length === 1 ? { ...line, mark: 'dots' } : line;
}

/** The latest σ and its forecast; for levels, the latest values and theirs. */
export function volatilityFan(
  fit: Fit,
  { steps, bands, ...made }: OfReturns & Pick<Forecast, 'steps' | 'bands'>,
  options: ViewOptions,
): Chart {
  const isLevels = fit.model.series === 'levels';
  const past = (isLevels ? fit.returns : fit.sigma).slice(-pastRows(steps.length));
  // σ of the first step is known, so the past runs on to it.
  const known = isLevels ? past : [...past, steps[0].volatility];
  const before = stepDrawing(1 - past.length, known.length - past.length, options);
  const ahead = stepDrawing(1, steps.length, options);
  const expected = steps.map((step) => (isLevels ? step.mean : step.volatility));
  return before.chart({
    id: 'fan',
    title: isLevels ? 'Forecast of the value' : 'Forecast of the volatility',
    caption: sentences(
      isLevels
        ? 'The line ahead is the expected value ψ, and the fan shows where the value itself may fall.'
        : 'The forecast is the root of the expected variance. The fan shows where σ may go as new shocks arrive' +
            (steps[0].parameterUncertainty
              ? ', and for the error of the estimates.'
              : '; that of the first step is already known.'),
      expected.includes(null) && 'The line stops where that expectation is infinite.',
    ),
    y: { label: isLevels ? 'Value' : axisLabel('Volatility', madeBy(made)) },
    layers: [
      ...fanLayers(
        steps.map((step) => (isLevels ? step.quantiles : step.volatilityQuantiles)),
        bands,
        ahead,
      ),
      ...(past.length > 0 ? [before.line(isLevels ? 'Value x' : 'Past σ', 'data', known)] : []),
      stepLine('Forecast', 'model', expected, ahead),
    ],
  });
}

/** The quantiles of the summed return, with its value at risk at the strictest level. */
export function returnFan(
  steps: readonly ForecastStep[],
  { bands, levels, tail, ...made }: OfReturns & Pick<Forecast, 'bands' | 'levels' | 'tail'>,
  options: ViewOptions,
): Chart {
  const draw = stepDrawing(1, steps.length, options);
  const sums = steps.map(({ cumulative }) => cumulative);
  const strictest = levels.toSorted((a, b) => a - b).slice(0, 1);
  return draw.chart({
    id: 'return-fan',
    title: 'Range of the summed return',
    caption: sentences(
      'Where the sum of the returns up to each step may fall.',
      ...strictest.map(
        (p) => `It ends ${tail === 'upper' ? 'above' : 'below'} the VaR with a chance of ${percent(p)}.`,
      ),
    ),
    y: { label: axisLabel('Summed return', madeBy(made)) },
    layers: [
      ...fanLayers(
        sums.map(({ quantiles }) => quantiles),
        bands,
        draw,
      ),
      ...strictest.map((p) =>
        stepLine(
          `VaR ${percent(p)}`,
          'alert',
          sums.map((sum) => (tail === 'upper' ? 1 : -1) * sum.valueAtRisk[p]),
          draw,
        ),
      ),
    ],
  });
}

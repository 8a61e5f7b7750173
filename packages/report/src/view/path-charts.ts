import type { Fit } from '@logvol/core';
import { count } from '../text/numbers';
import type { Source } from '../summary/types';
import { sentences } from './blocks';
import type { Drawing } from './timeline';
import type { Chart } from './types';
import { axisLabel } from './wording';

const BAND_SIGMAS = 2;

/** mean + k σ on each row. */
function bandEdge({ mean, sigma }: Fit, k: number): Float64Array {
  const edge = new Float64Array(sigma.length);
  for (let t = 0; t < edge.length; t++) edge[t] = mean[t] + k * sigma[t];
  return edge;
}

/** The returns within their volatility band, or levels with their expected value. Zeros are marked. */
export function volatilityChart(fit: Fit, draw: Drawing, source: Source | null): Chart {
  const { returns, mean, sigma } = fit;
  let [zeros, judged, outside] = [0, 0, 0];
  for (let t = 0; t < returns.length; t++) {
    const distance = Math.abs(returns[t] - mean[t]) / sigma[t];
    if (returns[t] === 0) zeros++;
    if (distance >= 0) judged++;
    if (distance > BAND_SIGMAS) outside++;
  }
  const rug = draw.marks('Zero', 'rug', returns, (t) => returns[t] === 0);
  const zeroNote = zeros > 0 && `Ticks mark ${count(zeros, 'zero')}.`;
  if (fit.model.series === 'levels') {
    return draw.chart({
      id: 'volatility',
      title: 'Values and their conditional mean',
      caption: sentences('ψ is the value that the model expected, from the observations before.', zeroNote),
      y: { label: 'Value' },
      layers: [draw.line('Value x', 'data', returns), draw.line('Expected ψ', 'model', mean), ...rug],
    });
  }
  return draw.chart({
    id: 'volatility',
    title: 'Returns and their volatility',
    caption: sentences(
      'The band reaches two standard deviations to each side of the mean, as known before each observation.',
      judged > 0 &&
        `${((100 * outside) / judged).toFixed(1)}% of the returns lie outside it, where normal shocks would give 4.6%.`,
      zeroNote,
    ),
    y: { label: axisLabel('Return', source) },
    layers: [
      draw.band('Mean ± 2σ', 'model', bandEdge(fit, -BAND_SIGMAS), bandEdge(fit, BAND_SIGMAS)),
      draw.line('Return', 'data', returns),
      ...rug,
    ],
  });
}

/** σ alone, on a scale that the largest returns do not flatten. */
export function sigmaChart({ sigma }: Fit, draw: Drawing, source: Source | null): Chart {
  return draw.chart({
    id: 'sigma',
    title: 'Volatility over time',
    caption: 'σ is the standard deviation of one observation, as known before it. It is not annualised.',
    y: { label: axisLabel('Volatility', source) },
    layers: [draw.line('σ', 'model', sigma)],
  });
}

/** What a model forecasts of each row: σ, or ψ for levels. */
export const scalePath = (fit: Fit): Float64Array => (fit.model.series === 'levels' ? fit.mean : fit.sigma);

/** The finite values, rising. */
export function sortedFinite(values: Float64Array): Float64Array {
  const kept = new Float64Array(values.length);
  let length = 0;
  for (let t = 0; t < values.length; t++) if (Number.isFinite(values[t])) kept[length++] = values[t];
  return kept.subarray(0, length).sort();
}

/** The quantile at p of sorted values, interpolated; NaN if there are none. */
export function quantileOf(sorted: Float64Array, p: number): number {
  const place = p * (sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}

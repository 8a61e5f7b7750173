import type { Fit, FitOptions } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import type { Refit, RefittingModel } from '@logvol/core/internal/process';
import { total } from '@logvol/linalg/internal';
import { momentsAhead } from '../forecast/moments-ahead';
import { seriesPaths } from '../forecast/series-paths';
import { lawOf } from '../shocks/law';
import { fallbackFit, fitSafely } from './fit-safely';
import { infiniteVariance, pathsAt, scaledPredictor, summedPrediction } from './predictions';
import { rowData, type Origin, type Prediction, type Subject } from './subject';
import type { BacktestSettings } from './settings';

/** One series under one model. */
export function seriesSubject(
  model: RefittingModel,
  sample: Sample,
  settings: BacktestSettings,
): Subject<Fit> {
  const { horizon, refit, levels, bands, shocks, name } = settings;
  const chances = [...levels, ...bands.map((p) => Math.min(p, 1 - p))];
  const observed = model.observed === undefined ? [] : [model.observed];
  const refitter =
    refit === 1 ? model.refitter?.(sample.returns, rowData(sample, 0, sample.length)) : undefined;

  const windowOf = (from: number, to: number, warmStart?: Fit['params']): [Float64Array, FitOptions] => [
    sample.returns.subarray(from, to),
    { ...rowData(sample, from, to), name, warmStart, standardErrors: false },
  ];

  let latest: { fit: Fit | Refit; at: ReturnType<typeof scaledPredictor> } | undefined;
  function oneStep(fit: Fit | Refit, { mean, sigma }: Pick<Prediction, 'mean' | 'sigma'>): Prediction {
    if (latest?.fit !== fit)
      latest = { fit, at: scaledPredictor(chances.length > 0 ? lawOf(fit, shocks) : fit.density, settings) };
    return latest.at(mean, sigma);
  }

  function summed(fit: Fit, { row, state }: Origin<Fit['state']>): Prediction {
    const kind = shocks ?? fit.shocks;
    const ahead = { ...rowData(sample, row, row + horizon, observed), state, length: horizon };
    const { exact, infiniteFrom } = momentsAhead(fit, kind, ahead);
    const [mean, variance] = [exact.mean && total(exact.mean), exact.variance && total(exact.variance)];
    if (variance === null ? infiniteFrom[1] < horizon : !Number.isFinite(variance))
      throw infiniteVariance(horizon);
    const needsPaths = chances.length > 0 || mean === null || variance === null;
    const rows = needsPaths ? seriesPaths(fit, kind, fit.stepper(ahead), pathsAt(row, horizon, chances)) : [];
    const drawn = summedPrediction(rows, settings);
    const sigma = variance === null ? drawn.sigma : Math.sqrt(variance);
    return { ...drawn, sigma, mean: model.series === 'levels' ? sigma * sigma : (mean ?? drawn.mean) };
  }

  return {
    sample,
    observed,
    series: model.series,
    columns: model.columns,
    ignoresState: horizon === 1,
    fit: (from, to, warmStart) => fitSafely(model, ...windowOf(from, to, warmStart)),
    // The order of all dates has been checked, and two rows may share one.
    advance: (fit, state, from, to) =>
      fit.filter(sample.returns.subarray(from, to), {
        ...rowData(sample, from, to),
        state: { ...state, date: null },
      }),
    predict: horizon === 1 ? oneStep : summed,
    fallback: (fit, from, to) => (fit.model === model ? fallbackFit(model, ...windowOf(from, to)) : null),
    shortcut(from, to, warmStart) {
      const lean = refitter?.(from, to, warmStart);
      // The shortcut may answer one object again and again.
      latest = undefined;
      return lean ? { ...oneStep(lean, lean), params: lean.params } : null;
    },
  };
}

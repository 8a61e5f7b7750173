import { dot } from '@logvol/linalg/internal';
import type { CorrelationStepper } from '@logvol/dcc';
import { createRandom, type Random } from '@logvol/distributions';
import { drawsOf, simulatePaths, type Draws, type Memory } from '@logvol/forecast/internal';
import type { MultivariateFit } from '../types';
import { innovationDraw, shockDraw } from './draw-shocks';
import { CovarianceSum } from './covariance-sum';
import { addPath, toUnitDiagonal } from './matrices';
import type { JointPlan } from './plan';

/** The correlations of one row ahead, as flat matrices. */
export interface Dependence {
  /** E R. */
  readonly correlation: Float64Array;
  /** E D R D, scaled to a unit diagonal. */
  readonly covariance: Float64Array;
}

/** One row ahead on all paths. The draws are used again for later rows. */
export interface JointRow extends Dependence {
  /** Empty unless they were asked for. */
  readonly series: readonly Draws[];
  /** The Monte Carlo error that `covariance` gives the portfolio's variance, as a share of it. */
  readonly dependenceError: number;
  /** It stays at 0 without weights. */
  readonly portfolio: Draws;
}

/** A row in the making: its matrices are sums over the paths so far. */
interface Sums extends Pick<JointRow, 'series' | 'portfolio' | 'correlation'> {
  readonly covariance: CovarianceSum;
  random: Random;
  /** Where R comes from if all paths share it, and that R. */
  readonly source: CorrelationStepper;
  readonly r: Float64Array;
}

/** Yields the rows ahead of a whole system in turn. */
export function* simulateRows(
  fit: MultivariateFit,
  plan: JointPlan,
  keepsSeries = false,
): Generator<JointRow> {
  const { weights, shocks, settings } = plan;
  const size = fit.names.length;
  const system = plan.stepper();
  const correlation = fit.correlation.stepper(fit.state.correlation);
  /** Whether each path has correlations of its own. */
  const isOwn = plan.correlationMethod === 'simulation';
  const [draw, drawInnovations] = [shockDraw(fit, shocks), innovationDraw(fit, shocks)];
  const [z, u, returns, exposure] = [0, 1, 2, 3].map(() => new Float64Array(size));
  /** R of the latest path, where it has its own. One array for all rows stays in the cache. */
  const ownR = new Float64Array(isOwn ? size * size : 0);
  const handed = new Float64Array(correlation.size);

  function createRow(): Sums {
    const [r, correlations] = [0, 1].map(() => new Float64Array(size * size));
    return {
      r,
      random: createRandom(0),
      covariance: new CovarianceSum(size, settings.simulations, weights),
      correlation: correlations,
      source: fit.correlation.stepper(fit.state.correlation),
      series: keepsSeries ? fit.names.map(() => drawsOf(settings.simulations)) : [],
      portfolio: drawsOf(settings.simulations),
    };
  }

  function open(random: Random, sums: Sums): void {
    sums.random = random;
    sums.correlation.fill(0);
    sums.covariance.clear();
    if (isOwn) return;
    correlation.save(handed, 0);
    sums.source.load(handed, 0);
    sums.source.correlation(sums.r);
    // A missing row takes Q to its expectation.
    correlation.advance(z.fill(NaN));
  }

  function record(path: number, r: Float64Array, { series, portfolio, correlation, covariance }: Sums): void {
    for (let i = 0; i < series.length; i++) {
      series[i].mean[path] = system.mean[i];
      series[i].sigma[path] = system.sigma[i];
      series[i].value[path] = returns[i];
    }
    if (weights) for (let i = 0; i < size; i++) exposure[i] = weights[i] * system.sigma[i];
    const variance = addPath(correlation, covariance.group, r, system.sigma, exposure);
    covariance.pass(path);
    if (!weights) return;
    portfolio.mean[path] = dot(weights, system.mean);
    portfolio.sigma[path] = Math.sqrt(variance);
    portfolio.value[path] = dot(weights, returns);
  }

  function step(row: number, path: number, sums: Sums): void {
    const { random } = sums;
    // All paths start from one R, which is then factorised once.
    const source = isOwn && row > 0 ? correlation : sums.source;
    const r = source === correlation ? ownR : sums.r;
    if (isOwn && (row > 0 || path === 0)) source.correlation(r);
    system.predict(row);
    draw(random, source, z);
    if (drawInnovations && system.advanceBoth)
      system.advanceBoth(row, z, drawInnovations(random, z, u), returns);
    else system.advance(row, z, returns);
    record(path, r, sums);
    if (isOwn && row + 1 < settings.horizon) correlation.advance(z);
  }

  function walk(path: number, start: number, rows: readonly Sums[]): void {
    for (let i = 0; i < rows.length; i++) step(start + i, path, rows[i]);
  }

  const own: Memory = {
    size: correlation.size,
    save: (_, store, offset) => correlation.save(store, offset),
    load: (_, store, offset) => correlation.load(store, offset),
  };
  const memories = isOwn ? [system, own] : [system];
  const width = keepsSeries ? size + 1 : 1;
  for (const row of simulatePaths({ memories, width, createRow, open, walk }, settings)) {
    yield {
      series: row.series,
      portfolio: row.portfolio,
      correlation: toUnitDiagonal(row.correlation, size),
      covariance: toUnitDiagonal(row.covariance.total, size),
      dependenceError: row.covariance.relativeError,
    };
  }
}

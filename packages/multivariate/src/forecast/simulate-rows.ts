import { dot } from '@logvol/linalg/internal';
import type { CorrelationStepper } from '@logvol/dcc';
import type { Random } from '@logvol/distributions';
import { drawsOf, simulatePaths, type Draws, type Memory } from '@logvol/forecast/internal';
import type { MultivariateFit } from '../types';
import { innovationDraw, shockDraw } from './draw-shocks';
import { addCovariance, addLower, quadraticForm, toUnitDiagonal } from './matrices';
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
  readonly series: readonly Draws[];
  /** It stays at 0 without weights. */
  readonly portfolio: Draws;
}

/** A row in the making: its matrices are sums over the paths so far. */
interface Sums extends JointRow {
  /** Where R comes from, and R of the latest path. */
  readonly source: CorrelationStepper;
  readonly r: Float64Array;
}

/** Yields the rows ahead of a whole system in turn. */
export function* simulateRows(fit: MultivariateFit, plan: JointPlan): Generator<JointRow> {
  const { weights, shocks, settings } = plan;
  const size = fit.names.length;
  const system = plan.stepper();
  const correlation = fit.correlation.stepper(fit.state.correlation);
  /** Whether each path has correlations of its own. */
  const isOwn = plan.correlationMethod === 'simulation';
  const [draw, drawInnovations] = [shockDraw(fit, shocks), innovationDraw(fit, shocks)];
  const [z, u, returns, exposure] = [0, 1, 2, 3].map(() => new Float64Array(size));
  const handed = new Float64Array(correlation.size);

  function createRow(): Sums {
    const [r, correlations, covariance] = [0, 1, 2].map(() => new Float64Array(size * size));
    return {
      r,
      covariance,
      correlation: correlations,
      source: isOwn ? correlation : fit.correlation.stepper(fit.state.correlation),
      series: fit.names.map(() => drawsOf(settings.simulations)),
      portfolio: drawsOf(settings.simulations),
    };
  }

  function open(sums: Sums): void {
    sums.correlation.fill(0);
    sums.covariance.fill(0);
    if (isOwn) return;
    correlation.save(handed, 0);
    sums.source.load(handed, 0);
    // A missing row takes Q to its expectation.
    correlation.advance(z.fill(NaN));
  }

  function record(path: number, { series, portfolio, r }: Sums): void {
    for (let i = 0; i < size; i++) {
      series[i].mean[path] = system.mean[i];
      series[i].sigma[path] = system.sigma[i];
      series[i].value[path] = returns[i];
    }
    if (!weights) return;
    for (let i = 0; i < size; i++) exposure[i] = weights[i] * system.sigma[i];
    portfolio.mean[path] = dot(weights, system.mean);
    portfolio.sigma[path] = Math.sqrt(quadraticForm(r, exposure));
    portfolio.value[path] = dot(weights, returns);
  }

  function step(row: number, path: number, random: Random, sums: Sums): void {
    const { source, r } = sums;
    if (path === 0) open(sums);
    if (isOwn || path === 0) {
      source.correlation(r);
      addLower(sums.correlation, r, size);
    }
    system.predict(row);
    addCovariance(sums.covariance, r, system.sigma);
    draw(random, source, z);
    if (drawInnovations && system.advanceBoth)
      system.advanceBoth(row, z, drawInnovations(random, z, u), returns);
    else system.advance(row, z, returns);
    record(path, sums);
    if (isOwn) source.advance(z);
  }

  const own: Memory = {
    size: correlation.size,
    save: (_, store, offset) => correlation.save(store, offset),
    load: (_, store, offset) => correlation.load(store, offset),
  };
  const memories = isOwn ? [system, own] : [system];
  for (const row of simulatePaths({ memories, width: size + 1, createRow, step }, settings)) {
    const [correlations, covariance] = [row.correlation, row.covariance].map((sum) =>
      toUnitDiagonal(sum, size),
    );
    yield { series: row.series, portfolio: row.portfolio, correlation: correlations, covariance };
  }
}

import { dot } from '@logvol/linalg/internal';
import type { CorrelationStepper } from '@logvol/dcc';
import { createRandom } from '@logvol/distributions';
import type { Draws } from '@logvol/forecast/internal';
import type { MultivariateFit, MultivariateStepper } from '../types';
import { shockDraw } from './draw-shocks';
import { addCovariance, addLower, quadraticForm, toUnitDiagonal } from './matrices';
import type { Plan } from './plan';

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

const drawsOf = (paths: number): Draws => ({
  mean: new Float64Array(paths),
  sigma: new Float64Array(paths),
  value: new Float64Array(paths),
});

/** Takes all paths through one row before any starts the next, so memory does not grow with the horizon. */
class Paths {
  private readonly plan: Plan;
  private readonly system: MultivariateStepper;
  private readonly correlation: CorrelationStepper;
  private readonly draw: ReturnType<typeof shockDraw>;
  /** Whether each path has correlations of its own. */
  private readonly isOwn: boolean;
  /** The numbers in `store` for each path: the system's state, then that of its own correlations. */
  private readonly stride: number;
  private readonly store: Float64Array;
  private readonly series: Draws[];
  private readonly portfolio: Draws;
  private readonly r: Float64Array;
  private readonly z: Float64Array;
  private readonly returns: Float64Array;
  private readonly exposure: Float64Array;

  constructor(fit: MultivariateFit, plan: Plan) {
    const { simulations } = plan.settings;
    const size = fit.names.length;
    this.plan = plan;
    this.system = plan.stepper();
    this.correlation = fit.correlation.stepper(fit.state.correlation);
    this.draw = shockDraw(fit, plan.shocks);
    this.isOwn = plan.correlationMethod === 'simulation';
    this.stride = this.system.size + (this.isOwn ? this.correlation.size : 0);
    this.store = new Float64Array(simulations * this.stride);
    for (let path = 0; path < simulations; path++) this.save(0, path);
    this.series = fit.names.map(() => drawsOf(simulations));
    this.portfolio = drawsOf(simulations);
    this.r = new Float64Array(size * size);
    [this.z, this.returns, this.exposure] = [0, 1, 2].map(() => new Float64Array(size));
  }

  private save(row: number, path: number): void {
    this.system.save(row, this.store, path * this.stride);
    if (this.isOwn) this.correlation.save(this.store, path * this.stride + this.system.size);
  }

  private load(row: number, path: number): void {
    this.system.load(row, this.store, path * this.stride);
    if (this.isOwn) this.correlation.load(this.store, path * this.stride + this.system.size);
  }

  private record(path: number): void {
    const { system, series, portfolio, returns, exposure } = this;
    for (let i = 0; i < series.length; i++) {
      series[i].mean[path] = system.mean[i];
      series[i].sigma[path] = system.sigma[i];
      series[i].value[path] = returns[i];
    }
    const { weights } = this.plan;
    if (!weights) return;
    for (let i = 0; i < weights.length; i++) exposure[i] = weights[i] * system.sigma[i];
    portfolio.mean[path] = dot(weights, system.mean);
    portfolio.sigma[path] = Math.sqrt(quadraticForm(this.r, exposure));
    portfolio.value[path] = dot(weights, returns);
  }

  run(row: number): JointRow {
    const { system, correlation, isOwn, r, z, series, portfolio } = this;
    const { simulations, seed } = this.plan.settings;
    const random = createRandom(seed, row);
    const [correlations, covariances] = [0, 1].map(() => new Float64Array(r.length));
    for (let path = 0; path < simulations; path++) {
      this.load(row, path);
      if (isOwn || path === 0) {
        correlation.correlation(r);
        addLower(correlations, r, z.length);
      }
      system.predict(row);
      addCovariance(covariances, r, system.sigma);
      this.draw(random, correlation, z);
      system.advance(row, z, this.returns);
      this.record(path);
      if (isOwn) correlation.advance(z);
      this.save(row + 1, path);
    }
    // A missing row takes Q to its expectation.
    if (!isOwn) correlation.advance(z.fill(NaN));
    return {
      series,
      portfolio,
      correlation: toUnitDiagonal(correlations, z.length),
      covariance: toUnitDiagonal(covariances, z.length),
    };
  }
}

/** Yields the rows ahead in turn. Each has its own stream of draws, so a longer horizon changes no earlier step. */
export function* simulateRows(fit: MultivariateFit, plan: Plan): Generator<JointRow> {
  const paths = new Paths(fit, plan);
  for (let row = 0; row < plan.settings.horizon; row++) yield paths.run(row);
}

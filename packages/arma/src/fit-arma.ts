import type { Covariance, Params, Several, Warning } from '@logvol/core';
import { readSample } from '@logvol/core/internal/data';
import { estimationWarnings } from '@logvol/core/internal/model';
import {
  check,
  readOptions,
  requireKnown,
  restrictionOptions,
  rowChecks,
  settled,
  type RestrictionOptions,
} from '@logvol/core/internal/options';
import { joinCovariance, standardErrorsOf } from '@logvol/core/internal/statistics';
import { dot, meanPresent, present, withScratch } from '@logvol/linalg/internal';
import type { Optimizer } from '@logvol/optim';
import { regress } from './regression';
import { residualsOf } from './rows';

export interface ArmaOptions extends RestrictionOptions {
  /** The lags of y: `[1, 2]` is an AR(2). */
  readonly ar?: Several<number>;
  /** The lags of the residual. */
  readonly ma?: Several<number>;
  /** Regressors by name, one value an observation. */
  readonly x?: Readonly<Record<string, ArrayLike<number>>>;
  /** `condition` (the default) drops the observations that the longest AR lag needs; `mean` puts the mean of y before them. */
  readonly presample?: 'condition' | 'mean';
  readonly covariance?: 'sandwich' | 'hessian' | 'opg' | 'hac';
  readonly optimizer?: Optimizer;
}

export interface ArmaFit {
  /** The constant `mu`, then `ar1`, `ma1` and `x[name]`. */
  readonly params: Params;
  readonly standardErrors: Readonly<Record<string, number | null>>;
  readonly covariance: Covariance | null;
  /** The conditional means, also on missing observations; NaN on dropped ones. */
  readonly fitted: Float64Array;
  /** NaN on missing and dropped observations. */
  readonly residuals: Float64Array;
  readonly rss: number;
  /** The number of observations in `rss`. */
  readonly used: number;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
}

export const armaChecks = {
  ar: check.lags,
  ma: check.lags,
  x: rowChecks.x,
  presample: check.oneOf('condition', 'mean'),
  covariance: check.oneOf('sandwich', 'hessian', 'opg', 'hac'),
  optimizer: check.objectWith<Optimizer>('a minimiser', 'minimize'),
};

const checks = { ...armaChecks, ...restrictionOptions };

function estimate(values: ArrayLike<number>, options: ArmaOptions): ArmaFit {
  const {
    ar = [],
    ma = [],
    presample,
    covariance: kind = 'sandwich',
    optimizer,
    ...given
  } = readOptions('ARMA', options, checks);
  const restrictions = settled(given);
  const { subject, returns: y, x } = readSample(values, { x: options.x }, Object.keys(options.x ?? {}));
  const mean = meanPresent(y);
  const order = Math.max(0, ...ar);
  const dropped = presample === 'mean' ? 0 : order;
  const result = regress({
    subject,
    y: y.subarray(dropped),
    before: new Float64Array(order).map((_, t) => (t < dropped && !Number.isNaN(y[t]) ? y[t] : mean)),
    ar,
    ma,
    columns: [...x].map(([name, column]) => ({ name: `x[${name}]`, values: column.subarray(dropped) })),
    covariance: kind,
    optimizer,
    restrictions,
  });
  requireKnown(restrictions, Object.keys(result.params));
  const fitted = new Float64Array(y.length).fill(NaN);
  fitted.set(result.fitted, dropped);
  const residuals = residualsOf(y, fitted, new Float64Array(y.length));
  const used = present(residuals);
  const covariance = result.covariance && joinCovariance(kind, [result.covariance]);
  return {
    params: result.params,
    standardErrors: standardErrorsOf(Object.keys(result.params), covariance),
    covariance,
    fitted,
    residuals,
    rss: dot(used, used),
    used: used.length,
    converged: result.converged,
    warnings: [...estimationWarnings(result.converged, covariance !== null), ...result.warnings],
  };
}

/**
 * Fits y_t = mu + Σ ar_i y_{t−i} + Σ ma_j u_{t−j} + Σ x_t λ + u_t by conditional least squares.
 * A NaN in y is missing: its conditional mean takes its place as a lag, and it adds nothing to the sum of squares.
 */
export function fitArma(values: ArrayLike<number>, options: ArmaOptions = {}): ArmaFit {
  return withScratch(() => estimate(values, options));
}

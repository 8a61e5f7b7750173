import { LogvolError, type Warning } from '@logvol/core';
import { readSample } from '@logvol/core/internal/data';
import { estimationWarnings } from '@logvol/core/internal/model';
import { readOptions } from '@logvol/core/internal/options';
import { requireIndependent, rootMeanSquare } from '@logvol/core/internal/process';
import { joinCovariance, sandwich, standardErrorsOf } from '@logvol/core/internal/statistics';
import { dot, largestDistance, meanPresent } from '@logvol/linalg/internal';
import { armaChecks, fitArma, type ArmaFit, type ArmaOptions } from '../fit-arma';
import { MA_ON_BOUND } from '../regression';
import { varmaCovariance } from './covariance';
import { offsetsOf, type VarmaEquation, type VarmaTerm } from './design';
import { searchVarma } from './search';

/** Every equation has these lags of every series, and all the regressors. */
export type VarmaOptions = Omit<ArmaOptions, 'fix' | 'bounds' | 'start'>;

export interface VarmaFit {
  /** The parameters are `mu`, own lags such as `ar1` and `ma1`, others' such as `ar1[name]`, and `x[name]`. */
  readonly equations: Readonly<
    Record<string, Pick<ArmaFit, 'params' | 'standardErrors' | 'covariance' | 'fitted' | 'residuals'>>
  >;
  /** Σ u uᵀ / N over the complete observations, in the order of `equations`. */
  readonly residualCovariance: readonly (readonly number[])[];
  /** The normal one of the residuals on the complete observations. */
  readonly logLikelihood: number;
  /** The number of complete observations. */
  readonly used: number;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
}

/** A series whose `y` is (values − mean) / unit, so that neither its level nor its unit matters to the search. */
interface Standardised {
  readonly name: string;
  readonly values: Float64Array;
  readonly y: Float64Array;
  readonly mean: number;
  readonly unit: number;
}

function readSeries(series: Readonly<Record<string, ArrayLike<number>>>): Standardised[] {
  const entries = typeof series === 'object' && series !== null ? Object.entries(series) : [];
  if (entries.length === 0 || Array.isArray(series) || ArrayBuffer.isView(series)) {
    throw new LogvolError('bad-value', 'VARMA needs series by name, such as { a: [...], b: [...] }.');
  }
  return entries.map(([name, given]) => {
    const { subject, returns: values } = readSample(given, { name }, []);
    const { length } = entries[0][1];
    if (values.length !== length) {
      const message = `${subject} has ${values.length} observations, and "${entries[0][0]}" has ${length}. Give all the same observations.`;
      throw new LogvolError('misaligned', message);
    }
    const mean = meanPresent(values);
    const centred = values.map((value) => value - mean);
    const unit = largestDistance(centred, 0) > 0 ? rootMeanSquare(centred) : 1;
    return { name, values, y: centred.map((value) => value / unit), mean, unit };
  });
}

/** ∂params/∂θ of equation i, whose parameters begin at `offset`. The map is linear, save for mu's own mean. */
function jacobianOf(
  { lagTerms, columns }: VarmaEquation,
  series: readonly Standardised[],
  i: number,
  offset: number,
  size: number,
): Float64Array[] {
  const { unit } = series[i];
  const scales = [
    unit,
    ...lagTerms.map(({ source }) => unit / series[source].unit),
    ...columns.map(() => unit),
  ];
  const rows = scales.map((scale, a) => new Float64Array(size).fill(scale, offset + a, offset + a + 1));
  lagTerms.forEach(({ source, onY, onF }, k) => {
    rows[0][offset + 1 + k] = -(onY + onF) * scales[1 + k] * series[source].mean;
  });
  return rows;
}

/**
 * Fits y_t = mu + Σ AR_i y_{t−i} + Σ MA_j u_{t−j} + Λ x_t + u_t to several series, by minimising ln det Σ u uᵀ / N.
 * A NaN is missing: its conditional mean takes its place as a lag, and its observation is not among the N that count.
 */
export function fitVarma(
  values: Readonly<Record<string, ArrayLike<number>>>,
  options: VarmaOptions = {},
): VarmaFit {
  const {
    ar = [],
    ma = [],
    presample,
    covariance: kind = 'sandwich',
    optimizer,
  } = readOptions('VARMA', options, armaChecks);
  const series = readSeries(values);
  const { x } = readSample(series[0].values, { x: options.x }, Object.keys(options.x ?? {}));
  const columns = [...x].map(([name, column]) => ({ name: `x[${name}]`, values: column }));
  const first = presample === 'mean' ? 0 : Math.max(0, ...ar);
  const equations = series.map(({ name, y }, i) => {
    const termsOf = (
      prefix: string,
      lags: readonly number[],
      onF: number,
    ): (VarmaTerm & { label: string })[] =>
      lags.flatMap((lag) =>
        series.map((other, source) => {
          const label = source === i ? `${prefix}${lag}` : `${prefix}${lag}[${other.name}]`;
          return { label, source, lag, onY: 1, onF };
        }),
      );
    const lagTerms = [...termsOf('ar', ar, 0), ...termsOf('ma', ma, -1)];
    const names = ['mu', ...lagTerms.map(({ label }) => label), ...columns.map((column) => column.name)];
    return { name, y, first, lagTerms, columns: [...x.values()], names };
  });
  const offsets = offsetsOf(equations);
  const size = offsets[equations.length];

  function starts(): Float64Array[] {
    const complete = series[0].y.map((_, t) =>
      t < first ? NaN : series.reduce((sum, { y }) => sum + y[t], 0),
    );
    requireIndependent('The system', columns, complete);
    const separate = equations.flatMap(({ y, names }) => {
      const { params } = fitArma(y, options);
      return names.map((name) => params[name] ?? 0);
    });
    return [Float64Array.from(separate), new Float64Array(size)];
  }

  const solution = searchVarma(equations, starts, optimizer);
  const { criterion, theta, converged, onBound, logLikelihood } = solution;
  const joint = varmaCovariance(solution, kind);
  const paths = criterion.fitted(theta);
  const moments = criterion.residualCovariance(theta);
  const count = criterion.rows.length;
  const fits = equations.map((equation, i) => {
    const { name, names } = equation;
    const { mean, unit } = series[i];
    const jacobian = jacobianOf(equation, series, i, offsets[i], size);
    const estimates = jacobian.map((row, a) => dot(row, theta) + (a === 0 ? mean : 0));
    const chain = Float64Array.from(jacobian.flatMap((row) => [...row]));
    const covariance = joint && joinCovariance(kind, [{ names, matrix: sandwich(chain, joint, size) }]);
    const fitted = paths[i].map((value) => mean + unit * value);
    const fit = {
      params: Object.fromEntries(names.map((label, a) => [label, estimates[a]])),
      standardErrors: standardErrorsOf(names, covariance),
      covariance,
      fitted,
      residuals: series[i].values.map((value, t) => value - fitted[t]),
    };
    return [name, fit] as const;
  });
  return {
    equations: Object.fromEntries(fits),
    residualCovariance: series.map((a, i) =>
      series.map((b, j) => moments[i * series.length + j] * a.unit * b.unit),
    ),
    logLikelihood: series.reduce((sum, { unit }) => sum - count * Math.log(unit), logLikelihood),
    used: count,
    converged,
    warnings: [...estimationWarnings(converged, joint !== null), ...(onBound ? [MA_ON_BOUND] : [])],
  };
}

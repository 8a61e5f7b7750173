import type { Fit } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { outerProducts, sandwich } from '@logvol/core/internal/statistics';
import { chiSquaredTail } from '@logvol/distributions';
import { invertSymmetric } from '@logvol/linalg';
import { dot } from '@logvol/linalg/internal';
import { untestable } from '../hypotheses/fit-checks';
import { mean } from '../spread';
import { read } from './reading';
import { byLikelihood, changed, fitBeside, type Columns } from './refit';
import { counted, slopesOf } from './slopes';
import type { SpecificationTest } from './types';

/** One of the two equations in ln σ², as the test against the other needs it. A missing z is NaN. */
interface Form {
  readonly name: string;
  readonly other: string;
  readonly advice: ReturnType<typeof say>;
  /** The other model's shock terms, with their expectations where z is missing. */
  terms(z: Float64Array, sigma: Float64Array): Float64Array[];
  /** ∂ ln σ²_t / ∂ ln σ²_{t−i} beyond β_i, given that lag's coefficients and z. */
  feedback(alpha: number, gamma: number, z: number): number;
}

/** The values with the mean of the others in place of those that are not finite. */
function filled(values: Float64Array): Float64Array {
  const fill = mean(values.filter(Number.isFinite));
  return values.map((value) => (Number.isFinite(value) ? value : fill));
}

export const LOG_GARCH: Form = {
  name: 'log-GARCH',
  other: 'EGARCH',
  advice: say`Try ${named('model', 'egarch')}, or ${named('asymmetry', 'both')} if the model lacks it, and compare their forecasts.`,
  terms: (z) => [1, -1].map((sign) => filled(z.map((value) => Math.max(0, sign * value)))),
  feedback: (alpha, gamma, z) => (Number.isNaN(z) ? alpha + gamma / 2 : 0),
};

export const EGARCH: Form = {
  name: 'EGARCH',
  other: 'log-GARCH',
  advice: say`Try ${named('model', 'log-garch')} with ${named('asymmetry', 'both')}, and compare their forecasts.`,
  terms(z, sigma) {
    const logs = filled(z.map((value) => Math.log(value * value))).map(
      (value, t) => value + 2 * Math.log(sigma[t]),
    );
    // Centred, the terms are 0 before the sample in any unit.
    const centre = mean(logs.filter(Number.isFinite));
    const y = logs.map((value) => value - centre);
    const n = z.map((value) => (value < 0 ? 1 : value > 0 ? 0 : 0.5));
    return [y, y.map((value, t) => n[t] * value), n];
  },
  feedback: (alpha, gamma, z) => (Number.isNaN(z) ? 0 : -(alpha * Math.abs(z) + gamma * z) / 2),
};

/** D_t = term_{t−1} + Σ (β_i + feedback_i) D_{t−i}: the derivative of ln σ²_t by a coefficient of the term, at 0. */
function throughRecursion({ params }: Fit, form: Form, z: Float64Array, term: Float64Array): Float64Array {
  const lags = new Set(
    Object.keys(params).flatMap((name) => /^(?:alpha|beta|gamma)(\d+)$/.exec(name)?.[1] ?? []),
  );
  const byLag = [...lags].map((lag) => [
    Number(lag),
    ...['alpha', 'beta', 'gamma'].map((stem) => params[stem + lag] ?? 0),
  ]);
  const slopes = new Float64Array(z.length);
  for (let t = 1; t < z.length; t++) {
    slopes[t] = term[t - 1] || 0;
    for (const [lag, alpha, beta, gamma] of byLag)
      if (lag <= t) slopes[t] += (beta + form.feedback(alpha, gamma, z[t - lag])) * slopes[t - lag];
  }
  return slopes;
}

/** The sum of squares of y that a regression on the columns explains. */
function explained(columns: readonly Float64Array[], y: Float64Array): number {
  if (columns.length === 0) return 0;
  const inverse = invertSymmetric(outerProducts(columns), columns.length);
  if (inverse === null)
    throw untestable('The added terms are collinear with those of the model. Try a smaller model.');
  return sandwich(
    Float64Array.from(columns, (column) => dot(column, y)),
    inverse,
    columns.length,
  )[0];
}

/**
 * The score test of the other model's shock terms in the fitted recursion (Francq, Wintenberger and Zakoïan): N R² of
 * z² − 1 on the derivatives of ln σ². What the model's own derivatives explain is taken off. That is 0 at the optimum
 * of a model without a mean.
 */
export function otherFormTest(given: Fit, form: Form, x: Columns): SpecificationTest {
  if ((given.model.options as { inMean?: unknown }).inMean)
    throw untestable('The test does not allow for volatility in the mean. Test the model without it.');
  const quasi = byLikelihood(
    given.density.id === 'normal' ? given.model : changed(given.model, { dist: 'normal' }),
  );
  const fit = quasi === given.model ? given : fitBeside(quasi, given, x);
  const slopes = slopesOf(fit, ({ sigma }) => sigma.map(Math.log), x);
  const own = [...slopes.values()];
  const z = fit.residuals.map((residual, t) => residual / fit.sigma[t]);
  const added = form.terms(z, fit.sigma).map((term) => counted(fit, throughRecursion(fit, form, z, term)));
  const y = counted(fit, z).map((value) => value * value - 1);
  const statistic = Math.max(
    0,
    (y.length * (explained([...own, ...added], y) - explained(own, y))) / dot(y, y),
  );
  return read(
    { statistic, pValue: chiSquaredTail(statistic, added.length), degreesOfFreedom: added.length },
    {
      hypothesis: `${form.name} needs no terms of ${form.other}`,
      ifRejected: say`The shock terms of ${form.other} explain volatility that ${form.name} misses. ${form.advice}`,
      otherwise: `The shock terms of ${form.other} add nothing that these data can show.`,
      note: fit !== given && 'For this test the model was fitted again, by the normal quasi-likelihood.',
    },
  );
}

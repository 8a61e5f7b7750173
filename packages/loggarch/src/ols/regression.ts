import type { Criterion } from '@logvol/arma/internal';
import { LogvolError } from '@logvol/core';
import { requireIndependent } from '@logvol/core/internal/process';
import { outerProducts } from '@logvol/core/internal/statistics';
import { addMultiple, borrow } from '@logvol/linalg/internal';
import { cholesky, choleskySolve } from '@logvol/linalg';
import type { OlsDesign } from './design';

/** A column of which the others leave less than this share of its variation is examined by QR. */
const NEARLY_DEPENDENT = 1e-10;

/** Values less their mean over the rows where y is present, and 0 on the other rows. */
function centre(values: Float64Array, y: Float64Array): { mean: number; count: number; rest: Float64Array } {
  let sum = 0;
  let count = 0;
  for (let t = 0; t < y.length; t++) {
    if (y[t] !== y[t]) continue;
    sum += values[t];
    count++;
  }
  const mean = sum / count;
  const rest = borrow(y.length);
  for (let t = 0; t < y.length; t++) rest[t] = y[t] === y[t] ? values[t] - mean : 0;
  return { mean, count, rest };
}

/**
 * The least-squares estimate θ̂, constant first, from one centred cross-product. Around it the criterion is exactly
 *
 *     rss(θ) / 2N = (rss(θ̂) + (θ − θ̂)ᵀ XᵀX (θ − θ̂)) / 2N
 *
 * so a search under restrictions makes no pass over the rows.
 */
export function regression(
  subject: string,
  { y, columns }: OlsDesign,
): { estimate: Float64Array; criterion: Criterion } {
  const slopes = columns.length;
  const size = slopes + 1;
  const centred = [...columns.map(({ values }) => values), y].map((values) => centre(values, y));
  const products = outerProducts(centred.map(({ rest }) => rest));
  const { count, mean: meanY } = centred[slopes];
  const cross = new Float64Array(slopes * slopes).map((_, i) => products[i + Math.floor(i / slopes)]);
  const factor = new Float64Array(cross.length);
  const isDefinite = slopes === 0 || cholesky(cross, slopes, factor);
  const isClear = (a: number): boolean =>
    factor[a * size] ** 2 > NEARLY_DEPENDENT * (cross[a * size] + count * centred[a].mean ** 2);
  if (!isDefinite || !columns.every((_, a) => isClear(a))) requireIndependent(subject, columns, y);
  if (!isDefinite) {
    const message = `${subject} cannot tell the terms of the variance apart. Leave some out, or rescale the regressors.`;
    throw new LogvolError('collinear', message);
  }

  const withY = products.subarray(slopes * size, slopes * size + slopes);
  const solution = withY.slice();
  if (slopes > 0) choleskySolve(factor, slopes, solution);
  const constant = solution.reduce((rest, slope, a) => rest - slope * centred[a].mean, meanY);
  const estimate = Float64Array.of(constant, ...solution);
  const rss = solution.reduce((rest, slope, a) => rest - slope * withY[a], products[size * size - 1]);
  const means = [1, ...centred.map(({ mean }) => mean)];
  const moments = new Float64Array(size * size).map((_, i) => {
    const [a, b] = [Math.floor(i / size), i % size];
    return means[a] * means[b] + (a === 0 || b === 0 ? 0 : cross[(a - 1) * slopes + b - 1] / count);
  });

  function fitted(theta: Float64Array): Float64Array {
    const sum = new Float64Array(y.length).fill(theta[0]);
    columns.forEach(({ values }, a) => addMultiple(sum, theta[a + 1], values));
    return sum;
  }
  const criterion: Criterion = {
    size,
    count,
    evaluate(theta, gradient, hessian) {
      let twice = rss / count;
      for (let a = 0; a < size; a++) {
        let slope = 0;
        for (let b = 0; b < size; b++) slope += moments[a * size + b] * (theta[b] - estimate[b]);
        if (gradient) gradient[a] = slope;
        twice += slope * (theta[a] - estimate[a]);
      }
      hessian?.set(moments);
      return twice / 2;
    },
    fitted,
    linearize: (theta) => ({
      fitted: fitted(theta),
      derivatives: [new Float64Array(y.length).fill(1), ...columns.map(({ values }) => values.slice())],
    }),
  };
  return { estimate, criterion };
}

import type { Likelihood } from '@logvol/core/internal/likelihood';
import { borrow, crossProducts, setCombination, setProduct } from '@logvol/linalg/internal';

/** Writes z² = x² exp(−h) and 1 − z², with 0 on a missing row, and answers Σ (h + z²). */
function sumRows(h: Float64Array, squares: Float64Array, ratios: Float64Array, pulls: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < h.length; t++) {
    const ratio = squares[t] * Math.exp(-h[t]);
    if (squares[t] === squares[t]) {
      sum += h[t] + ratio;
      ratios[t] = ratio;
      pulls[t] = 1 - ratio;
    } else ratios[t] = pulls[t] = 0;
  }
  return sum;
}

/**
 * (Σ (h_t + x_t² exp(−h_t)) + Σ penalty (θ − prior)²) / 2N, with h linear in the columns, of which the first is the
 * constant and the others have the priors. It is convex. Its Hessian holds the penalty, and so the standard errors do.
 */
export function penalisedCriterion(
  columns: readonly Float64Array[],
  squares: Float64Array,
  count: number,
  priors: readonly { readonly value: number; readonly penalty: number }[],
): Likelihood & { logRatios(theta: Float64Array): Float64Array } {
  const size = columns.length;
  const column = (): Float64Array => borrow(squares.length);
  const [h, ratios, pulls] = [column(), column(), column()];
  const logRatios = (theta: Float64Array): Float64Array =>
    setCombination(h, theta[0], theta.subarray(1), columns.slice(1));
  return {
    count,
    meanSize: 0,
    inexact: [],
    logRatios,
    evaluate(theta, gradient, hessian) {
      let sum = sumRows(logRatios(theta), squares, ratios, pulls);
      const slopes = gradient ? crossProducts([pulls], columns) : [];
      const bends = hessian ? crossProducts(columns, columns, ratios) : [];
      priors.forEach(({ value, penalty }, k) => {
        const gap = theta[k + 1] - value;
        sum += penalty * gap * gap;
        slopes[k + 1] += 2 * penalty * gap;
        if (hessian) bends[(k + 1) * (size + 1)] += 2 * penalty;
      });
      gradient?.set(slopes.map((slope) => slope / (2 * count)));
      hessian?.set(bends.map((bend) => bend / (2 * count)));
      return sum / (2 * count);
    },
    scores(theta) {
      sumRows(logRatios(theta), squares, ratios, pulls);
      return columns.map((values) => setProduct(column(), pulls, values, -0.5));
    },
  };
}

import { sandwich } from '@logvol/core/internal/statistics';
import type { Criterion } from './design';

/** ∂(c, α, β)/∂(mu, ar, ma), one row for each of the latter. */
const CHAIN = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 1, -1);

const toFirstOrder = (theta: Float64Array): Float64Array =>
  Float64Array.of(theta[0], theta[1] + theta[2], -theta[2]);

function subtractFrom(byAlpha: Float64Array, byBeta: Float64Array): void {
  for (let t = 0; t < byBeta.length; t++) byBeta[t] = byAlpha[t] - byBeta[t];
}

/** The criterion of ARMA(1,1) in (mu, ar, ma), from the first-order one, where α = ar + ma and β = −ma. */
export function armaOneOne(firstOrder: Criterion): Criterion {
  return {
    size: 3,
    count: firstOrder.count,
    evaluate(theta, gradient, hessian) {
      const value = firstOrder.evaluate(toFirstOrder(theta), gradient, hessian);
      if (gradient) gradient[2] = gradient[1] - gradient[2];
      hessian?.set(sandwich(CHAIN, hessian, 3));
      return value;
    },
    fitted: (theta) => firstOrder.fitted(toFirstOrder(theta)),
    linearize(theta) {
      const line = firstOrder.linearize(toFirstOrder(theta));
      subtractFrom(line.derivatives[1], line.derivatives[2]);
      return line;
    },
  };
}

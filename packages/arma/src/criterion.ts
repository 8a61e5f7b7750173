import { countPresent } from '@logvol/core';
import type { Criterion, Design } from './design';
import { FirstOrderCriterion } from './first-order-criterion';
import { GeneralCriterion } from './general-criterion';

function isFirstOrder({ before, lagTerms, columns, curve }: Design): boolean {
  return (
    before === undefined &&
    curve === undefined &&
    columns.length === 0 &&
    lagTerms.length === 2 &&
    lagTerms.every(
      ({ lag, onY, onF, weights, offset }, a) =>
        lag === 1 && onY === 1 - a && onF === a && !weights && !offset,
    )
  );
}

/** Keeps the lowest point with its derivatives, since the covariance asks for them again after the search. */
function remembering(criterion: Criterion): Criterion {
  const { size, count } = criterion;
  const lowest = {
    value: Infinity,
    theta: new Float64Array(size).fill(NaN),
    gradient: new Float64Array(size),
    hessian: new Float64Array(size * size),
  };
  return {
    size,
    count,
    fitted: (theta) => criterion.fitted(theta),
    linearize: (theta) => criterion.linearize(theta),
    evaluate(theta, gradient, hessian) {
      if (theta.every((value, a) => value === lowest.theta[a])) {
        gradient?.set(lowest.gradient);
        hessian?.set(lowest.hessian);
        return lowest.value;
      }
      const value = criterion.evaluate(theta, gradient, hessian);
      // The last step of a search may gain less than rounding.
      if (gradient && hessian && value <= lowest.value * (1 + 1e-12)) {
        lowest.value = value;
        lowest.theta.set(theta);
        lowest.gradient.set(gradient);
        lowest.hessian.set(hessian);
      }
      return value;
    },
  };
}

/** The least-squares criterion of a design. */
export function createCriterion(design: Design): Criterion {
  const { y } = design;
  const count = countPresent(y);
  return remembering(
    isFirstOrder(design) ? new FirstOrderCriterion(y, count) : new GeneralCriterion(design, count),
  );
}

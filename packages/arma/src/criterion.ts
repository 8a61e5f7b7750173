import { countPresent, rememberLowest } from '@logvol/core';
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

/** The least-squares criterion of a design. */
export function createCriterion(design: Design): Criterion {
  const { y } = design;
  const count = countPresent(y);
  const criterion = isFirstOrder(design)
    ? new FirstOrderCriterion(y, count)
    : new GeneralCriterion(design, count);
  return {
    size: criterion.size,
    count,
    evaluate: rememberLowest((theta, gradient, hessian) => criterion.evaluate(theta, gradient, hessian)),
    fitted: (theta) => criterion.fitted(theta),
    linearize: (theta) => criterion.linearize(theta),
  };
}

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
  let count = 0;
  for (let t = 0; t < y.length; t++) if (y[t] === y[t]) count++;
  return isFirstOrder(design) ? new FirstOrderCriterion(y, count) : new GeneralCriterion(design, count);
}

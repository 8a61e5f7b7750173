import { rememberLowest } from '@logvol/core/internal/statistics';
import { countPresent } from '@logvol/linalg/internal';
import { armaOneOne } from '../arma-one-one';
import type { Criterion, Design } from '../design';
import { FirstOrderCriterion } from './first-order-criterion';
import { GeneralCriterion } from './general-criterion';

/** Whether the design has y_{t−1}, then onY · y_{t−1} + onF · f_{t−1}, and nothing else. */
function isFirstOrder({ lagTerms, columns, curve }: Design, onY: number, onF: number): boolean {
  if (curve !== undefined || columns.length > 0 || lagTerms.length !== 2) return false;
  const [first, second] = lagTerms;
  return (
    lagTerms.every(({ lag, weights, offset }) => lag === 1 && !weights && !offset) &&
    first.onY === 1 &&
    first.onF === 0 &&
    second.onY === onY &&
    second.onF === onF
  );
}

function kernelOf(design: Design, count: number): Criterion {
  const firstOrder = (): Criterion => new FirstOrderCriterion(design.y, count, design.before?.at(-1));
  if (isFirstOrder(design, 0, 1)) return firstOrder();
  return isFirstOrder(design, 1, -1) ? armaOneOne(firstOrder()) : new GeneralCriterion(design, count);
}

/** The least-squares criterion of a design, whose y is observed on `count` rows. */
export function createCriterion(design: Design, count = countPresent(design.y)): Criterion {
  const criterion = kernelOf(design, count);
  return {
    size: criterion.size,
    count,
    isLinear: design.curve === undefined,
    evaluate: rememberLowest((theta, gradient, hessian) => criterion.evaluate(theta, gradient, hessian)),
    fitted: (theta) => criterion.fitted(theta),
    linearize: (theta) => criterion.linearize(theta),
    scoreProducts: criterion.scoreProducts?.bind(criterion),
  };
}

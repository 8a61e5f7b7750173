import { orderOfWeights } from './moment-theory';
import { momentsOf, noMoments } from './moments';
import { fadedWeights, productFigures } from './products';
import { cumulantFunction, finitePowers, isBuiltIn } from './shock-law';

/** The steps from the weights of a log-variance to the moments of ε, which several series share with one. */
export const momentTools = Object.freeze({
  cumulantFunction,
  fadedWeights,
  finitePowers,
  isBuiltIn,
  momentsOf,
  noMoments,
  orderOfWeights,
  productFigures,
});

export { ljungBox } from '@logvol/core/internal/statistics';
export { acf, type Correlogram, type LagOptions } from './acf';
export { archLm } from './arch-lm';
export { archOrder, type ArchOrder } from './arch-order';
export { diagnostics, type Diagnostics } from './diagnostics';
export { jarqueBera } from './jarque-bera';
export { pacf } from './pacf';
export { signBias, type SignBias } from './sign-bias';
export type { BoundaryOptions } from './hypotheses/boundary-options';
export { boundaryLikelihoodRatioTest } from './hypotheses/boundary-likelihood-ratio-test';
export { boundaryWaldTest } from './hypotheses/boundary-wald-test';
export { likelihoodRatioTest, type LikelihoodRatioOptions } from './hypotheses/likelihood-ratio-test';
export { noArchTest } from './hypotheses/no-arch-test';
export type { LinearRestriction, Restrictions } from './hypotheses/read-restrictions';
export { waldTest, type ChiSquaredResult } from './hypotheses/wald-test';
export { testFit } from './specification/test-fit';
export type {
  FitTests,
  RestrictionTest,
  SpecificationTest,
  SpecificationTests,
  TestFitOptions,
} from './specification/types';

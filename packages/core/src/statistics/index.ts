// Autocorrelations, covariances and other statistics of arrays, for logvol's own packages. Like all of `/internal`, it may change in any release.

export { autocorrelations, checkLags, ljungBox } from './autocorrelations';
export {
  hacLags,
  joinCovariance,
  outerProducts,
  sandwich,
  standardErrorsOf,
  type CovarianceBlock,
} from './covariance';
export { topLyapunov, type RandomRecursion } from './lyapunov';
export { rememberLowest } from './remember-lowest';

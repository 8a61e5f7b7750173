// What logvol's own packages share. It is no part of the public interface, and may change in any release.

export { systemEquation, type SystemEquation } from './arma-method/system-equation';
export { orderOfWeights } from './properties/moment-theory';
export { momentsOf, noMoments } from './properties/moments';
export { fadedWeights, productFigures } from './properties/products';
export { cumulantFunction, finitePowers, isBuiltIn } from './properties/shock-law';
export { termRegressions, type TermRegression, type TermRegressions } from './ols/term-regressions';
export { logFormOf, takesLogs } from './log-form';

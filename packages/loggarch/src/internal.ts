// What logvol's own packages share. It is no part of the public interface, and may change in any release.

export { systemEquation, type SystemEquation } from './arma-method/system-equation';
export { momentTools } from './properties/moment-tools';
export { termRegressions, type TermRegression, type TermRegressions } from './ols/term-regressions';
export { logFormOf, takesLogs } from './log-form';

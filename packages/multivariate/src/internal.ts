// What logvol's own packages share. It is no part of the public interface, and may change in any release.

export { equationDesigns } from './fit/equation-designs';
export { resumeMultivariate, type StoredMultivariateFit } from './fit/fit';
export { portfolioOptions } from './forecast/options';
export { systemOptions } from './options';
export { weightedTask } from './backtest/backtest-multivariate';
export { weightsByPlace, weightsWarnings } from './forecast/weights';
export { plainSeries } from './read-series';

// What logvol's own packages share. It is no part of the public interface, and may change in any release.

export { bookTrial } from './backtest/book-trial';
export { joinBook, jointReturns, type Joined } from './join/join-book';
export { methodOf } from './method';
export { riskOptions } from './options';

// For packages that spread the margins over threads.
export { marginMaker, type Margin, type MarginPlan, type MarginTask } from './margins/margin';
export type { Precomputed } from './outlook';
export { riskWith } from './portfolio-risk';

// What logvol's own packages share. It is no part of the public interface, and may change in any release.

export { joinBook, jointReturns, type Joined } from './join/join-book';
export { bookTrial } from './backtest/book-trial';
export { methodOf } from './method';

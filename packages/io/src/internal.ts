// What logvol's own packages and apps share. It is no part of the public interface, and may change in any release.

export { readingOptions } from './series/reading-options';
export { inspectFiles } from './files/inspect-files';
export { MOST_GAPS, RANGE, rangeOver } from './measures/range';
export { returnBetween } from './series/to-returns';
export { checkCells, type CellFault, type PositionCells } from './book/check-cells';
export { isAmount, POSITION_PARTS } from './book/parts';
export { pastedCells, readPositionCells } from './book/position-cells';
export { seriesOnOffer, type OnOffer } from './book/series-on-offer';

// The checks of dirty data, for logvol's own packages. Like all of `/internal`, it may change in any release.

export { dataFor, unusedColumnsWarnings } from './columns';
export { dataWarnings } from './data-warnings';
export { warningsAfter } from './update-warnings';
export { PRICE_FAULTS } from './price-faults';

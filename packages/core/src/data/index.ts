// Samples and their dates, for logvol's own packages. Like all of `/internal`, it may change in any release.

export { calendarOf, readCalendar, rowDataOf } from './calendar';
export { instantOf, inZone, offsetsOf, type Offsets } from './zone';
export { dayOf, secondsOf } from './iso';
export { ownColumn } from './own-column';
export { periodOf } from './period-of';
export { OPEN_DAYS, periodsPerYear } from './periods-per-year';
export { areRecords, columnOf, plainData, plainRows, TIME_KEYS } from './plain';
export { priceKey } from './price-key';
export { noVolatility, readSample, requireRows, type Sample } from './sample';
export { isoDates } from './times';

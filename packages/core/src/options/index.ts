// Checks and descriptors of options and arguments, for logvol's own packages. Like all of `/internal`, it may change in any release.

export {
  check,
  hasShape,
  invalidOption,
  isRecord,
  readOptions,
  requireShape,
  calendarChecks,
  rowChecks,
  wrongArgument,
  type Check,
  type Checked,
  type ChecksOf,
  type Described,
  type OptionTable,
  type Shape,
} from './check';
export { option, withDefaults } from './describe';
export { readEquations, type LinearEquation } from './equations';
export { listed, upTo } from './lists';
export { mapNamed } from './map-named';
export { Pacer } from './pacer';
export { orRefusal, unlessRefused } from './refusals';
export { modelShapes, requireFit } from './require-fit';
export {
  namedBy,
  rangeOf,
  requireKnown,
  restrictionOptions,
  restrictionsOn,
  settled,
  tiesAmong,
  tiesOf,
  type Range,
  type RestrictionOptions,
} from './restrictions';
export {
  lags,
  list,
  namedNumbers,
  namedRanges,
  number,
  numbers,
  oneOf,
  pair,
  parserOf,
  printValue,
  wholeNumber,
  type Parser,
} from './parsers';
export { COMBINATION, combinationDescriptor, combinationOptions, perMember } from './combination';
export { printSpec, specId, specOf, specParser, specsParser, splitSpec, type ModelChoice } from './spec';
export {
  about,
  bySurface,
  inVocabulary,
  joined,
  named,
  placeOf,
  say,
  shifted,
  word,
  type Word,
  type Words,
} from './say';
export { withRestrictionsOn } from './restrictions-within';
export { shellWord } from './shell-word';
export {
  commandSurface,
  dashed,
  inPlainWords,
  optionFlag,
  worded,
  wordedThroughout,
  type Surface,
} from './wording';

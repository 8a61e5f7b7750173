// What logvol's own packages and apps share. It is no part of the public interface, and may change in any release.

export {
  count,
  formatJson,
  formatWarnings,
  grouped,
  loadCharts,
  percent,
  printable,
  renderView,
  summarizeModel,
  viewStyles,
} from '@logvol/report/internal';
export type { OptionDescriptors } from '@logvol/core';
export { csvColumns } from './apps/csv-columns';
export { otherModel } from './apps/other-model';
export { faultMessage } from './apps/fault-message';
export { addsTerm, byGroup, isOfFit } from './apps/option-groups';
export {
  lags,
  list,
  namedNumbers,
  namedRanges,
  number,
  numbers,
  oneOf,
  optionFlag,
  pair,
  parserOf,
  printSpec,
  printValue,
  specParser,
  specsParser,
  splitSpec,
  wholeNumber,
  type Parser,
  shellWord,
} from '@logvol/core/internal/options';
export { catalogue, type TaskDescriptor } from './catalogue';
export { typesetResult } from './jobs/typeset-result';
export { candidatesOf } from './models/candidates';
export { modelInputs, type ModelInputs } from './models/model-inputs';
export { defaultModel, noSuchModel } from './models/registry';
export { backtestOptions, forecastOptions, intervalsOf, PRICE_BANDS } from '@logvol/forecast/internal';
export { selectionOptions } from './jobs/backtests/selection-options';
export {
  checkCells,
  inspectFiles,
  isAmount,
  pastedCells,
  POSITION_PARTS,
  readPositionCells,
  seriesOnOffer,
  type CellFault,
  type OnOffer,
  type PositionCells,
} from '@logvol/io/internal';

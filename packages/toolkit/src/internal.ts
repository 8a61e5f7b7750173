// What logvol's own packages and apps share. It is no part of the public interface, and may change in any release.

export {
  count,
  formatJson,
  formatWarnings,
  loadCharts,
  printable,
  renderView,
  roundedPercent,
  summarizeModel,
  viewStyles,
} from '@logvol/report/internal';
export { flagWith, isCountry } from './apps/command-words';
export { firstOf, textOfSaved, type Saved } from './apps/saved-file';
export { csvColumns } from './apps/csv-columns';
export { otherModel } from './apps/other-model';
export { faultMessage } from './apps/fault-message';
export { addsTerm, byGroup, isOfFit } from './apps/option-groups';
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

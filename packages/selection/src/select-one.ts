import type { FitOptions, Model } from '@logvol/core';
import { dataFor, unusedColumnsWarnings } from '@logvol/core/internal/checks';
import { rowDataOf } from '@logvol/core/internal/data';
import { logGarch } from '@logvol/loggarch';
import { droppedBy, paced, searchEquations } from './search-equations';
import { readSettings, requireSearchable, type Settings } from './settings';
import type { Selection, SelectOptions } from './types';

/** The search for one series, step by step. */
export function* selectionSteps(
  general: Model,
  returns: ArrayLike<number>,
  data: FitOptions,
  settings: Settings,
): Generator<number, Selection> {
  requireSearchable(general);
  const without = (dropped: readonly string[] = []): Model =>
    logGarch({ ...general.options, drop: [general.options.drop ?? [], dropped].flat() });
  const { searches, warnings } = yield* searchEquations(
    ([dropped]) => [{ model: without(dropped), returns, data }],
    settings,
  );
  const chosen = without(droppedBy(searches[0]));
  const fit = chosen.fit(returns, dataFor(chosen, data));
  return {
    general,
    level: settings.level,
    ...searches[0],
    fit,
    warnings: [...warnings, ...unusedColumnsWarnings(general, data)],
  };
}

export function selectOne(
  general: Model,
  returns: ArrayLike<number>,
  options: SelectOptions,
): Promise<Selection> {
  const settings = readSettings(options);
  const data = { ...rowDataOf(options), name: options.name };
  return paced(selectionSteps(general, returns, data, settings), 1, settings);
}

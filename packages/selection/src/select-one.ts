import type { Model } from '@logvol/core';
import { dataFor, unusedColumnsWarnings } from '@logvol/core/internal/checks';
import { logGarch } from '@logvol/loggarch';
import { droppedBy, searchEquations } from './search-equations';
import { readSettings, requireSearchable } from './settings';
import type { Selection, SelectOptions } from './types';

export async function selectOne(
  general: Model,
  returns: ArrayLike<number>,
  options: SelectOptions,
): Promise<Selection> {
  const settings = readSettings(options);
  requireSearchable(general);
  const data = { dates: options.dates, x: options.x, name: options.name };
  const without = (dropped: readonly string[] = []): Model =>
    logGarch({ ...general.options, drop: [general.options.drop ?? [], dropped].flat() });
  const { searches, warnings } = await searchEquations(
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

import { toFloats } from '../../jobs/fields/fields';
import { rowsOf } from '../../jobs/fields/rows-of';
import type { JobData } from '../../jobs/types/jobs';
import type { ObtainedFit } from '../../jobs/univariate/obtain-fit';
import { loadRegistry } from '../../models/load-model';
import type { ModelRegistry } from '../../models/registry';
import { fitBeforeLast, someRows, stepBack } from '../before-last';
import { heldValues } from '../held-values';
import { firstLaterRow, revisionOfLast } from '../later-rows';
import { requireSameReturns } from '../load-checks';
import { fitOf, readSavedUnivariate } from './read';

/** A saved fit, run on over those rows of the data that it has not seen, or has seen in another version. */
export async function carryOn(given: unknown, data: JobData, models?: ModelRegistry): Promise<ObtainedFit> {
  const stored = readSavedUnivariate(given);
  const { dates = null, name, source } = data;
  requireSameReturns(stored.series, source);
  const returns = toFloats(data.returns, 'returns');
  const revision = revisionOfLast(stored, returns, dates);
  const saved = revision ? stepBack(stored) : stored;
  const { row, warnings } = firstLaterRow(saved, returns, dates);
  const later = someRows(rowsOf(data), row);
  const start = fitOf(saved, await loadRegistry(saved.model.id, models));
  const fit = start.update(returns.subarray(row), later);
  return {
    fit: { ...fit, warnings: [...(revision ?? []), ...warnings, ...fit.warnings] },
    ...{ name, source, restoredFrom: saved.series },
    beforeLast: () => (row < returns.length ? fitBeforeLast(fit, later, start) : saved.beforeLast),
    onSaving: heldValues(fit.warnings, start.warnings),
  };
}

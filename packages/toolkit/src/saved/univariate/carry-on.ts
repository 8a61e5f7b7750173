import { toFloats } from '../../jobs/fields/fields';
import { rowsOf } from '../../jobs/fields/rows-of';
import type { JobData } from '../../jobs/types/jobs';
import type { Obtained } from '../../jobs/subject';
import { loadRegistry } from '../../models/load-model';
import type { ModelRegistry } from '../../models/registry';
import { fitBeforeLast, someRows, stepBack } from '../before-last';
import { heldValues } from '../held-values';
import { firstLaterRow, revisionOfLast } from '../later-rows';
import { requireSameReturns } from '../load-checks';
import { fitOf, readSavedUnivariate } from './read';
import { saveUnivariateFit } from './save';
import { onSavedClock } from '../saved-clock';

/** A saved fit, run on over those rows of the data that it has not seen, or has seen in another version. */
export async function carryOn(given: unknown, read: JobData, models?: ModelRegistry): Promise<Obtained> {
  const stored = readSavedUnivariate(given);
  const data = onSavedClock(stored.state, read);
  const { dates = null, name, source } = data;
  requireSameReturns(stored.series, source);
  const returns = toFloats(data.returns, 'returns');
  const revision = revisionOfLast(stored, returns, dates);
  const saved = revision ? stepBack(stored) : stored;
  const { row, warnings } = firstLaterRow(saved, returns, dates);
  const later = someRows(rowsOf(data), row);
  const start = fitOf(saved, await loadRegistry(saved.model.id, models));
  const updated = start.update(returns.subarray(row), later);
  const fit = { ...updated, warnings: [...(revision ?? []), ...warnings, ...updated.warnings] };
  return {
    fit,
    restoredFrom: saved.series,
    save() {
      const beforeLast = row < returns.length ? fitBeforeLast(fit, later, start) : saved.beforeLast;
      return saveUnivariateFit(fit, { name, source, restoredFrom: saved.series, beforeLast });
    },
    onSaving: heldValues(updated.warnings, start.warnings),
  };
}

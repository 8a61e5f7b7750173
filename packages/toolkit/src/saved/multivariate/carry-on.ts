import { LogvolError, type Warning } from '@logvol/core';
import { rowsOf } from '../../jobs/fields/rows-of';
import type { Obtained } from '../../jobs/subject';
import type { MultivariateData } from '../../jobs/types/multivariate';
import { toColumns } from '../../jobs/fields/fields';
import { mapNamed, say } from '@logvol/core/internal/options';
import { checkOwnMeasures } from '../../models/model-inputs';
import type { ModelRegistry } from '../../models/registry';
import { someRows } from '../before-last';
import { heldValues } from '../held-values';
import { firstLaterRow, revisionOfLast } from '../later-rows';
import { requireSameReturns } from '../load-checks';
import { stepSystemBack, systemBeforeLast } from './before-last';
import { multivariateFitOf, readSavedMultivariate } from './restore';
import { saveMultivariateFit } from './save';
import { onSavedClock } from '../saved-clock';

/** A saved system, run on over those rows of the data that it has not seen. */
export function carryOnMultivariate(
  given: unknown,
  read: MultivariateData,
  models?: ModelRegistry,
): Obtained {
  const stored = readSavedMultivariate(given);
  const { names } = stored;
  const data = onSavedClock(stored.equations[names[0]].state, read);
  const { dates = null, source } = data;
  const series = toColumns(data.returns, 'returns');
  const found = Object.keys(series);
  if (found.length !== names.length || !names.every((name) => found.includes(name))) {
    const message = `The model was saved on ${names.join(', ')}, and the data hold ${found.join(', ')}. Give the saved series, under their names.`;
    throw new LogvolError('invalid-option', message, { option: 'column' });
  }
  requireSameReturns(stored.equations[names[0]].series, source);

  const revisions = names.map((name) => revisionOfLast(stored.equations[name], series[name], dates));
  const saved = revisions.some((revision) => revision !== null) ? stepSystemBack(stored) : stored;
  const { equations } = saved;
  const starts = names.map((name, i) => {
    const { row, warnings } = firstLaterRow(equations[name], series[name], dates);
    return { row, warnings: [...warnings, ...(revisions[i] ?? [])] };
  });
  const [{ row }] = starts;
  const stray = starts.findIndex((start) => start.row !== row);
  if (stray >= 0) {
    const message = `"${names[0]}" and "${names[stray]}" disagree on which observations are new to the saved model. Give both series with dates, or both as they were saved and then longer.`;
    throw new LogvolError('bad-value', message, { option: 'load' });
  }
  const doubtful = names.filter((_, i) => starts[i].warnings.length > 0);
  const lead = doubtful.length < names.length ? `${doubtful.join(', ')}: ` : '';
  const warnings = starts
    .flatMap((start) => start.warnings)
    .slice(0, 1)
    .map((warning): Warning => ({ code: warning.code, ...say`${lead}${warning}` }));

  const later = someRows(rowsOf(data), row);
  const start = multivariateFitOf(saved, models);
  checkOwnMeasures(start.model, names, data);
  const updated = start.update(
    mapNamed(series, (values) => values.subarray(row)),
    later,
  );
  const fit = { ...updated, warnings: [...warnings, ...updated.warnings] };
  return {
    fit,
    restoredFrom: equations[names[0]].series,
    save: () =>
      saveMultivariateFit(fit, {
        source,
        restoredFrom: mapNamed(equations, (equation) => equation.series),
        beforeLast:
          row < series[names[0]].length
            ? systemBeforeLast(fit, later, start)
            : { joint: saved.beforeLast, equations: mapNamed(equations, ({ beforeLast }) => beforeLast) },
      }),
    onSaving: heldValues(updated.warnings, start.warnings),
  };
}

import { LogvolError, type Warning } from '@logvol/core';
import { toRegressors } from '../../jobs/fields/fields';
import type { ObtainedSystem } from '../../jobs/multivariate/obtain-system';
import type { MultivariateData } from '../../jobs/types/multivariate';
import { toSeries } from '../../jobs/multivariate/system-fields';
import { mapNamed } from '@logvol/core/internal';
import type { ModelRegistry } from '../../models/registry';
import { firstLaterRow } from '../later-rows';
import { requireSameReturns } from '../load-checks';
import { multivariateFitOf, readSavedMultivariate } from './restore';

/** A saved system, run on over those rows of the data that it has not seen. */
export function carryOnMultivariate(
  given: unknown,
  data: MultivariateData,
  models?: ModelRegistry,
): ObtainedSystem {
  const saved = readSavedMultivariate(given);
  const { names, equations, state } = saved;
  const { dates = null, source } = data;
  const series = toSeries(data);
  const found = Object.keys(series);
  if (found.length !== names.length || !names.every((name) => found.includes(name))) {
    const message = `The model was saved on ${names.join(', ')}, and the data hold ${found.join(', ')}. Give the saved series, under their names.`;
    throw new LogvolError('invalid-option', message, { option: 'column' });
  }
  requireSameReturns(equations[names[0]].series, source);

  const starts = names.map((name) =>
    firstLaterRow(equations[name].series, state.margins[name], series[name], dates),
  );
  const [{ row }] = starts;
  const stray = starts.findIndex((start) => start.row !== row);
  if (stray >= 0) {
    const message = `"${names[0]}" and "${names[stray]}" disagree on which rows are new to the saved model. Give both series with dates, or both as they were saved and then longer.`;
    throw new LogvolError('bad-value', message, { option: 'load' });
  }
  const doubtful = names.filter((_, i) => starts[i].warnings.length > 0);
  const lead = doubtful.length < names.length ? `${doubtful.join(', ')}: ` : '';
  const warnings = starts
    .flatMap((start) => start.warnings)
    .slice(0, 1)
    .map(({ code, message }): Warning => ({ code, message: lead + message }));

  const later = (values: Float64Array): Float64Array => values.subarray(row);
  const fit = multivariateFitOf(saved, models).update(mapNamed(series, later), {
    dates: dates?.slice(row),
    x: mapNamed(toRegressors(data.x), later),
  });
  return {
    fit: { ...fit, warnings: [...warnings, ...fit.warnings] },
    source,
    restoredFrom: mapNamed(equations, (equation) => equation.series),
  };
}

import { LogvolError, type Fit, type FitOptions, type Model, type RowData } from '@logvol/core';
import { dataFor } from '@logvol/core/internal/checks';
import { calendarOf } from '@logvol/core/internal/data';
import { untestable } from '../hypotheses/fit-checks';

export type Columns = RowData['x'];

/** A fit's dates, with the columns that a model reads. */
export function rowsFor(model: Model, fit: Fit, x: Columns): FitOptions {
  return dataFor(model, { dates: fit.dates ?? undefined, x, ...calendarOf(fit.state) });
}

export const fitBeside = (model: Model, fit: Fit, x: Columns): Fit =>
  model.fit(fit.returns, rowsFor(model, fit, x));

/** The model with some options changed. */
export function changed(model: Model, changes: object): Model {
  if (model.withOptions) return model.withOptions({ ...model.options, ...changes });
  throw untestable(`The test needs another fit of ${model.name}, whose options cannot be changed.`);
}

/** The same equation under the method that maximises its likelihood, if it has one. Options of the other method are left out. */
export function byLikelihood(model: Model): Model {
  const methods = Object.keys(model.descriptor?.options.method?.choices ?? {});
  const method = methods.find((name) => name === 'ml' || name === 'qml');
  if (model.criterion?.maximized !== false || method === undefined) return model;
  for (const changes: Record<string, unknown> = { method }; ;) {
    try {
      return changed(model, changes);
    } catch (error) {
      if (!(error instanceof LogvolError) || error.option === undefined || error.option in changes)
        throw error;
      changes[error.option] = undefined;
    }
  }
}

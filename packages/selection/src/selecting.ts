import type { Fit, Model, TypedModel } from '@logvol/core';
import { plainData } from '@logvol/core/internal/data';
import { check, readOptions } from '@logvol/core/internal/options';
import { selectionSteps } from './select-one';
import { readSettings, requireSearchable, selectOptions } from './settings';
import type { SelectOptions } from './types';

/**
 * The model whose `fit` first selects among the terms of a general one, and answers the fit of those that are left. A
 * backtest of it repeats the selection at each refit, on that window alone.
 */
export function selecting(
  general: Model,
  options: Pick<SelectOptions, 'keep' | 'level' | 'diagnostics'> = {},
): Model {
  check.objectWith('a model', 'fit', 'withParams')(general, 'model');
  requireSearchable(general);
  readOptions('selecting', options, selectOptions);
  const settings = readSettings(options);
  const fit: TypedModel['fit'] = (values, given = {}) => {
    // The last window's estimates may be of other terms.
    const [returns, { warmStart, ...data }] = plainData(values, given, general.columns);
    const steps = selectionSteps(general, returns, data, settings);
    let step = steps.next();
    while (!step.done) step = steps.next();
    return step.value.fit as Fit as ReturnType<TypedModel['fit']>;
  };
  const { descriptor, withOptions, ...shared } = general;
  return Object.freeze({ ...shared, name: `selection from ${general.name}`, fit });
}

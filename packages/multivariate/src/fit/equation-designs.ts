import type { Model, RowData } from '@logvol/core';
import { invalidOption, named, say } from '@logvol/core/internal/options';
import type { SeriesByName } from '@logvol/dcc';
import { byName } from '../by-name';
import { separateData } from './estimate-equations';
import { namesOf, readSeries } from '../read-series';
import { systemOf } from '../system/system';
import type { ByName, MultivariateModel } from '../types';

/** One equation as a model of its own, with the values of all its regressors, other series' terms included. */
export interface EquationDesign {
  readonly model: Model;
  readonly data: RowData;
}

/** Each equation as a model of its own, for work that goes equation by equation, as selection does. */
export function equationDesigns(
  model: MultivariateModel,
  returns: SeriesByName,
  data: RowData = {},
): ByName<EquationDesign> {
  if (model.options.feedback === 'full') {
    throw invalidOption(
      'feedback',
      say`is full, so the equations cannot be taken one by one. Use ${named('feedback', 'arch')}.`,
    );
  }
  const system = systemOf(model.options, namesOf(returns));
  const rows = separateData(system, readSeries(returns, system.names), data);
  return byName(system.names, (i) => ({ model: system.margins[i].linked, data: rows[i] }));
}

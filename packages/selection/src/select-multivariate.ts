import { dataFor, unusedColumnsWarnings } from '@logvol/core/internal/checks';
import { rowDataOf } from '@logvol/core/internal/data';
import { invalidOption } from '@logvol/core/internal/options';
import { multivariate, type ByName, type MultivariateModel } from '@logvol/multivariate';
import { equationDesigns } from '@logvol/multivariate/internal';
import { droppedBy, paced, searchEquations } from './search-equations';
import { readSettings } from './settings';
import type { MultivariateSelection, SelectOptions } from './types';

export async function selectMultivariate(
  general: MultivariateModel,
  returns: ByName<ArrayLike<number>>,
  options: SelectOptions,
): Promise<MultivariateSelection> {
  const settings = readSettings(options);
  if (options.name !== undefined)
    throw invalidOption('name', 'is for one series; several have theirs. Leave it out.');
  if (general.options.feedback === 'full') {
    throw invalidOption(
      'feedback',
      'is full, which needs a joint fit, and select works by ols. Use arch or none.',
    );
  }
  const data = rowDataOf(options);
  const names = Object.keys(equationDesigns(general, returns, data));
  const given = new Map(Object.entries(general.options.drop ?? {}));
  const without = (dropped: readonly (readonly string[])[]): MultivariateModel => {
    const drop = names.map((name, i) => [name, [...(given.get(name) ?? []), ...(dropped[i] ?? [])]] as const);
    return multivariate({ ...general.options, drop: Object.fromEntries(drop) });
  };
  const steps = searchEquations((dropped) => {
    const designs = equationDesigns(without(dropped), returns, data);
    return names.map((name) => ({
      model: designs[name].model,
      returns: returns[name],
      data: { ...designs[name].data, name },
    }));
  }, settings);
  const { searches, warnings } = await paced(steps, names.length, settings);
  const chosen = without(searches.map(droppedBy));
  return {
    general,
    level: settings.level,
    equations: Object.fromEntries(names.map((name, i) => [name, searches[i]])),
    fit: chosen.fit(returns, dataFor(chosen, data)),
    warnings: [...warnings, ...unusedColumnsWarnings(general, data)],
  };
}

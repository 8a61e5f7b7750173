import type { DirectEquation } from '@logvol/core/internal/model';
import { invalidOption } from '@logvol/core/internal/options';
import { termsWith } from '@logvol/core/internal/process';
import { familyEquation } from './equation';
import type { Structure } from './family';
import { linearSearch } from './search';

/** The equation of a structure, to be fitted by likelihood. `name` is that of its orders. */
export function linearEquation(
  structure: Structure,
  name = `${structure.family.name}(${structure.settings.arch},${structure.settings.garch})`,
): DirectEquation {
  const { family, mean, density, regressors, terms, start } = structure;
  return {
    name: regressors.length > 0 ? `${name}-X` : name,
    mean,
    density,
    regressors,
    start,
    shift: family.shift,
    parameterNames: (params) => [
      'omega',
      ...[...terms, ...termsWith(regressors, params)].map((term) => term.name),
    ],
    checkParams(params) {
      const broken = family.brokenBound?.(structure, params);
      if (broken !== undefined) throw invalidOption('params', `must keep to ${broken} in ${family.name}.`);
    },
    variance: (params, law) => familyEquation(structure, params, law),
    search: (sample, joint) => linearSearch(structure, sample, joint),
  };
}
